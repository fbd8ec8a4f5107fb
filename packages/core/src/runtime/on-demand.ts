import { createRequire } from 'node:module';

/** A library that is loaded on first use, since most programs never need it. */
export function onDemand<Library>(name: string): () => Library {
  let loaded: Library | undefined;
  return () => (loaded ??= createRequire(import.meta.url)(name) as Library);
}
