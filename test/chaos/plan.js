import { createHash } from 'node:crypto';

/** Numbers from 0 up to 1 that depend on the seed alone. */
function randomNumbers(seed) {
  let count = 0;
  return () => createHash('sha256').update(`${seed}:${count++}`).digest().readUInt32BE() / 2 ** 32;
}

/**
 * Shares the orders out in waves, one for each disruption and a last, quiet one. A disruption is
 * `{ worker }` or `{ server }`, and is due once `progress` more orders are done and no more than
 * `backlog` are outstanding.
 */
export function planWaves({ orders, kills, restarts, seed }, { workers, servers }) {
  const random = randomNumbers(seed);
  const below = (limit) => Math.floor(random() * limit);
  const disruptions = Array.from({ length: kills }, () => ({ worker: below(workers) }));
  for (const server of servers)
    for (let count = 0; count < restarts; count++)
      disruptions.splice(below(disruptions.length + 1), 0, { server });

  const waves = disruptions.length + 1;
  if (orders < waves) throw new Error(`${waves - 1} disruptions need at least ${waves} orders.`);
  const end = (wave) => Math.floor((orders * wave) / waves);
  return [...disruptions, undefined].map((disruption, wave) => ({
    first: end(wave) + 1,
    last: end(wave + 1),
    progress: 1 + below(Math.floor(orders / waves) * 0.8),
    backlog: 500 + below(1500),
    disruption,
  }));
}
