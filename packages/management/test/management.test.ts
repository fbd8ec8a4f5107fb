import { Writable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import { Events } from '@millrace/adapters-events';
import {
  IntegrationFlows,
  MemoryStore,
  MessageBuilder,
  MessageChannels,
  Pollers,
} from '@millrace/dsl';
import {
  Management,
  prometheusRegistry,
  toMermaid,
  toSpringGraph,
  toSvg,
} from '@millrace/management';
import { VirtualClock } from '@millrace/testing';
import pino from 'pino';
import { createContext, drain, started } from '#test/context';
import { deferred, until } from '#test/waiting';

const id = (name) => (e) => e.id(name);
const failOn = (bad) => (n) => {
  if (n === bad) throw new Error(`${n} is bad`);
  return n;
};

async function managed(flows, options, contextOptions) {
  const context = createContext(contextOptions);
  const management = new Management(context, options);
  for (const [name, flow] of Object.entries(flows)) await context.register(name, flow.get());
  await context.start();
  const read = async () =>
    Object.fromEntries((await management.components()).map((each) => [each.id, each]));
  return { context, management, read };
}

describe('counts', () => {
  test.each([100, 30_000])('are exact for %i messages', async (length) => {
    const messages = Array.from({ length }, (_, n) => MessageBuilder.withPayload(n).build());
    const flow = IntegrationFlows.from(messages, id('in'))
      .transform((n) => n + 1, id('bump'))
      .filter((n) => n % 4 !== 0, id('keep'))
      .route(
        (n) => n % 2,
        (r) =>
          r
            .id('parity')
            .subFlowMapping(0, (f) => f.transform(String, id('even')))
            .subFlowMapping(1, (f) => f.enrichHeaders({ odd: true }, id('odd'))),
      )
      .handle(() => {}, id('end'));
    const { context, read } = await managed({ flow });
    await context.idle();
    const share = (part) => ({ messages: length * part });
    expect(await read()).toMatchObject({
      in: share(1),
      bump: share(1),
      keep: { ...share(1), filtered: length / 4 },
      parity: share(0.75),
      even: share(0.25),
      odd: share(0.5),
      end: share(0.75),
    });
  });

  test('begin at once in a flow that is already busy', async () => {
    const flow = IntegrationFlows.from('in')
      .transform((n) => n + 1, id('bump'))
      .handle(() => {}, id('end'));
    const context = await started({ flow });
    for (let n = 0; n < 12_000; n++) await context.send('in', n);
    const management = new Management(context);
    await context.send('in', 0);
    const counts = (await management.components()).map(({ id, messages }) => [id, messages]);
    expect(Object.fromEntries(counts)).toMatchObject({ bump: 1, end: 1 });
  });

  test('put an error where it arose, once, also if it is handled', async () => {
    const { context, management, read } = await managed({
      a: IntegrationFlows.from('in')
        .transform((n) => n, id('before'))
        .transform(failOn(1), (e) => e.id('check').errorChannel('mend'))
        .transform(async (n) => failOn(2)(n), id('last')),
      mend: IntegrationFlows.from('mend').handle(() => {}),
    });
    await Promise.allSettled([1, 2, 3, 4].map((n) => context.send('in', n)));
    expect(await read()).toMatchObject({
      in: { messages: 4, errors: 0 },
      before: { errors: 0 },
      check: { errors: 1, successRatio: 0.75 },
      last: { messages: 3, errors: 1 },
    });
    expect(management.recentErrors({ kind: 'step', id: 'last' })).toMatchObject([
      { reason: expect.stringContaining('2 is bad') },
    ]);
  });

  test('include what a source has parked', async () => {
    const flow = IntegrationFlows.from([1, 2], (e) =>
      e.id('in').redelivery((r) => r.maxAttempts(1)),
    ).handle(failOn(2));
    const { context, read } = await managed({ flow });
    await context.idle();
    expect((await read()).in).toMatchObject({ messages: 2, parked: 1 });
  });

  test('follow the first matching pattern, and statistics imply them', async () => {
    const flow = IntegrationFlows.from('in')
      .bridge(id('a1'))
      .bridge(id('a2'))
      .bridge(id('b'))
      .bridge(id('c'));
    const { context, read } = await managed({ flow }, { counts: ['!a2', 'a*'], statistics: ['b'] });
    await context.send('in', 1);
    const { a1, a2, b, c } = await read();
    expect([a1, a2, b, c].map(({ messages, latency }) => [messages, !!latency])).toEqual([
      [1, false],
      [undefined, false],
      [1, true],
      [undefined, false],
    ]);
  });

  test('outlast a replacement, begin anew after a removal, and end with their management', async () => {
    const flow = IntegrationFlows.from('in').bridge(id('log'));
    const { context, management, read } = await managed({ flow });
    await context.send('in', 1);
    await context.getRegistration('flow').replace(flow.get());
    await context.send('in', 2);
    expect((await read()).log.messages).toBe(2);
    await context.getRegistration('flow').destroy();
    await context.register('flow', flow.get());
    expect((await read()).log.messages).toBe(0);
    expect(() => new Management(context)).toThrow('already has a Management');
    management[Symbol.dispose]();
    await context.send('in', 3);
    expect((await read()).log.messages).toBe(0);
  });

  test('give a rate that fades', async () => {
    const clock = new VirtualClock();
    const { context, read } = await managed(
      { flow: IntegrationFlows.from('in').bridge(id('log')) },
      {},
      { clock },
    );
    for (let n = 0; n < 50; n++) await context.send('in', n);
    await clock.advance('10s');
    expect((await read()).log.rate).toBeCloseTo(5);
    await clock.advance('5m');
    expect((await read()).log.rate).toBeLessThan(0.01);
  });
});

test('statistics give the calls at work, and percentiles of those that ended', async () => {
  const gate = deferred();
  const { context, read } = await managed(
    {
      flow: IntegrationFlows.from('in').handle(
        (n) => (n < 2 ? gate.promise : undefined),
        id('work'),
      ),
    },
    { statistics: true },
  );
  const start = performance.now();
  const slow = [0, 1].map((n) => context.send('in', n));
  const waitingSince = performance.now();
  for (let n = 2; n < 100; n++) await context.send('in', n);
  expect((await read()).work.active).toBe(2);
  const waited = performance.now() - waitingSince;
  gate.resolve();
  await Promise.all(slow);
  const { active, latency } = (await read()).work;
  expect(active).toBe(0);
  expect(latency.p95).toBeLessThan(waited);
  expect(latency.p99).toBeGreaterThanOrEqual(waited);
  expect(latency.max).toBeLessThanOrEqual(performance.now() - start);
});

test('gauges show what waits, and Prometheus gets them', async () => {
  const { context, management, read } = await managed({
    groups: IntegrationFlows.from([1, 2, 3], id('in')).aggregate((a) =>
      a
        .id('gather')
        .correlationStrategy((n) => n % 2)
        .releaseStrategy(() => false)
        .groupTimeout('1h'),
    ),
    queue: IntegrationFlows.from('jobs').channel(MessageChannels.queue('waiting').capacity(5)),
    delay: IntegrationFlows.from('later').delay('pause', (d) => d.defaultDelay('1h')),
  });
  await Promise.all([context.send('jobs', 1), context.send('later', 1), context.idle()]);
  expect(await read()).toMatchObject({
    in: { unsettled: 3 },
    gather: { openGroups: 2, held: 3 },
    waiting: { depth: 1, remainingCapacity: 4 },
    pause: { depth: 1 },
  });
  const registry = prometheusRegistry(management);
  await registry.metrics();
  const lines = (await registry.metrics()).split('\n');
  expect(lines).toContain(
    'millrace_messages_total{flow="groups",name="gather",kind="step",type="aggregate"} 3',
  );
  expect(lines).toContain(
    'millrace_open_groups{flow="groups",name="gather",kind="step",type="aggregate"} 2',
  );
  expect(lines).toContain('millrace_parked_messages 0');
});

describe('health', () => {
  test('is not ready while a connection is lost, or once a shutdown has begun', async () => {
    const { context, management } = await managed({ flow: IntegrationFlows.from('in').log() });
    expect(await management.health()).toEqual({ live: true, ready: true, problems: [] });
    context.events.emit('connectionLost', { connection: 'db', error: new Error('Lost db.') });
    expect(await management.health()).toEqual({ live: true, ready: false, problems: ['Lost db.'] });
    context.events.emit('connectionRestored', { connection: 'db' });

    const seen = [];
    await management.shutdown({
      beforeShutdown: async () => seen.push((await management.health()).problems, context.running),
      afterShutdown: ({ drained }) => seen.push(drained, context.running),
    });
    expect(seen).toEqual([['The context is stopping.'], true, true, false]);
  });

  test('is not live while an aggregator holds all that a source may have', async () => {
    const clock = new VirtualClock();
    const flow = IntegrationFlows.from([1, 2, 3], (e) => e.id('in').maxUnsettled(2)).aggregate(
      (a) =>
        a
          .id('gather')
          .correlationStrategy(() => 1)
          .releaseStrategy(() => false)
          .sendPartialResultOnExpiry(),
    );
    const { context, management } = await managed({ flow }, {}, { clock });
    await clock.advance('1m');
    expect(await management.health()).toMatchObject({
      live: false,
      problems: [expect.stringContaining("waits at 'gather'")],
    });
    await context.groups('gather').expireMessageGroups(0);
    await until(async () => (await management.health()).live);
  });

  test('figures come though the store does not answer', async () => {
    const clock = new VirtualClock();
    const store = new MemoryStore();
    (await store.open({ clock })).deadLetters.size = () => new Promise(() => {});
    const { management } = await managed({}, {}, { clock, store });
    const counting = management.parkedCount();
    await clock.advance('2s');
    expect(await counting).toBeUndefined();
  });
});

describe('a control bus', () => {
  async function bus(flows, options) {
    const context = await started(
      { bus: IntegrationFlows.from('control').controlBus(), ...flows },
      options,
    );
    const headers = (controlBusArguments) => ({ controlBusArguments });
    return {
      context,
      tell: (command, ...args) => context.send('control', command, headers(args)),
      ask: (command, ...args) => context.sendAndReceive('control', command, headers(args)),
    };
  }

  test('works flows, steps, routers and pollers', async () => {
    const clock = new VirtualClock();
    const { context, tell, ask } = await bus(
      {
        ticks: IntegrationFlows.from(
          () => 'tick',
          (e) => e.id('my.source').poller(Pollers.fixedDelay('1h')),
        ).route(
          (word) => word,
          (r) => r.id('router').channelMapping('tick', 'a'),
        ),
        a: IntegrationFlows.from('a').channel(MessageChannels.queue('out')),
      },
      { clock },
    );
    await clock.advance(0);
    await tell('my.source.setFixedDelay', '1s');
    await drain(context, 'out');
    await clock.advance('3s');
    expect((await drain(context, 'out')).length).toBeGreaterThanOrEqual(3);
    await tell('ticks.pause');
    expect(context.getRegistration('ticks').state).toBe('paused');
    await tell('router.setChannelMapping', 'tock', 'a');
    expect(Object.keys(await ask('router.getChannelMappings'))).toEqual(['tick', 'tock']);
    await tell('@router.stop()');
    expect(await ask('router.isRunning')).toBe(false);
  });

  test('calls only what is offered, and says what is', async () => {
    const { context, ask } = await bus({ orders: IntegrationFlows.from('in').log() });
    const withdraw = context.operations.add('prices', { double: (n) => n * 2 });
    expect(await ask('prices.double', 4)).toBe(8);
    for (const name of ['constructor', 'replace', 'toString'])
      await expect(ask(`orders.${name}`)).rejects.toThrow(/has no operation.*pause/);
    await expect(ask('ordrs.pause')).rejects.toThrow("'orders'");
    await expect(ask('pause')).rejects.toThrow('component.operation');
    await expect(ask(7)).rejects.toThrow('must be a text');
    withdraw();
    await expect(ask('prices.double', 4)).rejects.toThrow("named 'prices'");
  });
});

test('flows can poll metrics, act on them and hear the events', async () => {
  const clock = new VirtualClock();
  const { context, management } = await managed(
    { intake: IntegrationFlows.from('in').channel(MessageChannels.queue('work')) },
    {},
    { clock },
  );
  const heard = [];
  await context.register(
    'events',
    IntegrationFlows.from(Events.fromContext('flowPaused'))
      .handle((event) => heard.push(event))
      .get(),
  );
  const guard = IntegrationFlows.from(() => management.components('intake'))
    .filter((all) => all.some(({ depth }) => depth > 0))
    .transform(() => 'intake.pause')
    .controlBus();
  await context.register('guard', guard.get());
  await context.send('in', 1);
  await clock.advance('2s');
  expect(heard).toEqual([{ flowId: 'intake' }]);
});

test('pino can be the logger', async () => {
  const entries = [];
  const logger = pino(
    { level: 'warn' },
    new Writable({ write: (line, _, done) => done(void entries.push(JSON.parse(line))) }),
  );
  const context = await started(
    {
      flow: IntegrationFlows.from(MessageChannels.queue('in'))
        .log()
        .handle(failOn('4111'), id('charge')),
    },
    { logger },
  );
  await context.send('in', '4111', { authorization: 'Basic abc' });
  await context.idle();
  expect(entries).toMatchObject([
    { level: 50, msg: expect.stringContaining('[charge]'), err: { code: expect.any(String) } },
  ]);
  expect(JSON.stringify(entries)).not.toContain('Basic abc');
});

describe('the graph', () => {
  const odd = 'a"<b>&]';
  const flows = {
    main: IntegrationFlows.from('in')
      .filter(Boolean, (e) => e.id('keep').discardChannel('bin').errorChannel('bin'))
      .route(String, (r) => r.id('pick').channelMapping(odd, 'bin')),
    bin: IntegrationFlows.from('bin').bridge(id(odd)),
  };

  test("has Spring's form, with a channel between any two endpoints", async () => {
    const { context, management } = await managed(flows);
    await context.send('in', 0);
    const { contentDescriptor, nodes, links } = toSpringGraph(context.graph(), {
      name: 'shop',
      statuses: await management.components(),
    });
    const nameOf = (nodeId) => nodes.find((node) => node.nodeId === nodeId).name;
    expect(contentDescriptor).toMatchObject({
      name: 'shop',
      provider: 'millrace',
      providerFormatVersion: 1,
    });
    expect(nodes).toContainEqual(
      expect.objectContaining({
        name: 'keep',
        input: 'in',
        output: 'pick.channel',
        errors: 'bin',
        stats: expect.objectContaining({ filtered: 1 }),
      }),
    );
    expect(
      links.map(({ from, to, type }) => `${nameOf(from)} ${type} ${nameOf(to)}`).sort(),
    ).toEqual([
      `bin input ${odd}`,
      'in input keep',
      'keep discard bin',
      'keep error bin',
      'keep output pick.channel',
      'pick route bin',
      'pick.channel input pick',
    ]);
  });

  test('keeps names as text in Mermaid and SVG', async () => {
    const graph = (await started(flows)).graph();
    expect(toMermaid(graph)).toContain('-->|"a#34;#60;b#62;#38;#93;"|');
    expect(toSvg(graph)).toContain('>a&#34;&#60;b&#62;&#38;]<');
    expect(toMermaid(graph) + toSvg(graph)).not.toMatch(/<b>|NaN|undefined/);
    expect(toSvg({ nodes: [], links: [] })).toContain('width="0"');
  });
});
