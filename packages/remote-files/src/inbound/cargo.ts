import type { HeadersInit } from '@millrace/core';
import type { RemoteFile } from '../transfers/walk.js';

/** How much of a file its flow has had. With a `failure`, the file could not be fetched. */
export type Usage = 'whole' | 'part' | { readonly failure: unknown };

/** The content of one file, on its way through a flow. */
export interface Cargo {
  readonly headers?: HeadersInit;
  /** The payload for one attempt. */
  open(): unknown;
  /** Lets go of what it holds. `isDone` says that the flow has succeeded. */
  close(isDone: boolean): Promise<Usage>;
}

/** How a source brings files into its flow. */
export interface Carrier {
  /** Says `later` for a file to be offered again, and `never` for one to be left until it changes. */
  load(file: RemoteFile): Promise<Cargo | 'later' | 'never'>;
}

/** Fails its message, so that the flow's error handling hears of a file that cannot be had. */
export function failedCargo(failure: unknown): Cargo {
  return {
    open: () => Promise.reject(failure),
    close: () => Promise.resolve({ failure }),
  };
}
