import { describe, expect, it } from '@jest/globals';
import { correlating, keepers, part } from './groups.js';

describe.each(keepers)('a sequence %s', (_, keeper) => {
  it.each([
    ['whose number is beyond its size', part(5, 2)],
    ['that states another size', part(2, 3)],
  ])('discards a part %s, and waits for the right one', async (_, headers) => {
    const rig = await correlating('aggregate', (a) => a.discardChannel('rest'), {
      ...keeper(),
      channels: ['rest'],
    });
    await rig.emitParts([1], 2);
    await rig.emit('misfit', headers);
    await rig.emitParts([2], 2);
    expect([rig.payloads(), rig.payloads('rest')]).toEqual([[['a1', 'a2']], ['misfit']]);
  });
});
