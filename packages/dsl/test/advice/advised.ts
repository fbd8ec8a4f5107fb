import { running } from '../routing/rig.js';

/**
 * Runs a handler with the id `step` inside some advice. `calls` has the payload of each call, and
 * `times` how long after the start it came.
 */
export async function advised(advice, handler = (payload) => payload, options) {
  const [calls, times] = [[], []];
  const noting = (payload, ...rest) => {
    calls.push(payload);
    times.push(rig.clock.now() - start);
    return handler(payload, ...rest);
  };
  const rig = await running(
    (f) => f.handle(noting, (e) => e.id('step').advice(...[advice].flat())),
    options,
  );
  const start = rig.clock.now();
  return { ...rig, calls, times };
}

/** A handler that throws any payload that is an error, and gives back any other. */
export const raising = (payload) => {
  if (payload instanceof Error) throw payload;
  return payload;
};
