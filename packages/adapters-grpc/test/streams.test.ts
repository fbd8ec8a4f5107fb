import { Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import { GrpcStatusError } from '@millrace/adapters-grpc';
import { VirtualClock } from '@millrace/testing';
import { startProxy } from '#test/servers/proxy';
import { deferred, until } from '#test/waiting';
import {
  caller,
  chat,
  defer,
  framed,
  join,
  joined,
  logOf,
  notes,
  plenty,
  rawCall,
  serve,
  spell,
  textsOf,
} from './rig.js';

describe('a stream', () => {
  /** Serves `join`, and tells how the flow's reading went. */
  async function reader() {
    const [first, outcome] = [deferred(), deferred()];
    const served = await serve(join, async (heard) => {
      const reading = async () => {
        for await (const note of heard) first.resolve(note);
      };
      outcome.resolve(
        await reading().then(
          () => 'complete',
          () => 'failed',
        ),
      );
    });
    return { ...served, first: first.promise, outcome: outcome.promise };
  }

  test('of requests fails in the flow when the connection breaks', async () => {
    const { port, first, outcome } = await reader();
    const proxy = await startProxy(port);
    defer(proxy.close);
    rawCall(proxy.port, join.path).stream.write(framed([]));
    await first;
    proxy.cut();
    expect(await outcome).toBe('failed');
  });

  test('of requests fails in the flow when its sender runs out of time', async () => {
    const { url, first, outcome } = await reader();
    const [clock, source] = [new VirtualClock(), new Readable({ objectMode: true, read() {} })];
    const failed = (await caller(url, join, { clock, configure: (g) => g.timeout('20s') })).failure(
      source,
    );
    source.push({});
    await first;
    await clock.advance('20s');
    expect([(await failed).status, await outcome, source.destroyed]).toEqual([
      'DEADLINE_EXCEEDED',
      'failed',
      true,
    ]);
  });

  test('of requests is acknowledged by an adapter only if all of it was read', async () => {
    const kind = 'inboundAdapter';
    const whole = await serve(join, joined, { kind });
    expect(await (await caller(whole.url, join)).ask(notes('a', 'b'))).toEqual({ text: '' });
    const lazy = await serve(join, () => undefined, { kind });
    expect((await (await caller(lazy.url, join)).failure(notes('a'))).status).toBe('INTERNAL');
    expect(logOf(lazy.context)).toMatch(/without reading all/);
  });

  test('of requests is no success if the server ends first, and is not sent again as empty', async () => {
    const source = plenty();
    const { failure } = await caller((await serve(join, () => ({}))).url, join);
    expect((await failure(source)).message).toMatch(/before all requests were sent/);
    expect(source.destroyed).toBe(true);
    expect((await failure(source)).message).toMatch(/an earlier call has read/);
    expect((await failure('text')).message).toMatch(/takes a list or a stream/);
  });

  test('of responses is freed when its reader leaves, and can be read once', async () => {
    const source = plenty();
    const { url, context } = await serve(spell, () => source);
    const stream = await (await caller(url, spell)).ask();
    for await (const note of stream) if (note.text) break;
    await until(() => source.destroyed);
    await expect(textsOf(stream)).rejects.toThrow(/can be read once/);
    expect(context.logged).toEqual([]);
  });

  test('of responses ends with the status of what its source throws', async () => {
    const { url } = await serve(chat, async function* (heard) {
      yield await joined(heard);
      throw new GrpcStatusError('ABORTED', 'Enough');
    });
    const reading = (await caller(url, chat)).ask(notes('a')).then(textsOf);
    await expect(reading).rejects.toMatchObject({ status: 'ABORTED', details: 'Enough' });
  });

  test('of responses outlasts the timeout, but not the deadline', async () => {
    const [clock, source] = [new VirtualClock(), new Readable({ objectMode: true, read() {} })];
    const configure = (g) => g.timeout('1s').deadline(() => new Date(clock.now() + 60_000));
    const { ask } = await caller((await serve(spell, () => source)).url, spell, {
      clock,
      configure,
    });
    const stream = (await ask())[Symbol.asyncIterator]();
    await clock.advance('59s');
    source.push({ text: 'a' });
    expect((await stream.next()).value).toEqual({ text: 'a' });
    await clock.advance('1s');
    await expect(stream.next()).rejects.toMatchObject({ status: 'DEADLINE_EXCEEDED' });
  });

  test.each(['server', 'client'])('of responses fails when the %s stops', async (side) => {
    const source = new Readable({ objectMode: true, read() {} });
    const server = await serve(spell, () => source, { server: { closeTimeout: 20 } });
    const client = await caller(server.url, spell);
    const reading = textsOf(await client.ask()).catch((error) => error);
    await { server, client }[side].context.stop();
    expect((await reading).code).toBe(side === 'server' ? 'GRPC_ERROR_RESPONSE' : 'WRONG_STATE');
    await until(() => source.destroyed);
  });
});
