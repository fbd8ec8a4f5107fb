import { execFile } from 'node:child_process';
import { PassThrough, Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Streams } from '@millrace/adapters-stream';
import { IntegrationFlows } from '@millrace/dsl';
import { createContext, started } from '#test/context';
import { deferred, until } from '#test/waiting';

const { from } = IntegrationFlows;
const latin1 = (bytes) => Buffer.from(bytes, 'latin1');
const streamOf = (...chunks) => Readable.from(chunks);

/** Reads a source to its end. */
async function read(source) {
  const context = createContext();
  const seen = { payloads: [], parked: [], events: [], context };
  context.events.on('adapter', ({ type }) => seen.events.push(type));
  context.events.on('parked', ({ message, error }) =>
    seen.parked.push([message.payload, error.reason]),
  );
  const flow = from(source).handle((payload) => seen.payloads.push(payload));
  await context.register('flow', flow.get());
  await context.start();
  await context.idle();
  return seen;
}

describe('lines', () => {
  const sheet = 'id,name\r\n1,Zoë\r\n';
  const forms = {
    'UTF-8': Buffer.from(sheet),
    'UTF-8 with a mark': Buffer.from(`\ufeff${sheet}`),
    'UTF-16': Buffer.from(`\ufeff${sheet}`, 'utf16le'),
    'UTF-16, big-endian': Buffer.from(`\ufeff${sheet}`, 'utf16le').swap16(),
    'UTF-16 without a mark': Buffer.from(sheet, 'utf16le'),
    'Windows-1252': latin1(sheet),
    'old Mac line ends, and no last one': Buffer.from('id,name\r1,Zoë'),
  };

  test.each(Object.entries(forms))('in %s read alike, however they are cut', async (_, bytes) => {
    for (let cut = 0; cut < bytes.length; cut++) {
      const chunks = [bytes.subarray(0, cut), bytes.subarray(cut)];
      const { payloads } = await read(Streams.lines(streamOf(...chunks)));
      expect([cut, ...payloads]).toEqual([cut, 'id,name', '1,Zoë']);
    }
  });

  test('may come as text, and blank ones count', async () => {
    const { payloads, events } = await read(Streams.lines(streamOf('\ufeffa\n', '\nb')));
    expect(payloads).toEqual(['a', '', 'b']);
    expect(events).toEqual(['stream:closed']);
  });

  test('are read in the charset that is named', async () => {
    const source = Streams.lines(streamOf(latin1('\xa3\xf3d\x9f\n'))).charset('windows-1250');
    expect((await read(source)).payloads).toEqual(['Łódź']);
  });

  test('that are damaged or too long are parked with their place, and the rest go on', async () => {
    const bytes = latin1('Zo\xc3\xab\nZo\xeb\nmuch too long\nlast\n');
    const { payloads, parked } = await read(Streams.lines(streamOf(bytes)).maxLineLength(5));
    expect(payloads).toEqual(['Zoë', 'last']);
    expect(parked).toEqual([
      [latin1('Zo\xeb'), expect.stringMatching(/^Line 2 of the stream is not valid UTF-8/)],
      [latin1('much too long'), expect.stringMatching(/^Line 3 .* limit of 5 characters/)],
    ]);
  });

  test('that never end stop the source at the limit', async () => {
    const endless = new Readable({ read: () => endless.push(Buffer.alloc(1 << 20, 'x')) });
    const { context } = await read(Streams.lines(endless));
    expect(context.logged[0].text).toMatch(/Line 1 of the stream is longer than the limit/);
  });

  test('that a failure cut short are parked, after the whole ones have gone on', async () => {
    const stream = new PassThrough();
    stream.write('whole\nhal');
    stream.pause().on('data', () => stream.destroy(new Error('The disk is gone.')));
    const { payloads, parked, events } = await read(Streams.lines(stream));
    expect(payloads).toEqual(['whole']);
    expect(parked).toEqual([[latin1('hal'), expect.stringContaining('The disk is gone.')]]);
    expect(events).toEqual([]);
  });

  test('are not read ahead of a slow step, and go on where a stop left off', async () => {
    const source = Streams.lines(streamOf('1\n2\n3\n'));
    const work = deferred();
    const seen = [];
    const flow = from(source).handle((line) => (seen.push(line), work.promise));
    const context = await started({ flow });
    await until(() => seen.length > 0);
    await context.stop({ grace: 0 });
    work.resolve();
    expect(seen).toEqual(['1']);
    expect((await read(source)).payloads).toEqual(['2', '3']);
  });

  test('each reach one version of a flow that is replaced', async () => {
    const stream = new PassThrough();
    const seen = [];
    const version = (name) =>
      from(Streams.lines(stream).id(name)).handle((line, headers) =>
        seen.push([name, line, headers.stream_lineNumber]),
      );
    const context = await started({ flow: version('old') });
    stream.write('first\nsec');
    await until(() => seen.length > 0);
    await context.getRegistration('flow').replace(version('new').get());
    stream.end('ond\n');
    await context.idle();
    expect(seen).toEqual([
      ['old', 'first', 1],
      ['new', 'second', 2],
    ]);
  });
});

