import { setTimeout as pause } from 'node:timers/promises';

/** Resolves with the first truthy value of a condition. One that throws counts as not yet met. */
export async function until(condition, { timeout = 20_000, every = 5 } = {}) {
  const deadline = Date.now() + timeout;
  let cause;
  do {
    try {
      const value = await condition();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await pause(every);
  } while (Date.now() < deadline);
  throw new Error(`Still not met after ${timeout} ms: ${condition}`, { cause });
}

/** A promise that the test settles. */
export function deferred() {
  const parts = {};
  const promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return { promise, ...parts };
}
