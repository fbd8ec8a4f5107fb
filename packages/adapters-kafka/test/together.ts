import { test as jestTest } from '@jest/globals';

const TIMEOUT = 120_000;
const isFiltered = process.argv.some((each) => /^(-t|--testNamePattern)/.test(each));
const starts = [];

/**
 * A test that runs at the same time as all others of its file. Each spends seconds waiting for the
 * mock to form a group, and `test.concurrent` would run only five at once.
 */
export function test(name, body) {
  let outcome;
  const start = () => {
    outcome ??= (async () => body())();
    outcome.catch(() => {});
    return outcome;
  };
  starts.push(start);
  const run = () => {
    if (!isFiltered) starts.splice(0).forEach((each) => each());
    return start();
  };
  jestTest(name, run, TIMEOUT);
}

test.skip = jestTest.skip;
