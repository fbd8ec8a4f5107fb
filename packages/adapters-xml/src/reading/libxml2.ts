import { fileURLToPath } from 'node:url';
import type * as Library from 'libxml2-wasm';

export type Libxml2 = typeof Library;

let loading: Promise<Libxml2> | undefined;
let mayOpenFiles = false;

async function load(): Promise<Libxml2> {
  const libxml2 = await import('libxml2-wasm');
  const { fsInputProviders: files } = await import('libxml2-wasm/lib/nodejs.mjs');
  libxml2.xmlRegisterInputProvider({
    ...files,
    match: (url) => mayOpenFiles && url.startsWith('file:'),
    open: (url) => files.open(fileURLToPath(url)),
  });
  return libxml2;
}

/** It awaits at its top level, so a static import would keep this package from being `require`d. */
export const loadLibxml2 = (): Promise<Libxml2> => (loading ??= load());

/** Lets the library open local files, which it otherwise cannot, during some synchronous work. */
export function withFiles<T>(work: () => T): T {
  mayOpenFiles = true;
  try {
    return work();
  } finally {
    mayOpenFiles = false;
  }
}
