import { describe, expect, it } from '@jest/globals';
import { MemoryStore, MessageChannels } from '@millrace/dsl';
import { failedWith, failingAtFirst, running, serving, states } from '../routing/rig.js';

const unknownClaim = failedWith('MessageTransformationError', { code: 'UNKNOWN_CLAIM' });

/** One flow that checks messages in, and one that checks them out, on the same store. */
async function cloakroom(configure, afterwards = (f) => f) {
  const store = new MemoryStore();
  const desk = await running((f) => f.claimCheckIn(store));
  const rig = await running((f) => afterwards(f.claimCheckOut(store, configure)));
  const checkIn = async (payload, headers) => (
    await desk.emit(payload, headers),
    desk.payloads().at(-1)
  );
  return { ...rig, desk, checkIn };
}

describe('a claim check', () => {
  it('swaps the payload for a claim, and keeps the headers', async () => {
    const { desk, checkIn } = await cloakroom();
    expect(await checkIn({ scan: Buffer.of(1) }, { shop: 1 })).toEqual(expect.any(String));
    expect(desk.headers()).toMatchObject([{ shop: 1 }]);
  });

  it('restores the payload as it was, as often as it is claimed', async () => {
    const rig = await cloakroom();
    const order = { scan: Buffer.of(1), at: new Date(1) };
    const claim = await rig.checkIn(order);
    order.at = 'changed';
    await rig.emitAll(claim, claim);
    expect(rig.payloads()).toEqual(Array(2).fill({ scan: Buffer.of(1), at: new Date(1) }));
  });

  it('lets current headers win, and stored ones fill the gaps', async () => {
    const rig = await cloakroom();
    await rig.emit(await rig.checkIn('order', { a: 'stored', b: 'stored' }), { a: 'current' });
    expect(rig.headers()).toMatchObject([{ a: 'current', b: 'stored' }]);
  });

  it('keeps apart different messages that share an id', async () => {
    const store = new MemoryStore();
    const rig = await running((f) =>
      f
        .routeToRecipients((r) =>
          r
            .recipientFlow((s) => s.transform(() => 'x'))
            .recipientFlow((s) => s.transform(() => 'y')),
        )
        .claimCheckIn(store)
        .aggregate((a) => a.batch(2))
        .split()
        .claimCheckOut(store),
    );
    await rig.emit('order');
    expect(rig.payloads()).toEqual(['x', 'y']);
  });

  it("uses the context's store, and still answers a caller", async () => {
    const { ask } = await serving((f) => f.claimCheckIn().claimCheckOut(), {
      store: new MemoryStore(),
    });
    expect(await ask('order')).toBe('order');
  });

  it('does not start without a store', async () => {
    await expect(running((f) => f.claimCheckIn())).rejects.toThrow(/needs a store/);
  });

  it.each([['unknown'], [7], [null], [{}]])('fails the claim %j', async (claim) => {
    expect(await (await cloakroom()).emit(claim)).toMatchObject(unknownClaim);
  });

  describe.each([
    ['inline', undefined],
    ['past a hand-off', (f) => f.channel(MessageChannels.executor())],
  ])('for one use, with work %s', (_, afterwards) => {
    const once = () => cloakroom((c) => c.removeMessage(), afterwards);

    it('fails a second claim, during the work and after it', async () => {
      const rig = await once();
      const claim = await rig.checkIn('order');
      const work = rig.hold();
      const receipts = await rig.emitAll(claim, claim);
      await work.resolve();
      expect([...receipts, await rig.emit(claim)]).toMatchObject([
        { state: 'acknowledged' },
        unknownClaim,
        unknownClaim,
      ]);
    });

    it('keeps the message until the work on it has succeeded', async () => {
      const rig = await once();
      const claim = await rig.checkIn('order');
      rig.react(failingAtFirst(1));
      expect(states(await rig.emitAll(claim, claim, claim))).toEqual([
        'failed',
        'acknowledged',
        'failed',
      ]);
      expect(rig.payloads()).toEqual(['order', 'order']);
    });
  });

  it('keeps a message for one use when its work is abandoned at a stop', async () => {
    const store = new MemoryStore();
    const desk = await running((f) => f.claimCheckIn(store));
    await desk.emit('order');
    const claiming = (afterwards) =>
      running((f) => afterwards(f.claimCheckOut(store, (c) => c.removeMessage())));
    const before = await claiming((f) => f.aggregate((a) => a.correlationStrategy(() => 'all')));
    await before.emit(desk.payloads()[0]);
    await before.context.stop();
    const after = await claiming((f) => f);
    await after.emit(desk.payloads()[0]);
    expect(after.payloads()).toEqual(['order']);
  });
});
