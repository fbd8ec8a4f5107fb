import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { createContext, drain, started } from '#test/context';
import { manualProducer } from '#test/producer';
import { fakeBroker, fakeConnection, fakeOutbound } from '#test/stand-ins';
import { deferred, until } from '#test/waiting';

async function relay() {
  const events = [];
  const connection = fakeConnection(events);
  const broker = fakeBroker(events, connection);
  const work = deferred();
  const flow = IntegrationFlows.from(broker.source, (s) => s.id('in'))
    .channel(MessageChannels.executor())
    .handle((payload) => work.promise.then(() => payload))
    .handle(fakeOutbound(connection, (payload) => events.push(`sent ${payload}`)));
  return { events, broker, work, context: await started({ flow }) };
}

test('a stop ends intake, finishes and acknowledges what is under way, and only then closes connections', async () => {
  const { events, broker, work, context } = await relay();
  for (const n of [1, 2, 3, 4, 5]) void broker.publish(n);
  const stopped = context.stop({ grace: '20s' });
  await until(() => broker.intake.signal.aborted);
  await broker.publish('late');
  work.resolve();

  expect(await stopped).toEqual({ drained: true, unacknowledged: 0, held: 0, details: [] });
  expect(events.slice(0, 2)).toEqual(['open', 'released late']);
  expect(events.slice(2, -1).sort()).toEqual(
    ['acknowledged', 'sent'].flatMap((what) => [1, 2, 3, 4, 5].map((n) => `${what} ${n}`)),
  );
  expect(events.at(-1)).toBe('close');
});

test('work that outlasts the grace period is reported, and its message stays unacknowledged', async () => {
  const { events, broker, work, context } = await relay();
  void broker.publish('slow');

  expect(await context.stop({ grace: 20 })).toMatchObject({
    drained: false,
    unacknowledged: 1,
    details: [{ id: 'in', count: 1 }],
  });
  expect(context.logged).toContainEqual(
    expect.objectContaining({
      level: 'warn',
      text: expect.stringContaining('outlasted the grace period'),
    }),
  );
  work.resolve();
  await context.idle();
  expect(events).toEqual(['open', 'released slow', 'close']);
});

test('a stop aborts the signal of work that it gives up on', async () => {
  const reason = deferred();
  const wait = (_payload, _headers, { signal }) =>
    new Promise(() => signal.addEventListener('abort', () => reason.resolve(signal.reason)));
  const context = await started({
    flow: IntegrationFlows.from('in').channel(MessageChannels.executor()).handle(wait),
  });
  await context.send('in', 1);
  await context.stop({ grace: 10 });
  expect(await reason.promise).toMatchObject({ name: 'LifecycleError' });
});

test('a stop waits for a delay that falls due within the grace period, and reports a later one', async () => {
  const flow = IntegrationFlows.from('in')
    .delay('wait', (d) => d.delayFunction((delay) => delay))
    .channel(MessageChannels.queue('out'));
  const context = await started({ flow });
  await context.send('in', '20ms');
  await context.send('in', '1h');
  expect((await context.stop({ grace: '10s' })).details).toContainEqual({ id: 'wait', count: 1 });
  expect(await drain(context, 'out')).toEqual(['20ms']);
});

test('sources stop by phase, so that a flow that others call is there until they have drained', async () => {
  const [caller, callee] = [manualProducer(), manualProducer()];
  const work = deferred();
  const context = await started({
    caller: IntegrationFlows.from(caller).handle((payload) =>
      work.promise.then(() => callee.emit(payload)),
    ),
    callee: IntegrationFlows.from(callee, (s) => s.phase(-1)).handle(() => undefined),
  });
  const receipt = caller.track('a');
  const stopped = context.stop();
  await until(() => caller.signal.aborted);
  work.resolve();
  await stopped;
  expect(receipt.state).toBe('settled');
});

test('a context can start again, with what waited in its queues and groups', async () => {
  const pairs = (a) => a.correlationStrategy(() => 1).releaseStrategy(({ size }) => size === 2);
  const context = await started({
    flow: IntegrationFlows.from('in').aggregate(pairs).channel(MessageChannels.queue('out')),
  });
  for (const n of [1, 2, 3]) await context.send('in', n);
  expect(await context.stop()).toMatchObject({ held: 2 });
  await expect(context.send('in', 4)).rejects.toThrow('not running');

  await context.start();
  await context.send('in', 4);
  expect(await drain(context, 'out')).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test('a start that fails closes what it had opened, and can be tried again', async () => {
  const [good, bad] = [[], []];
  const unreachable = Object.assign(fakeConnection(bad, 'amqp://app:hunter2@broker'), {
    failure: new Error('refused'),
  });
  const context = createContext();
  await context.register(
    'a',
    IntegrationFlows.from('a')
      .handle(fakeOutbound(fakeConnection(good), () => 1))
      .get(),
  );
  await context.register(
    'b',
    IntegrationFlows.from('b')
      .handle(
        fakeOutbound(unreachable, () => 1),
        (e) => e.id('publish'),
      )
      .get(),
  );

  await expect(context.start()).rejects.toThrow(
    '[publish] Cannot open amqp://app:***@broker: refused',
  );
  expect(good).toEqual(['open', 'close']);
  unreachable.failure = undefined;
  await context.start();
  expect(context.running).toBe(true);
});

test('a lost connection is made again with growing pauses, while sends wait for it', async () => {
  const [events, clock] = [[], new VirtualClock()];
  const connection = fakeConnection(events);
  const context = await started(
    { flow: IntegrationFlows.from('in').handle(fakeOutbound(connection, (n) => events.push(n))) },
    { clock },
  );
  connection.failure = new Error('refused');
  connection.lose(new Error('reset'));
  const sent = context.send('in', 1);
  await clock.advance('700ms');
  expect(events).toEqual(['open', 'close', 'open', 'open', 'open']);

  connection.failure = undefined;
  await clock.advance('1s');
  await sent;
  expect(events.slice(5)).toEqual(['open', 1]);
});

test('after a stop, no timer keeps the process alive', async () => {
  const program = `
    import { IntegrationContext, IntegrationFlows, MemoryStore, MessageChannels, Pollers, consoleLogger } from './packages/dsl/dist/index.js';
    for (const store of [undefined, new MemoryStore()]) {
      const context = new IntegrationContext({ store, logger: consoleLogger('silent') });
      const flows = [
        IntegrationFlows.from(() => 1, (e) => e.poller(Pollers.fixedDelay('1h'))).delay('later', (d) => d.defaultDelay('1h')),
        IntegrationFlows.from([1]).aggregate((a) => a.id('open').correlationStrategy(() => 1).groupTimeout('1h')),
        IntegrationFlows.from([1]).handle(() => Promise.reject(new Error('no'))),
        IntegrationFlows.from('calls').channel(MessageChannels.queue('unread')),
      ];
      for (const flow of flows) await context.registration(flow.get()).register();
      await context.start();
      const waits = [context.sendAndReceive('calls', 1, {}, { timeout: '1h' }), context.idle()];
      const settled = Promise.allSettled(waits);
      await context.stop({ grace: '50ms' });
      await settled;
    }
    console.log('stopped');`;
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', program],
    { timeout: 25_000 },
  );
  expect(stdout).toBe('stopped\n');
});
