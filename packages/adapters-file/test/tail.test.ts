import { writeFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Files } from '@millrace/adapters-file';
import { IntegrationFlows, MemoryStore } from '@millrace/dsl';
import { createContext } from '#test/context';
import { until } from '#test/waiting';
import { folder } from './folders.js';

async function tailing(logs, configure = (spec) => spec, store = undefined) {
  const [lines, headers, events, parked] = [[], [], [], []];
  const source = Files.tailAdapter(logs.at('app.log')).delay(2).fileDelay(2).idleEventInterval(1);
  const context = createContext({ store });
  let idle = 0;
  context.events.on('adapter', ({ type }) => (type === 'file:idle' ? idle++ : events.push(type)));
  context.events.on('parked', ({ error }) => parked.push(error.reason));
  const flow = IntegrationFlows.from(configure(source)).handle((line, itsHeaders) => {
    lines.push(line);
    headers.push(itsHeaders);
  });
  await context.register('flow', flow.get());
  await context.start();
  /** The lines so far, after a whole look at the file has found no more. */
  async function caughtUp() {
    const enough = idle + 2;
    await until(() => idle >= enough, { every: 1 });
    return lines;
  }
  return { context, headers, events, parked, caughtUp };
}

describe('a followed file', () => {
  test('gives the lines that are added, each when it has its end', async () => {
    const logs = folder({ 'app.log': 'old\nbeg' });
    const tail = await tailing(logs);
    const bytes = Buffer.from('un\r\nZoë\n');
    logs.append('app.log', bytes.subarray(0, -2));
    expect(await tail.caughtUp()).toEqual(['begun']);
    logs.append('app.log', bytes.subarray(-2));
    expect(await tail.caughtUp()).toEqual(['begun', 'Zoë']);
    expect(tail.headers[0]).toMatchObject({
      file_name: 'app.log',
      file_originalFile: { path: logs.at('app.log') },
    });
  });

  test.each([
    ['UTF-8 with a byte order mark', Buffer.from('\ufeffਊĀ\r\nb\r\n'), undefined],
    ['UTF-16 with a byte order mark', Buffer.from('\ufeffਊĀ\r\nb\r\n', 'utf16le'), undefined],
    ['a named charset', Buffer.from('ਊĀ\nb\n', 'utf16le').swap16(), 'utf-16be'],
  ])('can be read from its start, in %s', async (_, bytes, charset) => {
    const tail = await tailing(folder({ 'app.log': bytes }), (s) => s.end(false).charset(charset));
    expect(await tail.caughtUp()).toEqual(['ਊĀ', 'b']);
  });

  test('is waited for, and then read from its start', async () => {
    const logs = folder();
    const tail = await tailing(logs);
    await tail.caughtUp();
    logs.put('app.log', 'first\n');
    expect(await tail.caughtUp()).toEqual(['first']);
    expect(tail.events).toEqual(['file:missing', 'file:appeared']);
  });

  test('has a line that is too long or cannot be decoded parked, and the others go on', async () => {
    const logs = folder({ 'app.log': '' });
    const tail = await tailing(logs, (s) => s.maxLineLength(10).charset('utf-8'));
    logs.append('app.log', Buffer.from(`a\n${'x'.repeat(200_000)}\nb\n\xff!\nc\n`, 'latin1'));
    expect(await tail.caughtUp()).toEqual(['a', 'b', 'c']);
    await until(() => tail.parked.length === 2);
    expect(tail.parked).toEqual([
      expect.stringContaining('longer than the limit of 10 characters'),
      expect.stringContaining('A line of app.log is not valid UTF-8'),
    ]);
  });
});

describe('rotation', () => {
  test('by renaming loses no line that the writer adds before it changes over', async () => {
    const logs = folder({ 'app.log': '' });
    const tail = await tailing(logs);
    await tail.caughtUp();
    logs.append('app.log', '1\n');
    logs.rename('app.log', 'app.log.1');
    logs.put('app.log');
    await tail.caughtUp();
    logs.append('app.log.1', '2\n3');
    logs.append('app.log', '4\n');
    expect(await tail.caughtUp()).toEqual(['1', '2', '3', '4']);
    expect(tail.events.filter((type) => type === 'file:rotated')).toHaveLength(1);
  });

  test.each([
    ['shorter', 'new'],
    ['longer', 'a new line that is longer'],
  ])('by emptying is noticed when the file is then %s than before', async (_, line) => {
    const logs = folder({ 'app.log': 'the old line\n' });
    const tail = await tailing(logs, (s) => s.end(false));
    await tail.caughtUp();
    writeFileSync(logs.at('app.log'), `${line}\n`);
    expect(await tail.caughtUp()).toEqual(['the old line', line]);
  });
});

describe('after a restart with the same store', () => {
  test.each([
    ['has grown', () => {}, ['2', '3']],
    ['was renamed', (logs) => logs.rename('app.log', 'app.log.1'), ['2', '3']],
    ['was deleted', (logs) => logs.remove('app.log'), ['3']],
    ['was emptied', (logs) => writeFileSync(logs.at('app.log'), ''), ['3']],
  ])('all that is left comes of a file that %s', async (_, meanwhile, expected) => {
    const [logs, store] = [folder({ 'app.log': '', 'other.log': 'other\n' }), new MemoryStore()];
    const first = await tailing(logs, undefined, store);
    logs.append('app.log', '1\n');
    await first.caughtUp();
    await first.context.stop();

    logs.append('app.log', '2\n');
    meanwhile(logs);
    logs.append('app.log', '3\n');
    expect(await (await tailing(logs, undefined, store)).caughtUp()).toEqual(expected);
  });
});
