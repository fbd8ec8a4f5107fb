import { describe, expect, it } from '@jest/globals';
import { MessageChannels, MessagingError } from '@millrace/dsl';
import { failedWith, running, throwing } from './rig.js';

const saying = (text) => (f) => f.transform(() => text);
const byName =
  (...types) =>
  (r) =>
    types.reduce((spec, type) => spec.subFlowMapping(type, saying(type.name)), r);
const noRoute = failedWith('MessageDeliveryError', { code: 'NO_ROUTE' });

describe('a header router', () => {
  it('takes its key from one header, which may be missing', async () => {
    const rig = await running((f) =>
      f.routeByHeader('region', (r) =>
        r.subFlowMapping('eu', saying('euros')).defaultOutputToParentFlow(),
      ),
    );
    await rig.emit('x', { region: 'eu' });
    await rig.emit('y', { region: 'us' });
    await rig.emit('z');
    expect(rig.payloads()).toEqual(['euros', 'y', 'z']);
  });
});

describe('a payload type router', () => {
  class Order {}
  class RushOrder extends Order {}
  class NightOrder extends RushOrder {}

  it("picks the nearest class in the payload's ancestry, in whichever order they are mapped", async () => {
    const rig = await running((f) => f.routeByPayloadType(byName(Object, Order, RushOrder)));
    await rig.emitAll(new NightOrder(), new Order(), {});
    expect(rig.payloads()).toEqual(['RushOrder', 'Order', 'Object']);
  });

  it('knows primitives and built-in classes', async () => {
    const types = [String, Number, Boolean, BigInt, Array, Date, Uint8Array];
    const rig = await running((f) => f.routeByPayloadType(byName(Object, ...types)));
    await rig.emitAll('', 0, false, 0n, [], new Date(0), Buffer.alloc(0));
    expect(rig.payloads()).toEqual(types.map(({ name }) => name));
  });

  it('has no route for a stranger, a namesake or null', async () => {
    const rig = await running((f) => f.routeByPayloadType(byName(Order)));
    const namesake = new (class Order {})();
    expect(await rig.emitAll('text', namesake, null)).toMatchObject([noRoute, noRoute, noRoute]);
  });

  it('takes a new class while it runs', async () => {
    const rig = await running((f) => f.routeByPayloadType((r) => byName(Order)(r.id('step'))), {
      channels: ['rush'],
    });
    rig.context.router('step').setChannelMapping(RushOrder, 'rush');
    await rig.emitAll(new NightOrder(), new Order());
    expect([rig.payloads('rush'), rig.payloads()]).toEqual([[expect.any(NightOrder)], ['Order']]);
  });
});

describe('an error router', () => {
  const routing = () =>
    running((f) => f.routeByException(byName(MessagingError, TypeError, RangeError)));

  it('lets the deepest cause of a mapped class decide', async () => {
    const rig = await routing();
    const deep = new RangeError('', { cause: new SyntaxError() });
    await rig.emitAll(
      new MessagingError('', { cause: new TypeError('', { cause: deep }) }),
      new MessagingError('', { cause: 'text' }),
    );
    expect(rig.payloads()).toEqual(['RangeError', 'MessagingError']);
  });

  it('has no route when no cause is mapped, even if the causes form a ring', async () => {
    const rig = await routing();
    const error = new SyntaxError();
    error.cause = error;
    expect(await rig.emit(error)).toMatchObject(noRoute);
  });
});

describe('a recipient list', () => {
  const listing = (configure) =>
    running((f) => f.routeToRecipients((r) => configure(r.id('step'))), {
      channels: ['a', 'b'],
      ends: true,
    });

  it('sends to each recipient that accepts, in the order of the list', async () => {
    const rig = await running(
      (f) =>
        f.routeToRecipients((r) =>
          r
            .recipientFlow(async (n) => n > 1, saying('large'))
            .recipient('audit', (_, { audited }) => audited)
            .recipientFlow(saying('any')),
        ),
      { channels: ['audit'] },
    );
    await rig.emit(1, { audited: true });
    await rig.emit(2);
    expect([rig.payloads(), rig.payloads('audit')]).toEqual([['any', 'large', 'any'], [1]]);
  });

  it('asks every selector before the first send', async () => {
    const rig = await listing((r) => r.recipient('a').recipient('b', throwing('no region')));
    expect(await rig.emit(1)).toMatchObject(
      failedWith('MessageHandlingError', { endpointId: 'step' }),
    );
    expect(rig.payloads('a')).toEqual([]);
  });

  it('fails a message that nobody accepts, unless it has a default', async () => {
    const picky = (r) => r.recipient('a', () => false);
    expect(await (await listing(picky)).emit(1)).toMatchObject(noRoute);
    const rig = await listing((r) => picky(r).defaultOutputChannel('b'));
    await rig.emit(1);
    expect(rig.payloads('b')).toEqual([1]);
  });

  it('numbers the copies for an aggregator', async () => {
    const rig = await running((f) =>
      f
        .routeToRecipients((r) =>
          r
            .applySequence()
            .recipientFlow(saying('x'))
            .recipientFlow(() => false, saying('y'))
            .recipientFlow(saying('z')),
        )
        .aggregate(),
    );
    await rig.emit(1);
    expect(rig.payloads()).toEqual([['x', 'z']]);
  });

  it('keeps the receipt open for a recipient that is past a hand-off', async () => {
    const rig = await listing((r) =>
      r.recipientFlow((f) => f.channel(MessageChannels.queue()).channel('a')).recipient('b'),
    );
    const work = rig.hold('a');
    const receipt = await rig.emit(1);
    expect([rig.payloads('b'), receipt.state]).toEqual([[1], 'open']);
    await work.resolve();
    expect(receipt.state).toBe('acknowledged');
  });

  it('may start empty, and gain and lose recipients while it runs', async () => {
    const rig = await listing((r) => r);
    const list = rig.context.recipientList('step');
    expect(await rig.emit(0)).toMatchObject(noRoute);
    list.addRecipient('a');
    list.addRecipient('b', (n) => n > 1);
    await rig.emitAll(1, 2);
    expect([list.removeRecipient('a'), list.removeRecipient('a'), list.getRecipients()]).toEqual([
      1,
      0,
      ['b'],
    ]);
    await rig.emit(3);
    expect([rig.payloads('a'), rig.payloads('b')]).toEqual([
      [1, 2],
      [2, 3],
    ]);
  });

  it('replaces all recipients, but not for a message that is on its way', async () => {
    const rig = await listing((r) => r.recipient('a').recipient('b'));
    const first = rig.hold('a');
    await rig.emit(1);
    rig.context.recipientList('step').replaceRecipients([{ channel: 'a', selector: (n) => n > 1 }]);
    await first.resolve();
    await rig.emit(2);
    expect([rig.payloads('a'), rig.payloads('b')]).toEqual([[1, 2], [1]]);
  });
});
