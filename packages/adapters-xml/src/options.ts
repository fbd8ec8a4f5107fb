import { accessSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isCharset, MAX_PAYLOAD_BYTES, MessagingError, Option } from '@millrace/core';
import { z } from 'zod';

/** URIs by prefix. */
export type Namespaces = Readonly<Record<string, string>>;

/** How a whole document is read. */
export interface ReadingOptions {
  /** The encoding of bytes that state none, or the wrong one. */
  readonly charset?: string;
  /** 64 MiB by default. */
  readonly maxBytes?: number;
}

/** How a document is read, and how its names are written. */
export interface XmlOptions extends ReadingOptions {
  /** URIs by prefix. The prefixes need not be the document's. */
  readonly namespaces?: Namespaces;
}

export const charsetOption = Option.name.refine(isCharset, 'expected a known charset').optional();
export const namespacesOption = z.record(z.string(), Option.name).default({});

export const readingOptions = z.strictObject({
  charset: charsetOption,
  maxBytes: Option.count.default(MAX_PAYLOAD_BYTES),
});

export const xmlOptions = readingOptions.extend({ namespaces: namespacesOption });

/** The absolute path of a schema or stylesheet, which must be there when the flow is written. */
export function existingFile(file: string | URL, what: string): string {
  const path = resolve(typeof file === 'string' ? file : fileURLToPath(file));
  try {
    accessSync(path);
    return path;
  } catch (cause) {
    throw new MessagingError(`There is no ${what} at '${path}'.`, {
      code: 'INVALID_OPTIONS',
      cause,
    });
  }
}
