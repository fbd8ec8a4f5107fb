// What KafkaJS 2.2.4 lacks. It keeps both things per process, and so they are set per process.
import { createRequire } from 'node:module';
import type * as Zstd from 'fzstd';
import kafkajs from 'kafkajs';

interface Codec {
  decompress(bytes: Buffer): Buffer | Promise<Buffer>;
}

interface RequestQueue {
  readonly pending: unknown[];
  scheduleCheckPendingRequests: (this: RequestQueue) => void;
}

const require = createRequire(import.meta.url);

function decoder(decompress: (bytes: Uint8Array) => Uint8Array): Codec {
  return { decompress: (bytes) => Buffer.from(decompress(bytes)) };
}

/** A producer chooses the compression, and a batch that cannot be read would block its partition. */
function addDecoders(): void {
  const { CompressionCodecs, CompressionTypes } = kafkajs;
  const decoders = [
    [CompressionTypes.Snappy, () => (require('kafkajs-snappy') as () => Codec)()],
    [CompressionTypes.LZ4, () => decoder((require('lz4js') as typeof Zstd).decompress)],
    [CompressionTypes.ZSTD, () => decoder((require('fzstd') as typeof Zstd).decompress)],
  ] as const;
  for (const [type, load] of decoders) {
    try {
      // Only the placeholder throws. A codec that the program has registered stays.
      CompressionCodecs[type]();
    } catch {
      CompressionCodecs[type] = load;
    }
  }
}

/** Each socket would otherwise look at its empty queue a thousand times a second. */
function stopIdlePolling(): void {
  const { prototype } = require('kafkajs/src/network/requestQueue') as { prototype: RequestQueue };
  const schedule = prototype.scheduleCheckPendingRequests;
  prototype.scheduleCheckPendingRequests = function () {
    if (this.pending.length > 0) schedule.call(this);
  };
}

let isComplete = false;

export function completeKafkaJs(): void {
  if (isComplete) return;
  isComplete = true;
  addDecoders();
  stopIdlePolling();
}
