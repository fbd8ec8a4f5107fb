import type { Message } from '../messages/message.js';
import type { Receipt } from './receipt.js';

export type MaybePromise<T> = T | PromiseLike<T>;

/** Work that has finished, or its promise. Synchronous flows never create one. */
export type Pending = Promise<void> | undefined;

/**
 * Takes a message and does its inline work, throwing or rejecting if that fails.
 *
 * The receipt is lent: the caller keeps it open until the work has ended. Whatever keeps the
 * message any longer must `fork` the receipt first.
 */
export type Sink = (message: Message, receipt: Receipt) => Pending;

/** Somewhere to send. Its sink is looked up on each send, so it can change under a running flow. */
export interface Outlet {
  readonly send: Sink;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    typeof (value as PromiseLike<unknown>).then === 'function'
  );
}

/** `next(await value)`, without a promise if there is nothing to wait for. */
export function andThen<T, R>(
  value: MaybePromise<T>,
  next: (value: T) => R,
): R | Promise<Awaited<R>> {
  if (!isThenable(value)) return next(value);
  return Promise.resolve(value).then(next) as Promise<Awaited<R>>;
}

/** `try { await work() } catch (e) { return failed(e) }` and then `done`, inline if it can be. */
export function attempt(
  work: () => Pending,
  done: () => Pending,
  failed: (error: unknown) => Pending,
): Pending {
  let pending: Pending;
  try {
    pending = work();
  } catch (error) {
    return failed(error);
  }
  return pending ? pending.then(done, failed) : done();
}

/** Visits items in order, finishing one before it starts the next. */
export function inTurn<T>(
  items: readonly T[],
  visit: (item: T, index: number) => Pending,
): Pending {
  const resume = async (pending: Promise<void>, from: number): Promise<void> => {
    await pending;
    for (let index = from; index < items.length; index++) {
      const next = visit(items[index] as T, index);
      if (next) await next;
    }
  };
  for (let index = 0; index < items.length; index++) {
    const pending = visit(items[index] as T, index);
    if (pending) return resume(pending, index + 1);
  }
  return undefined;
}

export const ignore = (): undefined => undefined;
