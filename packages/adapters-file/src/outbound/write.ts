import type { Message } from '@millrace/core';
import { requireDirectory } from '../disk/entries.js';
import { pathInside } from '../disk/names.js';
import type { Turn } from './lanes.js';
import type { OutboundOptions } from './options.js';

/** One message on its way to a file. */
export interface Write {
  readonly message: Message;
  readonly directory: string;
  readonly name: string;
  /** The text that a new file starts with. */
  readonly header: string | undefined;
  readonly content: Uint8Array | AsyncIterable<Uint8Array>;
  readonly signal: AbortSignal;
}

/** A way to carry out the writes that have been waiting for one file. */
export interface Writer {
  write(turns: [Turn<Write>, ...Turn<Write>[]]): Promise<void>;
  close?(): Promise<void>;
}

/** Makes the way to a write's file, and gives its path. */
export async function prepare(write: Write, options: OutboundOptions): Promise<string> {
  await requireDirectory(write.directory, options.autoCreateDirectory);
  return pathInside(write.directory, write.name);
}
