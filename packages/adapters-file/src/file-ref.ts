import { createReadStream, type ReadStream } from 'node:fs';
import { basename, resolve } from 'node:path';
import {
  ContentError,
  decodeText,
  describeValue,
  MAX_PAYLOAD_BYTES,
  readBytes,
  registerStorableType,
} from '@millrace/core';

/** How a whole file is read. */
export interface ReadOptions {
  /** 64 MiB by default. */
  readonly maxBytes?: number | undefined;
}

/** A file as a payload: its place, not its content. */
export class FileRef {
  /** Absolute. */
  readonly path: string;
  readonly name: string;

  constructor(path: string) {
    this.path = resolve(path);
    this.name = basename(this.path);
  }

  stream(): ReadStream {
    return createReadStream(this.path);
  }

  bytes({ maxBytes = MAX_PAYLOAD_BYTES }: ReadOptions = {}): Promise<Buffer> {
    return readBytes(this.stream(), { maxBytes, what: this.name });
  }

  /** Without a charset, the encoding is detected. One that is ambiguous is an error. */
  async text(
    options: ReadOptions & { readonly charset?: string | undefined } = {},
  ): Promise<string> {
    return decodeText(await this.bytes(options), { charset: options.charset, what: this.name });
  }

  toString(): string {
    return this.path;
  }
}

registerStorableType<FileRef>({
  name: 'File',
  is: (value) => value instanceof FileRef,
  save: ({ path }) => path,
  load: (path: string) => new FileRef(path),
});

/** The headers of a message that came from a file. */
export interface FileHeaders {
  readonly file_name: string;
  readonly file_originalFile: FileRef;
}

export function headersOf(file: FileRef): FileHeaders {
  return { file_name: file.name, file_originalFile: file };
}

/** The file that a payload stands for. */
export function toFile(payload: unknown): FileRef {
  if (payload instanceof FileRef) return payload;
  if (typeof payload === 'string') return new FileRef(payload);
  throw new ContentError(`The payload must be a file or a path, and is ${describeValue(payload)}.`);
}
