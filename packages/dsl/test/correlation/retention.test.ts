import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from '@jest/globals';
import { running } from '../routing/rig.js';
import { keepers } from './groups.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Aggregates pairs that only the flow has seen, and can say how many of their parts still exist. */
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
  async function survivors() {
    await nextTurn();
    collectGarbage();
    return parts.filter((part) => part.deref()).length;
  }
  return { ...rig, survivors, groupCount: () => rig.context.groups('step').getMessageGroupCount() };
}

describe('completed groups', () => {
  it('leave no payload, group or timer behind, however many there were', async () => {
    const rig = await completing(5000, (a) => a);
    expect(rig.payloads()).toEqual(Array(5000).fill(2));
    expect([await rig.survivors(), await rig.groupCount(), rig.clock.pendingTimers]).toEqual([
      0, 0, 0,
    ]);
  });

  it.each(keepers)(
    'are remembered %s without their payloads, and then forgotten',
    async (_, keeper) => {
      const rig = await completing(50, (a) => a.rememberCompletedFor(200), keeper());
      expect([await rig.survivors(), await rig.groupCount()]).toEqual([0, 50]);
      await rig.clock.advance(200);
      expect(await rig.groupCount()).toBe(0);
    },
  );
});
