import { type ComponentContext, type MetadataStore, type Store, StoreError } from '@millrace/core';

const FORMAT = 'v1 ';

function read(key: string, stored: string | undefined): string | undefined {
  if (stored === undefined || stored.startsWith(FORMAT)) return stored?.slice(FORMAT.length);
  throw new StoreError(
    `The entry '${key}' was written by a newer release of Millrace, or by another program.`,
    { code: 'NEWER_FORMAT', permanent: true },
  );
}

/** Where a source records how far it has come. Each entry carries the version of its format. */
export async function progressStore(
  context: ComponentContext,
  store: Store | undefined,
): Promise<MetadataStore> {
  const metadata = await context.metadata(store);
  return {
    get: async (key) => read(key, await metadata.get(key)),
    put: (key, value) => metadata.put(key, FORMAT + value),
    putIfAbsent: async (key, value) => read(key, await metadata.putIfAbsent(key, FORMAT + value)),
    replace: (key, old, value) => metadata.replace(key, FORMAT + old, FORMAT + value),
    remove: async (key) => read(key, await metadata.remove(key)),
  };
}
