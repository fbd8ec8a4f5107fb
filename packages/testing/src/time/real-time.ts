import { performance } from 'node:perf_hooks';
import timers from 'node:timers';

// Taken now, so that a test's fake timers do not hold the harness up.
const { clearTimeout, setImmediate, setTimeout } = timers;

const MAX_TURNS = 1000;
const MAX_FILE_WAIT = 5000;

/** How long the harness waits for something that a test expects, unless it is told. */
export const DEFAULT_WAIT = 4000;

/** Calls `task` after some real time. Returns the way to cancel that. */
export function after(millis: number, task: () => void): () => void {
  const timer = setTimeout(task, Math.min(millis, 2 ** 31 - 1));
  return () => clearTimeout(timer);
}

let turn: Promise<void> | undefined;

/** All who wait share one turn, or each would take the others for work that is still going on. */
export function nextTurn(): Promise<void> {
  return (turn ??= new Promise((resolve) => setImmediate(() => resolve((turn = undefined)))));
}

/**
 * Waits until no promise callback, immediate or file operation is left. Resolves to `false` if
 * they do not end, as with an endless source.
 */
export async function rest(): Promise<boolean> {
  const deadline = performance.now() + MAX_FILE_WAIT;
  for (let turns = 0; turns < MAX_TURNS && performance.now() < deadline;) {
    await nextTurn();
    const pending = process.getActiveResourcesInfo();
    if (pending.some((type) => type.startsWith('FSReq') || type === 'CloseReq')) continue;
    if (!pending.includes('Immediate')) return true;
    turns++;
  }
  return false;
}
