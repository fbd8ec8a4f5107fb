import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { FileRef, Files } from '@millrace/adapters-file';
import { IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { polling, skippingClock } from './flows.js';
import { folder } from './folders.js';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

async function namesTaken(files, configure) {
  const run = await polling(configure(Files.inboundAdapter(folder(empty(...files)).path)));
  await run.polled();
  return run.names();
}

describe('a directory', () => {
  test('gives each file as a reference, with its name and place', async () => {
    const inbox = folder({ 'a.txt': 'Zoë' });
    const run = await polling(Files.inboundAdapter(inbox.path));
    await run.polled();

    expect(run.messages).toHaveLength(1);
    const [{ payload, headers }] = run.messages;
    expect(payload).toEqual(new FileRef(inbox.at('a.txt')));
    expect(await payload.text()).toBe('Zoë');
    expect(headers).toMatchObject({
      file_name: 'a.txt',
      file_relativePath: 'a.txt',
      file_originalFile: payload,
    });
  });

  test('is drained by one poll, in the order of its paths', async () => {
    const names = [];
    const source = Files.inboundAdapter(folder(empty('c', 'a', 'b')).path);
    const flow = IntegrationFlows.from(source, (s) => s.poller(Pollers.fixedDelay('1h')));
    await started({ flow: flow.handle(({ name }) => names.push(name)) });
    await until(() => names.length === 3);
    expect(names).toEqual(['a', 'b', 'c']);
  });

  test('gets back a file that a process had set aside when it died', async () => {
    const inbox = folder({ 'a.txt.0123456789ab.removing.writing': 'Zoë' });
    const clock = { now: () => Date.now() + 6000, schedule: skippingClock().schedule };
    const texts = [];
    const source = IntegrationFlows.from(Files.inboundAdapter(inbox.path), (s) =>
      s.poller(Pollers.fixedDelay(5)),
    );
    await started(
      { flow: source.handle(async (file) => texts.push([file.name, await file.text()])) },
      { clock },
    );
    await until(() => texts.length > 0);
    expect(texts).toEqual([['a.txt', 'Zoë']]);
  });

  test('is made at start, unless that is turned off', async () => {
    const base = folder({ file: '' });
    const spec = Files.inboundAdapter(base.at('in/box'));
    await expect(polling(spec.autoCreateDirectory(false))).rejects.toThrow(
      `'${base.at('in/box')}' does not exist, and autoCreateDirectory is off`,
    );
    await expect(polling(Files.inboundAdapter(base.at('file')))).rejects.toThrow(
      'is not a directory',
    );
    expect(existsSync(base.at('in'))).toBe(false);
    await polling(spec);
    expect(base.stat('in/box').isDirectory()).toBe(true);
  });

  test('that goes missing is reported, and polled again when it is back', async () => {
    const base = folder();
    const run = await polling(Files.inboundAdapter(base.at('in')));
    base.remove('in');
    await until(() => run.context.logged.some(({ text }) => text.includes('ENOENT')));
    base.put('in/a');
    await run.received(1);
  });

  test('has its other files taken past a link that loops and a name that is not UTF-8', async () => {
    const inbox = folder(empty('z'));
    symlinkSync('loop', inbox.at('loop'));
    writeFileSync(Buffer.from(inbox.at('caf\xe9'), 'latin1'), '');
    const run = await polling(Files.inboundAdapter(inbox.path));
    await run.polled();

    expect(run.names()).toEqual(['z']);
    expect(run.context.logged.filter(({ level }) => level === 'error')).toMatchObject([
      { text: expect.stringContaining('its name is not UTF-8') },
      { text: expect.stringContaining("loop' cannot be read") },
    ]);
  });

  test.each([
    [(s) => s.deleteAfterProcessing().moveAfterProcessing('done'), 'deleted or moved, not both'],
    [(s, path) => s.moveAfterProcessing(path), 'cannot be moved to the directory that is polled'],
    [(s) => s.patternFilter('*/a.csv'), 'needs recursive()'],
    [(s) => s.minimumAge('soon'), 'minimumAge: expected a duration'],
  ])('has mistaken options refused before start (%#)', async (configure, text) => {
    const { path } = folder();
    await expect(polling(configure(Files.inboundAdapter(path), path))).rejects.toThrow(text);
  });
});

describe('the choice of files', () => {
  const files = ['.hidden', '.git/x', 'a.csv', 'a.csv.bak', 'b.json', 'c.part', 'sub/d.csv'];

  test.each([
    ['hidden names and sub-directories', (s) => s, ['a.csv', 'a.csv.bak', 'b.json', 'c.part']],
    ['a glob', (s) => s.patternFilter('*.{csv,json}'), ['a.csv', 'b.json']],
    ['a regular expression, for the whole name', (s) => s.regexFilter(/a\.CSV|b/gi), ['a.csv']],
    ['a function', (s) => s.filter(async ({ name }) => name === 'b.json'), ['b.json']],
    ['all filters at once', (s) => s.patternFilter('a*').regexFilter(/.*(v|n)/), ['a.csv']],
    ['ignoreHidden', (s) => s.ignoreHidden(false).patternFilter('*n'), ['.hidden', 'b.json']],
    ['a temporary suffix', (s) => s.temporaryFileSuffix('.part').patternFilter('c*'), []],
    ['recursion', (s) => s.recursive().patternFilter('{*.csv,x}'), ['a.csv', 'sub/d.csv']],
    ['a glob for paths', (s) => s.recursive().patternFilter('sub/*'), ['sub/d.csv']],
  ])('heeds %s', async (_, configure, expected) => {
    expect(await namesTaken(files, configure)).toEqual(expected);
  });

  test('never includes a half-written file, whatever the filter accepts', async () => {
    const [inbox, asked] = [folder(), []];
    const run = await polling(Files.inboundAdapter(inbox.path).filter((f) => asked.push(f.name)));
    for (const piece of ['first ', 'second']) {
      inbox.append('a.csv.writing', piece);
      await run.polled();
    }
    inbox.rename('a.csv.writing', 'a.csv');
    await run.polled();

    expect(asked).toEqual(['a.csv']);
    expect(run.names()).toEqual(['a.csv']);
    expect(await run.messages[0].payload.text()).toBe('first second');
  });

  test('takes a file that was too young once it has the minimum age', async () => {
    const [inbox, clock] = [folder(empty('new')), skippingClock()];
    inbox.put('old', '', 1000);
    const run = await polling(Files.inboundAdapter(inbox.path).minimumAge('1h'), { clock });
    await run.polled();
    expect(run.names()).toEqual(['old']);

    clock.skip(3_600_000);
    await run.polled();
    expect(run.names()).toEqual(['old', 'new']);
  });

  test('waits for a marker, which is not emitted and goes with its file', async () => {
    const inbox = folder(empty('a.csv', 'b.csv'));
    const run = await polling(
      Files.inboundAdapter(inbox.path).markerFile().deleteAfterProcessing(),
    );
    await run.polled();
    expect(run.names()).toEqual([]);

    inbox.put('b.csv.complete');
    await until(() => inbox.names().join() === 'a.csv');
    expect(run.names()).toEqual(['b.csv']);
  });

  test('goes on past a file for which the filter throws', async () => {
    const filter = ({ name }) => name !== 'a' || Promise.reject(new Error('no verdict'));
    const run = await polling(Files.inboundAdapter(folder(empty('a', 'b')).path).filter(filter));
    await run.received(1);
    expect(run.names()).toEqual(['b']);
    expect(run.context.logged.map(({ text }) => text).join()).toContain('no verdict');
  });

  test('does not follow a link to a directory', async () => {
    const inbox = folder(empty('a'));
    symlinkSync('.', inbox.at('again'));
    const run = await polling(Files.inboundAdapter(inbox.path).recursive());
    await run.polled();
    expect(run.names()).toEqual(['a']);
  });

  test('leaves a file until its locker has it, and unlocks it when the work has ended', async () => {
    const steps = [];
    let isFree = false;
    const locker = {
      lock: () => isFree && !!steps.push('lock'),
      unlock: () => steps.push('unlock'),
    };
    const run = await polling(Files.inboundAdapter(folder(empty('a')).path).locker(locker), {
      work: () => steps.push('work'),
    });
    await run.polled();
    isFree = true;
    await until(() => steps.length === 3);
    expect(steps).toEqual(['lock', 'work', 'unlock']);
  });
});

describe('the order of files', () => {
  test('follows a comparator', async () => {
    const inbox = folder();
    for (const [name, time] of Object.entries({ a: 3, b: 1, c: 2 })) inbox.put(name, '', time);
    const oldestFirst = (a, b) => a.lastModified - b.lastModified;
    const run = await polling(Files.inboundAdapter(inbox.path).comparator(oldestFirst));
    await run.polled();
    expect(run.names()).toEqual(['b', 'c', 'a']);
  });

  test.each([
    [false, ['b', 'c', 'a']],
    [true, ['b', 'a', 'c']],
  ])('with scanEachPoll(%s) puts a newcomer at %j', async (scanEachPoll, expected) => {
    const inbox = folder(empty('b', 'c'));
    const run = await polling(Files.inboundAdapter(inbox.path).scanEachPoll(scanEachPoll), {
      work: ({ name }) => name === 'b' && inbox.put('a'),
    });
    await run.received(3);
    expect(run.names()).toEqual(expected);
  });
});

describe('a watched directory', () => {
  test('gives what was there, what comes, and what comes in new sub-directories', async () => {
    const inbox = folder(empty('old/a'));
    const run = await polling(Files.inboundAdapter(inbox.path).watch().recursive());
    await run.polled();
    for (const [count, name] of ['old/b', 'new/deep/c', 'new/deep/d'].entries()) {
      inbox.put(name);
      await run.received(count + 2);
    }
    await run.polled();
    expect(run.names()).toEqual(['old/a', 'old/b', 'new/deep/c', 'new/deep/d']);
  });

  test('gives a file again when it has changed', async () => {
    const inbox = folder({ a: 'one' });
    const run = await polling(Files.inboundAdapter(inbox.path).watch());
    await run.polled();
    inbox.append('a', 'two');
    await run.received(2);
  });

  test('is still followed after it was replaced by another', async () => {
    const base = folder(empty('in/a', 'next/b'));
    const run = await polling(Files.inboundAdapter(base.at('in')).watch());
    await run.polled();
    base.rename('in', 'gone');
    base.rename('next', 'in');
    await run.received(2);
    base.put('in/c');
    await run.received(3);
    expect(run.names()).toEqual(['a', 'b', 'c']);
  });

  test('is listed each minute, for changes that the system does not report', async () => {
    const [inbox, elsewhere, clock] = [folder(), folder({ a: 'one' }), skippingClock()];
    symlinkSync(elsewhere.at('a'), inbox.at('a'));
    const run = await polling(Files.inboundAdapter(inbox.path).watch(), { clock });
    await run.polled();
    elsewhere.append('a', 'two');
    await run.polled();
    expect(run.names()).toEqual(['a']);
    clock.skip(60_000);
    await run.received(2);
  });
});

describe('a file that is done', () => {
  test('is deleted only when all its lines have passed a queue and an aggregator', async () => {
    const [inbox, work, sums] = [folder({ a: '1\n2\n3\n' }), deferred(), []];
    const flow = IntegrationFlows.from(Files.inboundAdapter(inbox.path).deleteAfterProcessing())
      .split(Files.splitter(), (s) => s.applySequence(true))
      .channel(MessageChannels.queue())
      .aggregate()
      .handle((lines) => (sums.push(lines.join('+')), work.promise));
    await started({ flow });
    await until(() => sums.length > 0);
    expect(inbox.names()).toEqual(['a']);

    work.resolve();
    await until(() => inbox.names().length === 0);
    expect(sums).toEqual(['1+2+3']);
  });

  test('is moved with its sub-directory, and overwrites none that was moved before', async () => {
    const inbox = folder({ 'sub/a.csv': 'new', 'done/sub/a.csv': 'old' });
    const run = await polling(
      Files.inboundAdapter(inbox.path).recursive().moveAfterProcessing(inbox.at('done')),
    );
    await run.polled();
    await run.context.stop();
    expect(run.names()).toEqual(['sub/a.csv']);
    expect(inbox.contents()).toEqual({ 'done/sub/a.csv': 'old', 'done/sub/a.1.csv': 'new' });
  });

  test.each([
    ['deleted', (s) => s.deleteAfterProcessing()],
    ['moved', (s) => s.moveAfterProcessing(folder().path)],
    ['marked as seen', (s) => s],
  ])('is not %s unread if it was replaced during the work', async (_, configure) => {
    const [inbox, read] = [folder({ a: 'first' }), []];
    await polling(configure(Files.inboundAdapter(inbox.path)), {
      async work(file) {
        if (read.push(await file.text()) === 1) inbox.put('a', 'the second');
      },
    });
    await until(() => read.length === 2);
    expect(read).toEqual(['first', 'the second']);
  });

  test('and cannot be moved is reported, kept, and not handled again', async () => {
    const base = folder();
    const run = await polling(
      Files.inboundAdapter(base.at('in')).moveAfterProcessing(base.at('done')),
    );
    base.remove('done');
    base.put('done');
    base.put('in/a');
    await until(() => run.context.logged.some(({ text }) => /not be acknowledged/.test(text)));
    await run.polled();
    expect(run.names()).toEqual(['a']);
    expect(base.names()).toEqual(['done', 'in/a']);
  });
});

describe('a file that fails', () => {
  const work = async (file) => {
    if ((await file.text()) === 'bad') throw new Error('bad order');
  };

  test('stays where it is while the others go, and is tried again once it is mended', async () => {
    const inbox = folder({ a: 'good', b: 'bad', c: 'good' });
    const run = await polling(Files.inboundAdapter(inbox.path).deleteAfterProcessing(), { work });
    await until(() => run.events.length > 0 && inbox.names().join() === 'b');
    await run.polled();
    expect(run.names().sort()).toEqual(['a', 'b', 'b', 'c']);
    expect(run.events).toMatchObject([
      { type: 'file:failed', file: { name: 'b' }, error: { cause: { message: 'bad order' } } },
    ]);

    inbox.put('b', 'mended');
    await until(() => inbox.names().length === 0);
  });

  test('counts as done if an error flow has dealt with it', async () => {
    const [inbox, rejects] = [folder({ a: 'bad' }), folder()];
    const source = Files.inboundAdapter(inbox.path).deleteAfterProcessing().errorChannel('failed');
    await started({
      orders: IntegrationFlows.from(source).handle(work),
      rejects: IntegrationFlows.from('failed')
        .transform((error) => error.failedMessage.payload)
        .handle(Files.outboundAdapter(rejects.path)),
    });
    await until(() => inbox.names().length === 0);
    expect(rejects.contents()).toEqual({ a: 'bad' });
  });
});

describe('a glob', () => {
  const lists = (run) => run.messages.map(({ payload }) => payload.map(({ name }) => name));

  test('gives its new matches as one list, and nothing while there are none', async () => {
    const base = folder(empty('x/b.csv', 'a.csv', 'c.txt', 'd.csv.writing'));
    const run = await polling(Files.resourceAdapter(base.at('**/*.csv*')));
    await run.polled();
    base.put('e.csv');
    await run.polled();
    expect(lists(run)).toEqual([['a.csv', 'b.csv'], ['e.csv']]);
  });

  test('gives what its filter accepts at each poll, if duplicates are allowed', async () => {
    const source = Files.resourceAdapter(folder(empty('a', 'b')).at('*'));
    const run = await polling(source.preventDuplicates(false).filter(({ name }) => name === 'b'));
    await run.received(2);
    expect(lists(run).slice(0, 2)).toEqual([['b'], ['b']]);
  });
});
