import { symlinkSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import { FileRef, Files } from '@millrace/adapters-file';
import { Advices, IntegrationFlows } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { writing } from './flows.js';
import { folder } from './folders.js';

const named = (file_name) => ({ file_name });

async function writerOn(files, configure = (spec) => spec, options = undefined) {
  const outbox = folder(files);
  return { outbox, ...(await writing(configure(Files.outboundAdapter(outbox.path)), options)) };
}

async function* breaking() {
  yield 'half';
  throw new Error('the download broke');
}

describe('what is written', () => {
  const bytes = Buffer.from('\ufeffid,name\r\n1,Zoë 😀\r\n');

  test.each([
    ['text', () => bytes.toString()],
    ['bytes', () => new Uint8Array(bytes)],
    ['a file', () => new FileRef(folder({ source: bytes }).at('source'))],
    ['a Node stream', () => Readable.from([bytes.subarray(0, 2), bytes.subarray(2)])],
    ['a web stream', () => new Blob([bytes]).stream()],
    ['strings that cut a character in two', () => Readable.from(bytes.toString().split(''))],
  ])('keeps every byte of %s', async (_, payload) => {
    const { outbox, send } = await writerOn({});
    await send(payload(), named('a'));
    expect(outbox.bytes('a')).toEqual(bytes);
  });

  test('cannot be an object, and the error gives the mend', async () => {
    const { outbox, send } = await writerOn({});
    await expect(send({ id: 1 })).rejects.toThrow('Use Transformers.toJson() first');
    expect(outbox.names()).toEqual([]);
  });

  test('is in the charset, which must have all its characters', async () => {
    const { outbox, send } = await writerOn({}, (s) => s.charset('windows-1252'));
    await send('Zoë €', named('a'));
    await expect(send('Łódź', named('b'))).rejects.toThrow("'Ł' cannot be written in windows-1252");
    expect(outbox.names()).toEqual(['a']);
    expect(outbox.bytes('a').toString('hex')).toBe('5a6feb2080');
  });

  test('has one byte order mark, however many pieces it comes in', async () => {
    const { outbox, send } = await writerOn({}, (s) =>
      s.charset('utf-16').newFileHeader('>').appendNewLine(),
    );
    await send(Readable.from(['a', 'b']), named('a'));
    expect(outbox.bytes('a').toString('utf16le')).toBe('\ufeff>ab\n');
  });

  test('has its name only once it is complete', async () => {
    const { outbox, send } = await writerOn({}, (s) => s.temporaryFileSuffix('.part'));
    const download = new PassThrough();
    const sent = send(download, named('a.csv'));
    download.write('first ');
    await until(() => Object.values(outbox.contents())[0] === 'first ');
    expect(outbox.names()).toEqual([expect.stringMatching(/^a\.csv\.\w+\.part$/)]);

    download.end('second');
    await sent;
    expect(outbox.contents()).toEqual({ 'a.csv': 'first second' });
  });

  test.each(['REPLACE', 'APPEND'])(
    'leaves no trace in mode %s if its stream breaks',
    async (mode) => {
      const { outbox, send } = await writerOn({ a: 'old' }, (s) => s.fileExistsMode(mode));
      await expect(send(breaking(), named('a'))).rejects.toThrow('the download broke');
      expect(outbox.contents()).toEqual({ a: 'old' });
    },
  );

  test('is never the rest of a stream that an earlier attempt began', async () => {
    const outbox = folder();
    const flow = IntegrationFlows.from('in').handle(Files.outboundAdapter(outbox.path), (e) =>
      e.advice(Advices.retry().maxAttempts(2).fixedBackoff(1)),
    );
    const context = await started({ flow });
    await expect(context.send('in', breaking())).rejects.toThrow('has been read before');
    expect(outbox.names()).toEqual([]);
  });

  test('is given up, with its stream and its temporary file, when a stop runs out of grace', async () => {
    const { outbox, send, context } = await writerOn({});
    const download = new PassThrough();
    const outcome = send(download).catch((error) => error);
    await until(() => outbox.names().length > 0);
    await context.stop({ grace: 0 });
    expect(await outcome).toHaveProperty('code');
    await until(() => download.destroyed && outbox.names().length === 0);
  });
});

describe('the name', () => {
  test('is that of the generator, else the header, else the file, else the message', async () => {
    const file = new FileRef(folder({ own: 'file' }).at('own'));
    const ids = [];
    const { outbox, send } = await writerOn({}, (s) =>
      s.fileNameGenerator((_, { id, wanted = '' }) => (ids.push(id), wanted)),
    );
    await send('generated', { wanted: 'sub/dir/generated', file_name: 'ignored' });
    await send(file, named('header'));
    await send(file);
    await send('last', named(''));
    expect(outbox.names().sort()).toEqual(
      [`${ids[3]}.msg`, 'header', 'own', 'sub/dir/generated'].sort(),
    );
  });

  describe.each(['REPLACE', 'APPEND'])('in mode %s', (mode) => {
    test('cannot leave the directory', async () => {
      const box = folder({ 'in/a/keep': '', 'in-other/keep': '', 'out.txt': 'untouched' });
      symlinkSync(box.at('in-other'), box.at('in/link'));
      symlinkSync(box.at('out.txt'), box.at('in/file-link'));
      const { send } = await writing(Files.outboundAdapter(box.at('in')).fileExistsMode(mode));
      const names = ['../out.txt', 'a/../../out.txt', '../in-other/out.txt', box.at('out.txt')];
      for (const name of [...names, '..\\out.txt', 'C:\\out.txt', 'link/out.txt', 'file-link']) {
        await expect(send('x', named(name))).rejects.toMatchObject({
          code: 'INVALID_FILE_NAME',
          message: expect.stringContaining(`'${name}'`),
        });
      }
      await send('fine', named('v1..2.txt'));
      box.remove('in/link');
      box.remove('in/file-link');
      expect(box.contents()).toEqual({
        'in/a/keep': '',
        'in/v1..2.txt': 'fine',
        'in-other/keep': '',
        'out.txt': 'untouched',
      });
    });
  });

  test.each([
    [' ', 'is blank'],
    ['a/', 'is blank'],
    ['a\0b', 'control character'],
    ['é'.repeat(128), 'the limit of 255 bytes'],
  ])('is refused if it is no name (%#)', async (name, text) => {
    await expect((await writerOn({})).send('x', named(name))).rejects.toThrow(text);
  });

  test('may be as long as the file system allows', async () => {
    const { outbox, send } = await writerOn({});
    await send('x', named('€'.repeat(85)));
    expect(outbox.names()).toEqual(['€'.repeat(85)]);
  });
});

describe('the directory', () => {
  test('may differ by message, and is made again if it was taken away', async () => {
    const base = folder();
    const { send } = await writing(Files.outboundAdapter((day) => base.at(day)));
    await send('monday', named('a'));
    await send('tuesday', named('a'));
    base.remove('monday');
    await send('monday', named('b'));
    expect(base.names()).toEqual(['monday/b', 'tuesday/a']);
  });

  test('is not made if that is turned off', async () => {
    const { send } = await writing(
      Files.outboundAdapter(folder().at('out')).autoCreateDirectory(false),
    );
    await expect(send('x')).rejects.toMatchObject({ code: 'NO_DIRECTORY' });
  });
});

describe('a file that exists', () => {
  test.each([
    ['REPLACE', 'new'],
    ['REPLACE_IF_MODIFIED', 'new'],
    ['IGNORE', 'old'],
    ['APPEND', 'oldnew'],
    ['APPEND_NO_FLUSH', 'oldnew'],
  ])('in mode %s ends as %s', async (mode, expected) => {
    const { outbox, send } = await writerOn({ a: 'old' }, (s) => s.fileExistsMode(mode));
    await send('new', named('a'));
    await send('new', named('b'));
    expect(outbox.contents()).toEqual({ a: expected, b: 'new' });
  });

  test('in mode FAIL is an error for all but one of the writers that race for it', async () => {
    const outbox = folder();
    const spec = Files.outboundAdapter(outbox.path).fileExistsMode('FAIL');
    const writers = await Promise.all([0, 1, 2, 3].map(() => writing(spec)));
    const errors = await Promise.all(
      writers.map(({ send }, n) => send(`${n}`, named('a')).catch(({ code }) => code)),
    );
    expect(errors.filter(Boolean)).toEqual(['FILE_EXISTS', 'FILE_EXISTS', 'FILE_EXISTS']);
    expect(outbox.contents()).toEqual({ a: `${errors.indexOf(undefined)}` });
  });

  test('in mode IGNORE includes one that another program is writing', async () => {
    const { outbox, send } = await writerOn({ 'a.writing': '' }, (s) => s.fileExistsMode('IGNORE'));
    await send('new', named('a'));
    expect(outbox.names()).toEqual(['a.writing']);
  });

  test('in mode REPLACE_IF_MODIFIED stays while the time of its source is the same', async () => {
    const inbox = folder();
    const { outbox, send } = await writerOn({}, (s) => s.fileExistsMode('REPLACE_IF_MODIFIED'));
    const copy = async (content, time) => {
      inbox.put('a', content, time);
      await send(new FileRef(inbox.at('a')));
      return outbox.text('a');
    };
    expect([await copy('1', 5.123), await copy('2', 5.123), await copy('3', 4)].join()).toBe(
      '1,1,3',
    );
    await send('4', { file_name: 'a', file_setModified: 4000 });
    expect(outbox.text('a')).toBe('3');
  });
});

describe('appends', () => {
  const appending = (s) => s.fileExistsMode('APPEND').fileNameGenerator('log').appendNewLine();

  test('that are not awaited end as whole lines in the order they were sent', async () => {
    const { outbox, send } = await writerOn({}, appending);
    const lines = Array.from({ length: 1000 }, (_, n) => `${n + 1}`);
    await Promise.all(lines.map((line, n) => send(n % 100 ? line : Readable.from([...line]))));
    expect(outbox.text('log')).toBe(`${lines.join('\n')}\n`);
  });

  test('keep their order when an earlier name takes longer to work out', async () => {
    const slow = deferred();
    const { outbox, send } = await writerOn({}, (s) =>
      appending(s).fileNameGenerator((line) => (line === '1' ? slow.promise : 'log')),
    );
    const sent = Promise.all([send('1'), send('2')]);
    await new Promise(setImmediate);
    slow.resolve('log');
    await sent;
    expect(outbox.text('log')).toBe('1\n2\n');
  });

  test('start each new file with its header, also after the file was taken away', async () => {
    const { outbox, send } = await writerOn({}, (s) => appending(s).newFileHeader('id\n'));
    await Promise.all([send('1'), send('2')]);
    outbox.rename('log', 'log.1');
    await send('3');
    expect(outbox.contents()).toEqual({ 'log.1': 'id\n1\n2\n', log: 'id\n3\n' });
  });

  test('of a file to itself are refused', async () => {
    const { outbox, send } = await writerOn({ log: 'x' }, appending);
    await expect(send(new FileRef(outbox.at('log')))).rejects.toThrow('appended to itself');
  });

  async function unflushed(configure) {
    const clock = new VirtualClock();
    const spec = (s) => configure(appending(s).fileExistsMode('APPEND_NO_FLUSH'));
    const writer = await writerOn({}, spec, { clock });
    const flushed = [];
    writer.context.events.on('adapter', ({ type, file }) => flushed.push(`${type} ${file.name}`));
    return { ...writer, clock, flushed };
  }

  test.each([
    [true, 16_000],
    [false, 10_000],
  ])('with flushWhenIdle(%s) are flushed after %i ms', async (whenIdle, millis) => {
    const { send, clock, flushed } = await unflushed((s) =>
      s.flushInterval('10s').flushWhenIdle(whenIdle),
    );
    await send('1');
    await clock.advance('6s');
    await send('2');
    await clock.advance(millis - 6001);
    expect(clock.pendingTimers).toBe(1);
    await clock.advance(1);
    await until(() => flushed.length > 0);
    expect(flushed).toEqual(['file:flushed log']);
  });

  test('are flushed by a stop', async () => {
    const { send, context, flushed } = await unflushed((s) => s);
    await send('1');
    await context.stop();
    expect(flushed).toEqual(['file:flushed log']);
  });

  test.each([
    [(s) => s.flushInterval('1s'), 'need the mode APPEND_NO_FLUSH'],
    [(s) => s.preserveTimestamp(), 'appends are written in place'],
    [(s) => s.charset('utf-16'), 'name the byte order'],
    [(s) => s.charset('klingon'), 'expected a known charset'],
  ])('refuse an option that could not be heeded (%#)', async (configure, text) => {
    await expect(writerOn({}, (s) => configure(appending(s)))).rejects.toThrow(text);
  });
});

describe('a written file', () => {
  test.each(['REPLACE', 'APPEND'])('in mode %s gets its permissions', async (mode) => {
    const { outbox, send } = await writerOn({}, (s) => s.fileExistsMode(mode).chmod(0o662));
    await send('x', named('a'));
    expect(outbox.stat('a').mode & 0o777).toBe(0o662);
  });

  test('can keep the time of its source', async () => {
    const inbox = folder();
    inbox.put('a', '', 1000);
    const { outbox, send } = await writerOn({}, (s) => s.preserveTimestamp());
    await send(new FileRef(inbox.at('a')));
    await send('x', { file_name: 'b', file_setModified: 2000 });
    expect([outbox.stat('a').mtimeMs, outbox.stat('b').mtimeMs]).toEqual([1_000_000, 2000]);
  });

  test('has its source deleted, but not if it was skipped or a mere text names it', async () => {
    const inbox = folder({ payload: '', original: '', skipped: '', named: '' });
    const { send } = await writerOn({ skipped: '' }, (s) =>
      s.deleteSourceFiles().fileExistsMode('IGNORE'),
    );
    await send(new FileRef(inbox.at('payload')));
    await send('x', { file_originalFile: new FileRef(inbox.at('original')) });
    await send(new FileRef(inbox.at('skipped')));
    await send('x', { file_originalFile: inbox.at('named') });
    expect(inbox.names()).toEqual(['named', 'skipped']);
  });

  test('is not deleted as its own source', async () => {
    const { outbox, send } = await writerOn({ a: 'only copy' }, (s) => s.deleteSourceFiles());
    await send(new FileRef(outbox.at('a')));
    expect(outbox.contents()).toEqual({ a: 'only copy' });
  });

  test("is the gateway's reply, even if it was there before", async () => {
    const [source, outbox] = [new FileRef(folder({ a: 'new' }).at('a')), folder({ a: 'old' })];
    const flow = IntegrationFlows.from('in')
      .handle(Files.outboundGateway(outbox.path).fileExistsMode('IGNORE'))
      .transform((file, headers) => [file.path, headers.file_originalFile]);
    const context = await started({ flow });
    expect(await context.sendAndReceive('in', source)).toEqual([outbox.at('a'), source]);
  });
});
