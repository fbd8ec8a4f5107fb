import { EventEmitter, getEventListeners } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import { Events } from '@millrace/adapters-events';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';

const { from } = IntegrationFlows;

async function listening(source, configure = (e) => e) {
  const seen = [];
  const flow = from(source, configure).handle((p, { event_name }) => seen.push([event_name, p]));
  return { seen, context: await started({ flow }) };
}

describe('the inbound adapter', () => {
  test('gives the first argument of each named event, or else its name', async () => {
    const shop = new EventEmitter();
    const { seen } = await listening(Events.inboundAdapter(shop, 'sold', 'closed', 'sold'));
    shop.emit('sold', 'tea', 2);
    shop.emit('returned', 'tea');
    shop.emit('sold', null);
    shop.emit('closed');
    expect(seen).toEqual([
      ['sold', 'tea'],
      ['sold', null],
      ['closed', 'closed'],
    ]);
  });

  test('makes a payload of all the arguments, and parks an event for which that fails', async () => {
    const shop = new EventEmitter();
    const source = Events.inboundAdapter(shop, 'sold').payload((item, n) => item.repeat(n));
    const { seen, context } = await listening(source);
    shop.emit('sold', 'tea', -1);
    shop.emit('sold', 'tea', 2);
    await context.idle();
    expect(seen).toEqual([['sold', 'teatea']]);
    expect(await context.deadLetters.size()).toBe(1);
  });

  test('hears an event target', async () => {
    const target = new EventTarget();
    const event = new Event('ping');
    const { seen } = await listening(Events.inboundAdapter(target, 'ping'));
    target.dispatchEvent(event);
    expect(seen).toEqual([['ping', event]]);
  });

  test.each([EventEmitter, EventTarget])('leaves no listener on an %p', async (Kind) => {
    const emitter = new Kind();
    const { context } = await listening(Events.inboundAdapter(emitter, 'ping'));
    expect(getEventListeners(emitter, 'ping')).toHaveLength(1);
    await context.getRegistration('flow').stop();
    expect(getEventListeners(emitter, 'ping')).toHaveLength(0);
  });

  test('gives each event to exactly one version of a flow that is being replaced', async () => {
    const shop = new EventEmitter();
    const seen = [];
    const version = () => from(Events.inboundAdapter(shop, 'sold')).handle((n) => seen.push(n));
    const context = await started({ flow: version() });
    let count = 0;
    let replaced = false;
    const replacing = context.getRegistration('flow').replace(version().get());
    void replacing.finally(() => (replaced = true));
    while (!replaced) {
      shop.emit('sold', count++);
      await (count % 200 ? undefined : new Promise(setImmediate));
    }
    shop.emit('sold', count++);
    await context.idle();
    expect(seen).toEqual([...Array(count).keys()]);
    expect(shop.listenerCount('sold')).toBe(1);
  });

  test('keeps the events that come while its flow is paused', async () => {
    const shop = new EventEmitter();
    const { seen, context } = await listening(Events.inboundAdapter(shop, 'sold'));
    await context.getRegistration('flow').pause();
    shop.emit('sold', 'tea');
    expect(seen).toEqual([]);
    await context.getRegistration('flow').resume();
    await until(() => seen.length === 1);
  });

  test('is refused without an emitter or a name', async () => {
    await expect(listening(Events.inboundAdapter({}))).rejects.toThrow(
      /name at least one event[^]*expected an event emitter/,
    );
  });
});

