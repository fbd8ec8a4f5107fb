import { MemoryStore } from '@millrace/dsl';
import { running } from '../routing/rig.js';

export const part = (sequenceNumber, sequenceSize, correlationId = 'a') => ({
  correlationId,
  sequenceNumber,
  sequenceSize,
});

/** Runs a correlating step with the id `step`, and adds a way to emit numbered parts. */
export async function correlating(operator, configure = (spec) => spec, options) {
  const rig = await running((f) => f[operator]((spec) => configure(spec.id('step'))), options);
  return {
    ...rig,
    groups: rig.context.groups('step'),
    /** Emits the parts with these numbers. Each one's payload is its key and number, as in `a2`. */
    async emitParts(numbers, size, key = 'a') {
      const receipts = [];
      for (const number of numbers)
        receipts.push(await rig.emit(`${key}${number}`, part(number, size, key)));
      return receipts;
    },
  };
}

/** The places where groups are kept, each with the context options that put them there. */
export const keepers = [
  ['in memory', () => ({})],
  ['in a store', () => ({ store: new MemoryStore() })],
];
