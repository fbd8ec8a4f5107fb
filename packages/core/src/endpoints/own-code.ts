let copies = 0;

/**
 * Calls a fresh copy of a function that uses nothing but its argument.
 *
 * V8 learns what each call site calls, and inlines it if that is always the same. Closures of one
 * function share what is learnt, so with many steps nothing is inlined. A copy learns by itself.
 */
export function withOwnCode<Argument, Result>(
  make: (argument: Argument) => Result,
  argument: Argument,
): Result {
  try {
    // The number keeps V8 from reusing an earlier copy of the same text.
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text is our own
    const copy = new Function(
      `'use strict'; return ${make.toString()} // ${copies++}`,
    ) as () => typeof make;
    return copy()(argument);
  } catch {
    // Code generation is switched off, or a coverage tool has rewritten the function.
    return make(argument);
  }
}
