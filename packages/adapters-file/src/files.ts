import { type Dynamic, parseJson, type Transformer } from '@millrace/core';
import { type FileRef, type ReadOptions, toFile } from './file-ref.js';
import { inboundAdapter } from './inbound/source.js';
import { FileInboundSpec } from './inbound/spec.js';
import { type FileContent, FileOutboundSpec } from './outbound/spec.js';
import { outboundAdapter } from './outbound/writer.js';
import { FileSplitterSpec, lineSplitter } from './reading/splitter.js';

/**
 * Reads and writes local files.
 *
 * @example
 * IntegrationFlows.from(Files.inboundAdapter('inbox').patternFilter('*.txt')).split(Files.splitter());
 */
export const Files = {
  /** Polls a directory, and emits each file once. */
  inboundAdapter: (directory: string): FileInboundSpec =>
    new FileInboundSpec(inboundAdapter, { directory }),

  /** Writes each payload to a file in a directory. */
  outboundAdapter: <T extends FileContent = FileContent>(
    directory: Dynamic<T, string>,
  ): FileOutboundSpec<T> =>
    new FileOutboundSpec(outboundAdapter, { directory: directory as string }),

  /** Splits a file into lines. */
  splitter: (): FileSplitterSpec => new FileSplitterSpec(lineSplitter, {}),

  /** Reads a whole file as text. */
  toStringTransformer:
    (charset?: string, options: ReadOptions = {}): Transformer<FileRef | string, string> =>
    (payload) =>
      toFile(payload).text({ ...options, charset }),

  /** Reads a whole file as bytes. */
  toByteArrayTransformer:
    (options?: ReadOptions): Transformer<FileRef | string, Buffer> =>
    (payload) =>
      toFile(payload).bytes(options),

  /** Reads a whole file as JSON. */
  toJsonTransformer:
    (charset?: string, options?: ReadOptions): Transformer<FileRef | string, unknown> =>
    async (payload) => {
      const file = toFile(payload);
      return parseJson(await file.bytes(options), { charset, what: file.name });
    },
};
