/** Waits under a signal that aborts with either of two. `AbortSignal.any` leaks on a long-lived one. */
export async function withEither<T>(
  first: AbortSignal,
  second: AbortSignal | undefined,
  wait: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  if (!second || first.aborted) return wait(first);
  if (second.aborted) return wait(second);
  const either = new AbortController();
  const abort = (): void => either.abort(first.aborted ? first.reason : second.reason);
  for (const signal of [first, second]) signal.addEventListener('abort', abort);
  try {
    return await wait(either.signal);
  } finally {
    for (const signal of [first, second]) signal.removeEventListener('abort', abort);
  }
}
