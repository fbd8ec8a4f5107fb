import { inspect, types } from 'node:util';

/** Whether a value is an error, even one from another realm, where `instanceof` says no. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/** Hides the passwords in URLs and in `password=...` pairs. */
export function redact(text: string): string {
  return text
    .replace(/(:\/\/[^\s/:]{0,256}):[^\s/]{1,1024}@/g, '$1:***@')
    .replace(/((?:password|passwd|pwd|secret|token|api[-_]?key)=)[^\s&;'"]+/gi, '$1***');
}

/** What went wrong, in one line, for anything that can be thrown. */
export function describeError(cause: unknown): string {
  if (!isError(cause)) return typeof cause === 'string' ? cause : describeValue(cause);
  // A failed connection to several addresses has no text of its own.
  if (cause.message === '' && 'errors' in cause && Array.isArray(cause.errors)) {
    return cause.errors.map(describeError).join('; ');
  }
  return cause.message || cause.name;
}

/** A value as an error message shows it: on one line and short. */
export function describeValue(value: unknown): string {
  const limits = { depth: 1, maxArrayLength: 5, maxStringLength: 80, breakLength: Infinity };
  return inspect(value, limits).slice(0, 200);
}

/** An error and its causes, outermost first. */
export function causeChain(error: unknown): unknown[] {
  const chain = new Set<unknown>();
  for (let link = error; link !== undefined && !chain.has(link);) {
    chain.add(link);
    link = isError(link) ? link.cause : undefined;
  }
  return [...chain];
}
