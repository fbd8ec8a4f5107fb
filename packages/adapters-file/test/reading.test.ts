import { PassThrough, Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import { FileRef, Files } from '@millrace/adapters-file';
import { IntegrationFlows, MemoryStore } from '@millrace/dsl';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { split } from './flows.js';
import { folder } from './folders.js';

const fileOf = (content, name = 'a.txt') => new FileRef(folder({ [name]: content }).at(name));
const byteByByte = (bytes) => Readable.from([...bytes].map((byte) => Buffer.of(byte)));

describe('the line splitter', () => {
  const text = 'id,name\r\n1,Zoë\r\n';

  describe.each([
    ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 with a byte order mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 without one', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['old Macintosh line ends', Buffer.from('id,name\r1,Zoë\r')],
    ['a last line without an end', Buffer.from('id,name\n1,Zoë')],
  ])('reads %s', (_, bytes) => {
    test.each([
      ['a file', fileOf],
      ['a path', (content) => fileOf(content).path],
      ['bytes', (content) => content],
      ['a stream of single bytes', byteByByte],
    ])('from %s', async (_, payloadOf) => {
      const { payloads, error } = await split(Files.splitter(), payloadOf(bytes));
      expect([payloads, error]).toEqual([['id,name', '1,Zoë'], undefined]);
    });
  });

  test('gives each line its file and number, and keeps empty lines', async () => {
    const file = fileOf('a\n\nc\n');
    const { parts, payloads } = await split(Files.splitter(), file);
    expect(payloads).toEqual(['a', '', 'c']);
    expect(parts[2].headers).toMatchObject({
      file_name: 'a.txt',
      file_originalFile: file,
      file_lineNumber: 3,
    });
    expect(parts[2].headers.sequenceNumber).toBeUndefined();
  });

  test('keeps a character whole that two chunks of a file share', async () => {
    const line = `${'x'.repeat(65_535)}😀`;
    expect((await split(Files.splitter(), fileOf(line))).payloads).toEqual([line]);
  });

  test('reads no further than the flow has come', async () => {
    const [work, lines] = [deferred(), []];
    let read = 0;
    async function* chunks() {
      while (read < 100) yield `${read++}\n`;
    }
    const flow = IntegrationFlows.from('in')
      .split(Files.splitter())
      .handle((line) => (lines.push(line), work.promise));
    const sent = (await started({ flow })).send('in', chunks());
    await until(() => lines.length > 0);
    expect(read).toBe(1);
    work.resolve();
    await sent;
    expect(lines).toHaveLength(100);
  });

  test('closes its stream and the closeableResource when a later step fails', async () => {
    const download = new PassThrough();
    let closed = 0;
    download.write('a\nb\n');
    const flow = IntegrationFlows.from('in')
      .split(Files.splitter())
      .handle(() => Promise.reject(new Error('no')));
    const headers = { closeableResource: { close: () => closed++ } };
    await expect((await started({ flow })).send('in', download, headers)).rejects.toThrow('no');
    expect([download.destroyed, closed]).toEqual([true, 1]);
  });

  test('passes on a payload that it cannot read', async () => {
    expect((await split(Files.splitter(), { id: 1 })).payloads).toEqual([{ id: 1 }]);
  });

  test('asks for the charset of an ambiguous file, and reads it when told', async () => {
    const file = fileOf(Buffer.from('a3f3649f', 'hex'));
    expect((await split(Files.splitter(), file)).error.message).toMatch(
      /a\.txt is not UTF-8.*set the charset option/,
    );
    expect((await split(Files.splitter().charset('cp1250'), file)).payloads).toEqual(['Łódź']);
  });

  test('refuses a line over the limit without waiting for its end', async () => {
    const endless = new PassThrough();
    endless.write(`12345\n${'x'.repeat(6)}`);
    const { error } = await split(Files.splitter().maxLineLength(5), endless, {
      headers: { file_name: 'a.txt' },
    });
    expect(error.message).toContain('Line 2 of a.txt is longer than the limit of 5 characters');
  });

  test('sends markers, which are numbered with the lines, and leaves a header line out', async () => {
    const file = fileOf('id\n1\n2\n');
    const { parts } = await split(Files.splitter().markers().firstLineAsHeader('columns'), file, {
      configure: (s) => s.applySequence(true),
    });
    expect(parts).toMatchObject([
      {
        payload: { filePath: file.path, mark: 'START', lineCount: 0 },
        headers: { file_marker: 'START', sequenceNumber: 1 },
      },
      { payload: '1', headers: { columns: 'id', file_lineNumber: 2, sequenceNumber: 2 } },
      { payload: '2', headers: { columns: 'id', file_lineNumber: 3, sequenceNumber: 3 } },
      {
        payload: { filePath: file.path, mark: 'END', lineCount: 2 },
        headers: { file_marker: 'END', sequenceNumber: 4, sequenceSize: 4 },
      },
    ]);
  });

  test('sends only the markers of an empty file, as JSON if asked', async () => {
    const file = fileOf('');
    const { payloads } = await split(Files.splitter().jsonMarkers(), file);
    expect(payloads.map((each) => JSON.parse(each))).toEqual(
      ['START', 'END'].map((mark) => ({ filePath: file.path, mark, lineCount: 0 })),
    );
  });

  test('sends no end marker for a file that broke off, and none at all for a missing one', async () => {
    async function* breaking() {
      yield 'a\nb';
      throw new Error('the download broke');
    }
    const broken = await split(Files.splitter().markers(), breaking());
    expect(broken).toMatchObject({
      payloads: [{ mark: 'START' }, 'a'],
      error: { cause: { message: 'the download broke' } },
    });
    const missing = await split(Files.splitter().markers(), folder().at('missing'));
    expect(missing).toMatchObject({ payloads: [], error: { cause: { code: 'ENOENT' } } });
  });
});

describe('a whole file', () => {
  async function read(transformer, payload) {
    const context = await started({ flow: IntegrationFlows.from('in').transform(transformer) });
    return context.sendAndReceive('in', payload);
  }

  test('is read as text without its byte order mark, and as bytes with it', async () => {
    const file = fileOf('\ufeffZoë\r\n');
    expect(await read(Files.toStringTransformer(), file)).toBe('Zoë\r\n');
    expect(await read(Files.toByteArrayTransformer(), file.path)).toEqual(
      Buffer.from('\ufeffZoë\r\n'),
    );
  });

  test('is read in a named charset', async () => {
    const file = fileOf(Buffer.from('22c4e022', 'hex'));
    expect(await read(Files.toStringTransformer('windows-1251'), file)).toBe('"Да"');
    expect(await read(Files.toJsonTransformer('windows-1251'), file)).toBe('Да');
  });

  test('is read as JSON, or the error names the file, line and column', async () => {
    const utf16 = fileOf(Buffer.from('\ufeff{"name":"Zoë"}', 'utf16le'));
    expect(await read(Files.toJsonTransformer(), utf16)).toEqual({ name: 'Zoë' });
    await expect(read(Files.toJsonTransformer(), fileOf('{\n"a": }', 'o.json'))).rejects.toThrow(
      'o.json is not valid JSON: value expected at line 2, column 6',
    );
  });

  test('is refused if it is over the limit, or is no file', async () => {
    const transformer = Files.toByteArrayTransformer({ maxBytes: 3 });
    expect(await read(transformer, fileOf('123'))).toHaveLength(3);
    await expect(read(transformer, fileOf('1234'))).rejects.toThrow(
      'a.txt is larger than the limit of 3 bytes',
    );
    await expect(read(transformer, 7)).rejects.toThrow('must be a file or a path');
  });

  test('is still a file after it has been in a store', async () => {
    const flow = IntegrationFlows.from('in')
      .claimCheckIn()
      .claimCheckOut()
      .transform((file) => file.text());
    const context = await started({ flow }, { store: new MemoryStore() });
    expect(await context.sendAndReceive('in', fileOf('kept'))).toBe('kept');
  });
});
