import { serving } from '../routing/rig.js';

/** The message that a flow of one transformer replies with. */
export async function transformed(transformer, payload, headers) {
  const { exchange } = await serving((f) => f.transform(transformer));
  return exchange(payload, headers);
}

export const payloadAfter = async (...args) => (await transformed(...args)).payload;
