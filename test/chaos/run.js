import { setTimeout as pause } from 'node:timers/promises';
import { check } from './checker.js';
import { Crew } from './crew.js';
import { orderOf } from './orders.js';
import { planWaves } from './plan.js';

/** A run gives up when no new order has reached the end for this long. */
const PATIENCE = 120_000;
const SENDS_AT_ONCE = 100;

async function sendWave(site, { first, last }) {
  let next = first;
  const sender = async () => {
    while (next <= last) await site.send(orderOf(next++));
  };
  await Promise.all(Array.from({ length: SENDS_AT_ONCE }, sender));
}

/** Sends the waves, disrupts the work on each, and waits for the end. Notes its `strikes`. */
async function drive(site, crew, waves, { strikes, signal, onStrike }) {
  async function waitFor(what, condition, every = 5) {
    let [done, since] = [crew.done.size, Date.now()];
    while (!(await condition())) {
      signal.throwIfAborted();
      if (crew.failure) throw new Error(crew.failure);
      if (crew.done.size > done) [done, since] = [crew.done.size, Date.now()];
      if (Date.now() - since > PATIENCE) throw new Error(`Gave up waiting for ${what}.`);
      await pause(every);
    }
  }

  async function disrupt({ disruption, last, progress, backlog }) {
    const due = Math.max(crew.done.size + progress, last - backlog);
    await waitFor('more orders to be done', () => crew.done.size >= due);
    const strike = { ...disruption, sent: last, outstanding: last - crew.done.size };
    strikes.push(strike);
    onStrike(strike);
    await (disruption.server ? site.restart(disruption.server) : crew.kill(disruption.worker));
  }

  for (const wave of waves) {
    await waitFor('the workers to start', () => crew.isReady);
    // Both run to their end, so that no server is still starting when the run is cleared away.
    const ends = await Promise.allSettled([sendWave(site, wave), wave.disruption && disrupt(wave)]);
    for (const end of ends) if (end.status === 'rejected') throw end.reason;
  }
  await waitFor('the last orders', () => crew.done.size >= waves.at(-1).last);
  // What a killed worker had done but not acknowledged is still to come, as duplicates.
  await waitFor('the source to be empty', async () => (await site.waiting()) === 0, 250);
  await waitFor('the last aggregates', async () => (await site.ledger.released()) === 0, 250);
}

/** Makes one run on servers and folders of its own, clears them away, and gives the verdict. */
export async function run(scenario, options, { signal, onStrike }) {
  const waves = planWaves(options, scenario);
  const cleanUps = [];
  try {
    const site = await scenario.setUp((cleanUp) => cleanUps.push(cleanUp));
    const crew = new Crew(scenario.workers, site.settings);
    cleanUps.push(() => crew.dispose());

    const [strikes, mishaps, start] = [[], [], performance.now()];
    const note = (error) => mishaps.push(error.message);
    await drive(site, crew, waves, { strikes, signal, onStrike }).catch(note);
    const seconds = (performance.now() - start) / 1000;
    signal.throwIfAborted();
    await crew.stop().catch(note);

    const { faults, ...audits } = check(options.orders, await site.read());
    const { complaints } = crew;
    return { ...audits, faults: [...mishaps, ...faults], strikes, seconds, complaints };
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}
