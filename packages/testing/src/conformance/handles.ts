import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import type { Trial } from './trial.js';

interface Handle {
  hasRef?(): boolean | undefined;
}

/** Calls `work`, and holds it to account for all that it sets going. */
export type Accounted = <T>(work: () => T) => T;

/**
 * Fails if a socket, server, timer or watcher that accounted work made still keeps the process
 * alive after `scenario`. Handles are told apart by who made them, so the fixture's do not count.
 */
export async function assertNoHandleLeft(
  trial: Trial,
  scenario: (accounted: Accounted) => Promise<void>,
): Promise<void> {
  const scope = new AsyncLocalStorage<true>();
  const handles = new Map<number, { handle: Handle; type: string; origin: Error }>();
  const hook = createHook({
    init(id, type, trigger, handle: Handle) {
      if (type === 'PROMISE' || !handle.hasRef) return;
      // A socket that a server accepts is made in nobody's scope.
      const isAccepted = handles.get(trigger)?.type.endsWith('SERVERWRAP');
      if (scope.getStore() ?? isAccepted) handles.set(id, { handle, type, origin: trace() });
    },
    destroy: (id) => void handles.delete(id),
  });
  const left = (): string[] =>
    [...handles.values()]
      .filter(({ handle }) => handle.hasRef?.())
      .map(({ type, origin }) => `\n${type}${framesOf(origin)}`);

  // Node opens these on first use, and whoever used them first is not to blame.
  void [process.stdout, process.stderr];
  hook.enable();
  try {
    await scenario((work) => scope.run(true, work));
    await trial.until(
      () => left().length === 0,
      () => `these handles still keep the process alive:${left().join('')}`,
    );
  } finally {
    hook.disable();
    scope.disable();
  }
}

function trace(): Error {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 20;
  const origin = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return origin;
}

/** The frames outside Node, less the two of the hook. */
function framesOf({ stack = '' }: Error): string {
  const frames = stack.split('\n').slice(3);
  return frames
    .filter((frame) => !/[( ]node:/.test(frame))
    .slice(0, 4)
    .map((frame) => `\n${frame}`)
    .join('');
}
