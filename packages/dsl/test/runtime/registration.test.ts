import { describe, expect, test } from '@jest/globals';
import { IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { createContext, drain, started } from '#test/context';
import { manualProducer } from '#test/producer';
import { fakeConnection, fakeOutbound } from '#test/stand-ins';
import { deferred } from '#test/waiting';

const doubling = IntegrationFlows.define((f) =>
  f.transform(
    (n) => n * 2,
    (e) => e.id('double'),
  ),
);

describe('a flow that is registered in a live context', () => {
  test('starts at once, and is listed', async () => {
    const context = await started({});
    const registration = await context.register('math', doubling);
    expect(await registration.sendAndReceive(21)).toBe(42);
    expect(await context.sendAndReceive('math.input', 1)).toBe(2);
    expect(context.registrations().map(({ id, state }) => [id, state])).toEqual([
      ['math', 'running'],
    ]);
    expect(context.getRegistration('math')).toBe(registration);
  });

  test('waits to be started if told to, and gets an id if it has none', async () => {
    const producer = manualProducer();
    const context = await started({});
    const registration = await context
      .registration(IntegrationFlows.from(producer).log().get())
      .autoStartup(false)
      .register();
    expect([registration.id, registration.state, producer.starts]).toEqual([
      'flow#0',
      'stopped',
      0,
    ]);

    await Promise.all([registration.start(), registration.start()]);
    await Promise.all([registration.stop(), registration.stop()]);
    await registration.start();
    expect([producer.starts, producer.stops]).toEqual([2, 1]);
  });

  test('can be registered once per tenant, with its own state and ids', async () => {
    const counting = IntegrationFlows.define((f) =>
      f.aggregate((a) =>
        a
          .id('pairs')
          .correlationStrategy(() => 1)
          .releaseStrategy(({ size }) => size === 2),
      ),
    );
    const context = await started({});
    const [a, b] = await Promise.all(
      ['a', 'b'].map((id) => context.registration(counting).id(id).useFlowIdAsPrefix().register()),
    );
    await a.send('a1');
    await b.send('b1');
    expect(await a.sendAndReceive('a2')).toEqual(['a1', 'a2']);
    expect(await context.groups('b.pairs').list()).toMatchObject([{ size: 1 }]);
  });

  test('announces each change of state', async () => {
    const context = await started({});
    const names = [
      'flowStarted',
      'flowRegistered',
      'flowPaused',
      'flowResumed',
      'flowReplaced',
      'flowStopped',
      'flowDestroyed',
    ];
    const heard = [];
    for (const name of names)
      context.events.on(name, ({ flowId }) => heard.push(`${name} ${flowId}`));
    const registration = await context.register('math', doubling);
    for (const change of ['pause', 'resume', 'replace', 'destroy'])
      await registration[change](change === 'replace' ? doubling : undefined);
    expect(heard).toEqual(names.map((name) => `${name} math`));
  });
});

describe('a registration that fails', () => {
  test('its checks leaves nothing behind, and disturbs no other flow', async () => {
    const context = await started({ math: doubling });
    const before = context.graph();
    await expect(
      context.register('other', IntegrationFlows.from('in').log().channel('nowhere').get()),
    ).rejects.toThrow('nowhere');
    await expect(context.register('other', doubling)).rejects.toThrow(
      "The id 'double' is a duplicate",
    );
    await expect(context.register('math', IntegrationFlows.from('in').log().get())).rejects.toThrow(
      'already registered',
    );

    expect(context.graph()).toEqual(before);
    expect(() => context.channel('in')).toThrow('No channel');
    expect(await context.sendAndReceive('math.input', 1)).toBe(2);
  });

  test('to start closes what it opened, disposes of its resources, and frees its names', async () => {
    const events = [];
    const context = await started({});
    const broken = { start: () => Promise.reject(new Error('no licence')) };
    const flowFrom = (source) =>
      IntegrationFlows.from(source)
        .channel('middle')
        .handle(
          fakeOutbound(fakeConnection(events), () => 1),
          (e) => e.id('out'),
        )
        .get();

    await expect(
      context
        .registration(flowFrom(broken))
        .id('f')
        .addResource(() => events.push('disposed'))
        .register(),
    ).rejects.toThrow('no licence');
    expect(events).toEqual(['open', 'close', 'disposed']);
    expect(context.registrations()).toEqual([]);
    expect((await context.register('f', flowFrom(manualProducer()))).state).toBe('running');
  });
});

describe('a paused flow', () => {
  test('makes its senders wait, finishes what it has, and goes on in order', async () => {
    const [seen, work] = [[], deferred()];
    const flow = IntegrationFlows.from('in')
      .channel(MessageChannels.queue())
      .handle((n) => work.promise.then(() => void seen.push(n)));
    const context = await started({ flow });
    const registration = context.getRegistration('flow');
    await context.send('in', 1);
    await registration.pause();
    const sends = [2, 3].map((n) => context.send('in', n));
    work.resolve();
    await new Promise(setImmediate);
    expect([registration.state, seen]).toEqual(['paused', [1]]);

    await registration.resume();
    await Promise.all(sends);
    await context.idle();
    expect(seen).toEqual([1, 2, 3]);
  });

  test('is not polled', async () => {
    const clock = new VirtualClock();
    let polls = 0;
    const context = await started(
      { flow: IntegrationFlows.from(() => ++polls).channel('nullChannel') },
      { clock },
    );
    await clock.advance('1500ms');
    await context.getRegistration('flow').pause();
    await clock.advance('10s');
    expect(polls).toBe(2);

    await context.getRegistration('flow').resume();
    await clock.advance('1s');
    expect(polls).toBe(3);
  });
});

describe('destroying a flow', () => {
  test('drains it first', async () => {
    const [seen, work] = [[], deferred()];
    const context = await started({});
    const flow = IntegrationFlows.from(MessageChannels.queue('in')).handle((n) =>
      work.promise.then(() => void seen.push(n)),
    );
    const registration = await context.register('f', flow.get());
    for (const n of [1, 2, 3]) await registration.send(n);
    const destroyed = registration.destroy();
    work.resolve();

    expect(await destroyed).toMatchObject({ drained: true, held: 0 });
    expect(seen).toEqual([1, 2, 3]);
    await expect(registration.send(4)).rejects.toThrow('destroyed');
    await expect(registration.start()).rejects.toThrow('destroyed');
  });

  test('parks what it still held, so that nothing is lost', async () => {
    const context = await started({
      f: IntegrationFlows.from('in')
        .delay((d) => d.defaultDelay('1h'))
        .log(),
    });
    await context.send('in', 'reminder');
    await context.getRegistration('f').destroy();
    await context.idle();
    expect(await context.deadLetters.list()).toMatchObject([{ message: { payload: 'reminder' } }]);
  });

  test('leaves a channel that another flow uses, with its messages', async () => {
    const out = MessageChannels.queue('out');
    const context = await started({
      a: IntegrationFlows.from('a').channel(out),
      b: IntegrationFlows.from('b').channel('out'),
    });
    await context.send('a', 1);
    await context.getRegistration('a').destroy();
    await context.send('b', 2);
    expect(await drain(context, 'out')).toEqual([1, 2]);
  });

  test('stops and disposes of its resources, last first', async () => {
    const events = [];
    const resource = (name) =>
      Object.fromEntries(
        [['start'], ['stop'], [Symbol.asyncDispose, 'dispose']].map(([key, word = key]) => [
          key,
          () => events.push(`${word} ${name}`),
        ]),
      );
    const context = await started({});
    const registration = await context
      .registration(doubling)
      .addResource(resource('a'), resource('b'))
      .register();
    await registration.destroy();
    expect(events).toEqual(['start a', 'start b', 'stop b', 'stop a', 'dispose b', 'dispose a']);
  });

  test('five thousand times leaves no channel, timer, listener or connection, and frees each id', async () => {
    const [events, clock] = [[], new VirtualClock()];
    const context = await started({}, { clock });
    let handled = 0;
    const flow = IntegrationFlows.from(
      () => 'tick',
      (e) => e.poller(Pollers.fixedDelay('1s')),
    )
      .channel(MessageChannels.queue())
      .handle(fakeOutbound(fakeConnection(events), () => handled++))
      .get();
    for (let n = 0; n < 5000; n++) {
      const registration = await context.register(`tenant-${n % 4000}`, flow);
      await context.idle();
      await registration.destroy();
    }
    await clock.advance('1h');

    expect(handled).toBe(5000);
    expect(events.filter((event) => event === 'close')).toHaveLength(5000);
    expect([
      context.graph().nodes,
      context.registrations(),
      context.events.eventNames(),
      clock.pendingTimers,
    ]).toEqual([[], [], [], 0]);
  }, 120_000);
});

test('`await using` destroys a registration, and stops a context', async () => {
  const context = createContext();
  {
    await using running = context;
    await running.start();
    {
      await using registration = await running.register('math', doubling);
      expect(await registration.sendAndReceive(2)).toBe(4);
    }
    expect(running.registrations()).toEqual([]);
  }
  expect(context.running).toBe(false);
});

test('one flow runs in two contexts that share nothing', async () => {
  const flow = IntegrationFlows.from('in').channel(MessageChannels.queue('out')).get();
  const [a, b] = [await started({ flow }), await started({ flow })];
  await a.send('in', 1);
  expect([await drain(b, 'out'), await drain(a, 'out')]).toEqual([[], [1]]);
});