describe('bytes', () => {
  test('come in pieces of at most bytesPerMessage, with every byte kept', async () => {
    const source = Streams.bytes(streamOf(Buffer.from('\ufeffa\r\nb'))).bytesPerMessage(3);
    expect((await read(source)).payloads).toEqual(['\xef\xbb\xbf', 'a\r\n', 'b'].map(latin1));
  });

  test('cannot be had of a stream that is read as lines', async () => {
    const stream = streamOf('a');
    await read(Streams.lines(stream));
    await expect(read(Streams.bytes(stream))).rejects.toThrow(/already being read as text lines/);
  });

  test('cannot be had of a stream of objects', async () => {
    const { context } = await read(Streams.bytes(streamOf({ id: 1 })));
    expect(context.logged[0].text).toMatch(/must give text or bytes/);
  });
});

describe('the outbound adapter', () => {
  const sending = (adapter) => started({ out: from('out').handle(adapter) });

  test('writes errors as stacks and other values as JSON', async () => {
    const stream = new PassThrough();
    const context = await sending(Streams.outboundAdapter(stream).appendNewLine());
    for (const payload of ['Zoë', latin1('b'), { id: 1 }, null, new Error('No stock.')])
      await context.send('out', payload);
    expect(await text(stream.end())).toMatch(/^Zoë\nb\n{"id":1}\nnull\nError: No stock.\n +at /);
  });

  test('keeps the order of sends that are not awaited', async () => {
    const stream = new PassThrough({ highWaterMark: 16 });
    const context = await sending(Streams.outboundAdapter(stream).appendNewLine());
    const numbers = [...Array(1000).keys()];
    const written = text(stream);
    await Promise.all(numbers.map((n) => context.send('out', n)));
    stream.end();
    expect(await written).toBe(`${numbers.join('\n')}\n`);
  });

  test('writes a charset, and fails a message that does not fit it', async () => {
    const stream = new PassThrough();
    const context = await sending(Streams.outboundAdapter(stream).charset('latin1'));
    await expect(context.send('out', '5 €')).rejects.toThrow(/'€' cannot be written/);
    await context.send('out', 'Zoë');
    expect(stream.read()).toEqual(latin1('Zoë'));
    await expect(sending(Streams.stdout().charset('utf-16'))).rejects.toThrow(/byte order mark/);
  });

  test('fails each message that a broken stream does not take', async () => {
    const stream = new Writable({ write: (_, __, done) => done(new Error('Broken pipe.')) });
    const context = await sending(Streams.outboundAdapter(stream));
    await expect(context.send('out', 'a')).rejects.toThrow('Broken pipe.');
    await expect(context.send('out', 'b')).rejects.toThrow(/destroyed/);
  });
});

describe('a process between standard input and output', () => {
  const shout = () =>
    promisify(execFile)(process.execPath, [fileURLToPath(new URL('shout.js', import.meta.url))], {
      timeout: 25_000,
    });

  test('ends with its input', async () => {
    const run = shout();
    run.child.stdin.end('zoë\nand more');
    expect((await run).stdout).toBe('ZOË\nAND MORE\n');
  });

  test('ends when its context stops, though its input is open', async () => {
    const run = shout();
    run.child.stdin.write('one\nquit\n');
    expect((await run).stdout).toBe('ONE\n');
  });
});