describe('a full backlog', () => {
  async function full(configure = (spec) => spec) {
    const shop = new EventEmitter();
    const work = deferred();
    const seen = [];
    const source = configure(Events.inboundAdapter(shop, 'sold').backlog(2));
    const flow = from(source, (e) => e.maxUnsettled(1)).handle(async (n) => {
      seen.push(n);
      await work.promise;
    });
    const context = await started({ flow });
    for (const n of [1, 2, 3]) shop.emit('sold', n);
    return { shop, seen, context, finish: work.resolve };
  }

  test('throws at the emitter, and takes events again once there is room', async () => {
    const { shop, seen, finish } = await full();
    expect(() => shop.emit('sold', 4)).toThrow(/'sold' was refused, since 3 are unfinished/);
    finish();
    await until(() => seen.length === 3);
    shop.emit('sold', 5);
    await until(() => seen.length === 4);
    expect(seen).toEqual([1, 2, 3, 5]);
  });

  test('gives the event to onOverflow', async () => {
    const spilt = [];
    const { shop, finish } = await full((spec) => spec.onOverflow((...each) => spilt.push(each)));
    shop.emit('sold', 4, 'more');
    finish();
    expect(spilt).toEqual([[[4, 'more'], 'sold']]);
  });

  test('is parked when the flow stops', async () => {
    const { context, finish } = await full();
    const stopping = context.getRegistration('flow').stop();
    await until(async () => (await context.deadLetters.size()) === 2);
    finish();
    expect(await stopping).toMatchObject({ drained: true });
  });
});

describe("the context's events", () => {
  test('reach a flow, from the start on', async () => {
    const { seen, context } = await listening(Events.fromContext('started', 'flowRegistered'));
    await context.register('late', from('in').nullChannel().get());
    await context.idle();
    expect(seen).toEqual([
      ['started', {}],
      ['flowRegistered', { flowId: 'late' }],
    ]);
  });

  test('do not tell a flow of its own parked messages', async () => {
    const origins = [];
    const once = (id) => (e) => e.id(id).redelivery((r) => r.maxAttempts(1));
    const context = await started({
      alerts: from(Events.fromContext('parked'), once('alerts')).handle(({ origin }) => {
        origins.push(origin);
        throw new Error('The pager is down too.');
      }),
      orders: from(['order'], once('orders')).handle(() => Promise.reject(new Error('No stock.'))),
    });
    await context.idle();
    expect(origins).toEqual(['orders']);
    expect(await context.deadLetters.size()).toBe(2);
  });

  test("cannot include 'stopped'", async () => {
    await expect(listening(Events.fromContext('stopped'))).rejects.toThrow(/no flow runs once/);
  });
});

describe('the outbound adapter', () => {
  const sending = (adapter) => started({ out: from('out').handle(adapter) });

  test('names the event after the message', async () => {
    const seen = [];
    const shop = new EventEmitter().on('tea', (...args) => seen.push(args));
    const context = await sending(Events.outboundAdapter(shop, ({ kind }) => kind));
    await context.send('out', { kind: 'tea' });
    await context.send('out', { kind: 'unheard' });
    await expect(context.send('out', {})).rejects.toThrow(/expected the name of an event/);
    expect(seen).toEqual([[{ kind: 'tea' }]]);
  });

  test('gives an event target a CustomEvent', async () => {
    const target = new EventTarget();
    const seen = [];
    target.addEventListener('sold', ({ detail }) => seen.push(detail));
    await (await sending(Events.outboundAdapter(target, 'sold'))).send('out', 'tea');
    expect(seen).toEqual(['tea']);
  });

  test('carries a whole message to another context', async () => {
    const bus = new EventEmitter();
    const seen = [];
    await started({ in: from(Events.inboundAdapter(bus, 'sold')).handle((...a) => seen.push(a)) });
    const context = await sending(Events.outboundAdapter(bus, 'sold').publishMessage());
    await context.send('out', 'tea', { till: 2 });
    expect(seen[0].slice(0, 2)).toMatchObject(['tea', { till: 2, event_name: 'sold' }]);
  });

  test.each([
    [EventEmitter, 'on'],
    [EventTarget, 'addEventListener'],
  ])('can require a listener on an %p', async (Kind, on) => {
    const emitter = new Kind();
    const context = await sending(Events.outboundAdapter(emitter, 'sold').requireListener());
    await expect(context.send('out', 'tea')).rejects.toMatchObject({ code: 'NO_LISTENER' });
    emitter[on]('sold', () => {});
    await context.send('out', 'tea');
  });
});
