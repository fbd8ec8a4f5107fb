import { once } from 'node:events';
import { Agent } from 'node:http';
import { describe, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { deferred, until } from '#test/waiting';
import { asItIs, begin, defer, from, gateway, serve, startPeer } from './rig.js';

const named = (server, path, name) =>
  from(Http.inboundGateway(server, path))
    .handle(() => name)
    .get();

/** Resolves once the server has asked for the body. */
async function invited(url) {
  const upload = begin(url, {
    method: 'POST',
    headers: { expect: '100-continue', 'content-type': 'text/plain' },
  });
  await once(upload.request, 'continue');
  return upload;
}

describe('on a listening server', () => {
  test('a route comes with its flow, answers 503 while that is stopped, and goes with it', async () => {
    const { server, context, call } = await serve((server) => named(server, '/stays', 'stays'));
    expect((await call('/new')).status).toBe(404);
    const flow = await context.register('new', named(server, '/new', 'first'));
    expect((await call('/new')).text).toBe('first');
    await flow.stop();
    expect(await call('/new')).toMatchObject({
      status: 503,
      json: { detail: 'Endpoint is stopped' },
      headers: { 'retry-after': '1' },
    });
    await flow.start();
    expect((await call('/new')).text).toBe('first');
    await flow.destroy();
    expect((await call('/new')).status).toBe(404);
    await context.register('other', named(server, '/new', 'second'));
    expect([(await call('/new')).text, (await call('/stays')).text]).toEqual(['second', 'stays']);
  });

  test('a route that is taken is refused, with both flows named, and claims nothing', async () => {
    const { server, context, call } = await serve((server) =>
      named(server, '/orders/{id}', 'first'),
    );
    const rival = from(Http.inboundGateway(server, '/free', '/orders/{number}')).handle(() => '');
    await expect(context.register('rival', rival.get())).rejects.toThrow(
      /'rival' cannot serve GET \/orders\/\{number\}.*'flow0'/,
    );
    expect([(await call('/orders/1')).text, (await call('/free')).status]).toEqual(['first', 404]);
  });

  test('a stopped flow does not leave its requests to one that asks less of them', async () => {
    const { flow, call } = await serve((server) => [
      from(Http.inboundGateway(server, '/').params('test')).handle(() => 'rehearsal'),
      named(server, '/', 'real'),
    ]);
    await flow.stop();
    expect([(await call('/?test')).status, (await call('/')).text]).toEqual([503, 'real']);
  });

  test('a new version may move to another path, and one that cannot start changes nothing', async () => {
    const { server, flow, call } = await serve((server) => [
      named(server, '/a', 'v1'),
      named(server, '/taken', ''),
    ]);
    await expect(flow.replace(named(server, '/taken', 'v2'))).rejects.toThrow('cannot serve');
    expect((await call('/a')).text).toBe('v1');
    await flow.replace(named(server, '/b', 'v3'));
    expect([(await call('/a')).status, (await call('/b')).text]).toEqual([404, 'v3']);
  });

  test('a body that arrives while its flow is replaced goes to the new version', async () => {
    const { server, flow, url } = await serve((server) => named(server, '/', 'old'));
    const { request, answer } = await invited(url);
    request.write('first ');
    await flow.replace(
      from(Http.inboundGateway(server, '/'))
        .handle((text) => `new: ${text}`)
        .get(),
    );
    request.end('second');
    expect((await answer()).text).toBe('new: first second');
  });

  test.each([
    ['inboundGateway', 'a new', false],
    ['inboundGateway', 'the same', true],
    ['inboundAdapter', 'a new', false],
  ])(
    'an %s that is replaced under load, with %s spec, handles each request once',
    async (kind, _, isShared) => {
      const handled = [];
      let spec;
      const version = (server, name) =>
        from((spec = (isShared && spec) || Http[kind](server, '/orders')), (e) => e.maxUnsettled(4))
          .channel(MessageChannels.executor().concurrency(4))
          .handle(async (n) => {
            await new Promise(setImmediate);
            handled.push({ n, name });
            return n;
          })
          .get();
      const { server, context, flow, call } = await serve((server) => version(server, 0));
      const agent = new Agent({ keepAlive: true });
      defer(() => agent.destroy());
      const wrong = [];
      let [sent, isOver] = [0, false];
      const callers = Array.from({ length: 8 }, async () => {
        while (!isOver) {
          const n = sent++;
          const { status, text } = await call('/orders', { json: n, agent });
          if (status !== 200 || (text && text !== String(n))) wrong.push({ n, status, text });
        }
      });
      for (let name = 1; name <= 15; name++) {
        const neighbour = await context.register('neighbour', named(server, `/orders/${name}`, ''));
        await flow.replace(version(server, name));
        await neighbour.destroy();
        await until(() => handled.some((each) => each.name === name));
      }
      isOver = true;
      await Promise.all(callers);
      expect(wrong).toEqual([]);
      expect(handled.map(({ n }) => n).sort((a, b) => a - b)).toEqual([...Array(sent).keys()]);
    },
  );
});

describe('a flow without room', () => {
  async function full(kind) {
    const [clock, work, handled] = [new VirtualClock(), deferred(), []];
    const served = await serve(
      (server) =>
        from(Http[kind](server, '/').requestTimeout('5s'), (e) => e.maxUnsettled(1)).handle(
          (text) => (handled.push(text), work.promise),
        ),
      { clock },
    );
    const late = await invited(served.url);
    const first = served.call('/', { body: 'first', type: 'text/plain' });
    await until(() => handled.length);
    const timers = clock.pendingTimers;
    const waiting = (count) => until(() => clock.pendingTimers === timers + count);
    return {
      ...served,
      clock,
      handled,
      late,
      waiting,
      finish: () => (work.resolve('done'), first),
    };
  }

  test.each(['inboundGateway', 'inboundAdapter'])(
    'behind an %s answers 503 after the request timeout, also if it filled during the upload',
    async (kind) => {
      const { call, clock, handled, late, waiting, finish } = await full(kind);
      late.request.end('late');
      const second = call('/', { body: 'second' });
      await waiting(2);
      await clock.advance('5s');
      expect([(await late.answer()).status, (await second).status]).toEqual([503, 503]);
      await finish();
      expect(handled).toEqual(['first']);
    },
  );

  test('takes those that have waited, but none whose caller has left', async () => {
    const { call, handled, late, waiting, finish } = await full('inboundAdapter');
    late.request.end('left');
    const second = call('/', { body: 'second', type: 'text/plain' });
    await waiting(2);
    late.request.destroy();
    await waiting(1);
    await finish();
    expect((await second).status).toBe(200);
    expect(handled).toEqual(['first', 'second']);
  });

  test('because it is paused keeps requests until it resumes', async () => {
    const clock = new VirtualClock();
    const { call, flow, seen } = await gateway(asItIs, undefined, { clock });
    await flow.pause();
    const answer = call('/', { json: 1 });
    await until(() => clock.pendingTimers);
    expect(seen).toEqual([]);
    await flow.resume();
    expect((await answer).json).toBe(1);
  });
});

describe('a stop', () => {
  test('ends intake, lets five requests finish their calls and answers them, and then closes', async () => {
    const [peer, work] = [await startPeer(), deferred()];
    let inside = 0;
    const { context, call, server } = await serve((server) =>
      from(Http.inboundAdapter(server, '/'))
        .channel(MessageChannels.executor().concurrency(5))
        .handle((n) => (inside++, work.promise.then(() => n)))
        .handle(Http.outboundAdapter(peer.url)),
    );
    const answers = [1, 2, 3, 4, 5].map((json) => call('/', { json }));
    await until(() => inside === 5);
    const stop = context.stop({ grace: '20s' });
    expect((await call('/', { json: 6 })).status).toBe(503);
    work.resolve();
    expect(await stop).toMatchObject({ drained: true, unacknowledged: 0 });
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual(Array(5).fill(200));
    expect(peer.requests.map(({ json }) => json).sort()).toEqual([1, 2, 3, 4, 5]);
    await until(() => peer.requests.every(({ socket }) => socket.destroyed));
    expect(() => server.url).toThrow('no address');
  });

  test.each(['inboundGateway', 'inboundAdapter'])(
    'that outlasts its grace reports the request of an %s, which gets 503',
    async (kind) => {
      let isInside = false;
      const { context, call } = await serve((server) =>
        from(Http[kind](server, '/')).handle(() => ((isInside = true), deferred().promise)),
      );
      const answer = call('/', { json: 1 });
      await until(() => isInside);
      expect(await context.stop({ grace: 0 })).toMatchObject({ drained: false, unacknowledged: 1 });
      expect((await answer).status).toBe(503);
    },
  );

  test('is not held up by idle connections, and the context can start again', async () => {
    const { context, call, server } = await gateway(asItIs, undefined, {
      server: { closeTimeout: '1h' },
    });
    const agent = new Agent({ keepAlive: true });
    await call('/', { agent });
    await context.stop();
    await until(() => Object.keys(agent.freeSockets).length === 0);
    await context.start();
    expect(await (await fetch(`${server.url}/?a=1`)).json()).toEqual({ a: ['1'] });
  });
});

test('a port that is in use fails the start, naming it', async () => {
  const { port } = await startPeer();
  await expect(gateway(asItIs, undefined, { server: { port } })).rejects.toThrow(
    new RegExp(`127.0.0.1:${port}.*EADDRINUSE`),
  );
});
