import { describe, expect, it } from '@jest/globals';
import { IntegrationFlows, MemoryStore, MessageChannels } from '@millrace/dsl';
import { containing, serving, throwing } from './rig.js';

const appending = (name) => IntegrationFlows.from(name).transform((text) => text + name);
const slipping = (path, flows) =>
  serving((f) => f.enrichHeaders((h) => h.routingSlip(...path)), {
    flows: { a: appending('a'), b: appending('b'), ...flows },
  });

describe('a routing slip', () => {
  it('takes a message through its channels in turn, and then back to the caller', async () => {
    const { ask } = await slipping(['b', 'a', 'b']);
    expect(await ask('>')).toBe('>bab');
  });

  it('answers the caller at once when it is empty', async () => {
    const { ask } = await slipping([]);
    expect(await ask('>')).toBe('>');
  });

  it('starts at position 0, and is consulted only where a flow ends', async () => {
    const positions = [];
    const noting = (f) =>
      f.handle((text, { routingSlip }) => (positions.push(routingSlip.position), text));
    const { ask } = await serving(
      (f) => f.enrichHeaders((h) => h.routingSlip('a', 'a')).pipe(noting),
      { flows: { a: noting(noting(IntegrationFlows.from('a'))) } },
    );
    await ask('>');
    expect(positions).toEqual([0, 1, 1, 2, 2]);
  });

  it.each([[undefined], [null], [' ']])(
    'asks a strategy at each hop, until it gives %p',
    async (end) => {
      const { ask } = await slipping([
        async (_, reply) => (reply.payload.length < 4 ? 'a' : end),
        'b',
      ]);
      expect(await ask('>')).toBe('>aaab');
    },
  );

  it("shows a strategy the last step's request and reply", async () => {
    const seen = [];
    const { ask } = await slipping([
      'a',
      (request, reply) => void seen.push(request.payload, reply.payload),
    ]);
    await ask('>');
    expect(seen).toEqual(['>', '>a']);
  });

  it('goes on past a hand-off', async () => {
    const queue = MessageChannels.queue('c');
    const { ask } = await slipping([queue, 'a'], {
      c: IntegrationFlows.from(queue).transform((text) => `${text}c`),
    });
    expect(await ask('>')).toBe('>ca');
  });

  it('goes on past a store', async () => {
    const store = new MemoryStore();
    const c = appending('c').claimCheckIn(store).headerFilter('routingSlip').claimCheckOut(store);
    const { ask } = await slipping(['c', 'a'], { c });
    expect(await ask('>')).toBe('>ca');
  });

  it('is not followed from inside a request that one of its flows makes', async () => {
    const c = IntegrationFlows.from('c')
      .gateway('b')
      .transform((text) => `${text}c`);
    const { ask } = await slipping(['c', 'a'], { c });
    expect(await ask('>')).toBe('>bca');
  });

  it('fails a message whose next entry names no channel', async () => {
    const { ask } = await slipping(['a', 'nowhere']);
    await expect(ask('>')).rejects.toMatchObject({
      name: 'DestinationResolutionError',
      message: containing('nowhere'),
    });
  });

  it('fails a message whose strategy throws', async () => {
    const { ask } = await slipping(['a', throwing('no map')]);
    await expect(ask('>')).rejects.toMatchObject({ cause: { message: 'no map' } });
  });
});
