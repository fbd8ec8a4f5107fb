import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from '@jest/globals';
import { until } from '#test/waiting';
import { running } from '../routing/rig.js';
import { keepers } from './groups.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Aggregates pairs that only the flow has seen, and can wait until their parts no longer exist. */
async function completing(pairs, configure, options) {
  const parts = [];
  const weaklyHeld = (part) => (parts.push(new WeakRef(part)), part);
  const rig = await running(
    (f) =>
      f
        .split(
          (count) => Array(count).keys(),
          (s) => s.applySequence(false),
        )
        .split(() => [{}, {}].map(weaklyHeld))
        .aggregate((a) => configure(a.id('step').groupTimeout('1h')))
        .transform((pair) => pair.length),
    options,
  );
  await rig.emit(pairs);
  await rig.context.idle();
  // One collection is not enough: V8 holds on to a closure while it compiles it in the background.
  const partsCollected = () =>
    until(() => {
      collectGarbage();
      return parts.every((part) => !part.deref());
    });
  const groupCount = () => rig.context.groups('step').getMessageGroupCount();
  return { ...rig, partsCollected, groupCount };
}

describe('completed groups', () => {
  it('leave no payload, group or timer behind, however many there were', async () => {
    const rig = await completing(5000, (a) => a);
    expect(rig.payloads()).toEqual(Array(5000).fill(2));
    await rig.partsCollected();
    expect([await rig.groupCount(), rig.clock.pendingTimers]).toEqual([0, 0]);
  });

  it.each(keepers)(
    'are remembered %s without their payloads, and then forgotten',
    async (_, keeper) => {
      const rig = await completing(50, (a) => a.rememberCompletedFor(200), keeper());
      await rig.partsCollected();
      expect(await rig.groupCount()).toBe(50);
      await rig.clock.advance(200);
      expect(await rig.groupCount()).toBe(0);
    },
  );
});
