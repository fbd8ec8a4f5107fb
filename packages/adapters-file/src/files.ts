import { type Dynamic, parseJson, type Transformer } from '@millrace/core';
import type { FileContent } from './content.js';
import { type FileRef, type ReadOptions, toFile } from './file-ref.js';
import { resourceAdapter } from './inbound/resources.js';
import { inboundAdapter } from './inbound/source.js';
import { FileInboundSpec, ResourceSpec } from './inbound/spec.js';
import { outboundAdapter, outboundGateway } from './outbound/handler.js';
import { FileOutboundSpec } from './outbound/spec.js';
import { FileSplitterSpec, lineSplitter } from './reading/splitter.js';
import { tailAdapter } from './tail/source.js';
import { TailSpec } from './tail/spec.js';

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

  /** Polls a glob, such as `reports/*.{csv,txt}`, and emits its new matches as one list. */
  resourceAdapter: (pattern: string): ResourceSpec =>
    new ResourceSpec(resourceAdapter, { pattern }),

  /** Follows a file as it grows, and emits each line. */
  tailAdapter: (file: string): TailSpec => new TailSpec(tailAdapter, { file }),

  /** Writes each payload to a file in a directory. */
  outboundAdapter: <T extends FileContent = FileContent>(
    directory: Dynamic<T, string>,
  ): FileOutboundSpec<T> =>
    new FileOutboundSpec(outboundAdapter, { directory: directory as string }),

  /** Writes as `outboundAdapter` does, and replies with the file. */
  outboundGateway: <T extends FileContent = FileContent>(
    directory: Dynamic<T, string>,
  ): FileOutboundSpec<T, FileRef> =>
    new FileOutboundSpec(outboundGateway, { directory: directory as string }),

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
