import { createRequire } from 'node:module';

function load(name: string): unknown {
  // An error that a library makes as it loads would keep the stack, and so a message, for good.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return createRequire(import.meta.url)(name);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** A library that is loaded on first use, since most programs never need it. */
export function onDemand<Library>(name: string): () => Library {
  let loaded: Library | undefined;
  return () => (loaded ??= load(name) as Library);
}
