import type { Readable } from 'node:stream';
import { byteSource, ByteSourceSpec, lineSource, LineSourceSpec } from './inbound.js';
import { outboundAdapter, StreamOutboundSpec } from './outbound.js';

/**
 * Reads and writes Node streams, standard input and output among them.
 *
 * @example
 * IntegrationFlows.from(Streams.stdin()).transform(shout).handle(Streams.stdout().appendNewLine());
 */
export const Streams = {
  /** Emits each line of a stream, without its line end. */
  lines: (stream: Readable): LineSourceSpec => new LineSourceSpec(lineSource, { stream }),

  /** Emits the bytes of a stream, piece by piece. */
  bytes: (stream: Readable): ByteSourceSpec => new ByteSourceSpec(byteSource, { stream }),

  /** Emits each line of standard input. */
  stdin: (): LineSourceSpec => Streams.lines(process.stdin),

  /** Writes text and bytes as they are, an error as its stack, and anything else as JSON. */
  outboundAdapter: (stream: NodeJS.WritableStream): StreamOutboundSpec =>
    new StreamOutboundSpec(outboundAdapter, { stream }),

  /** Writes to standard output. */
  stdout: (): StreamOutboundSpec => Streams.outboundAdapter(process.stdout),

  /** Writes to standard error. */
  stderr: (): StreamOutboundSpec => Streams.outboundAdapter(process.stderr),
};
