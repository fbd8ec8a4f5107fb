import { deepStrictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const requireIn = (name) =>
  createRequire(new URL(`../packages/${name}/package.json`, import.meta.url));

/** The entry of a built package, such as `dsl`. */
export const urlOf = (name) => pathToFileURL(requireIn(name).resolve(`@millrace/${name}`));

export const millrace = (name) => import(urlOf(name));

/** The very library that a package uses, for a contestant that is written by hand on it. */
export function libraryOf(name, library) {
  return import(pathToFileURL(requireIn(name).resolve(library)));
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Runs the contestants in turn, round after round, and checks that they give the same result. The
 * first round only warms up. Gives each one's seconds per round. With `collect`, none pays for the
 * garbage of another; but a forced collection also throws optimised code away.
 */
export async function race(contestants, { rounds = 5, collect = true } = {}) {
  const seconds = Object.fromEntries(Object.keys(contestants).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    const results = [];
    for (const [name, run] of Object.entries(contestants)) {
      if (collect) globalThis.gc();
      let start = performance.now();
      let end;
      // A contestant with set-up or tear-down to leave out passes its work to this function.
      const timed = async (work) => {
        start = performance.now();
        const result = await work();
        end = performance.now();
        return result;
      };
      results.push(await run(timed));
      if (round > 0) seconds[name].push(((end ?? performance.now()) - start) / 1000);
      deepStrictEqual(results.at(-1), results[0], `${name} gave another result`);
    }
  }
  return seconds;
}

/** How many times faster `ours` was than `theirs`: the median over the rounds of a race. */
export const speedup = (ours, theirs) => median(ours.map((time, round) => theirs[round] / time));

/** The heap that is in use after garbage collection, in MB. */
export function heapMb() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed / 1e6;
}

/** The most that this process has had resident, in MB. */
export const peakResidentMb = () => (process.resourceUsage().maxRSS * 1024) / 1e6;

/** Prints a figure. One that misses its target fails the run. */
export function report(what, value, unit, { atLeast, atMost } = {}) {
  const isMet = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const bound = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
  const target =
    (atLeast ?? atMost) === undefined ? '' : ` (target: ${bound}${isMet ? '' : '; MISSED'})`;
  console.log(`  ${what}: ${Number(value.toPrecision(3)).toLocaleString('en')} ${unit}${target}`);
  if (!isMet) process.exitCode = 1;
}
