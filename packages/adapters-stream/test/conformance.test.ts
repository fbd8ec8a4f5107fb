import { PassThrough } from 'node:stream';
import { describe, test } from '@jest/globals';
import { Streams } from '@millrace/adapters-stream';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';

const reconnect = 'a stream cannot be opened again';
const cannot = { reconnect, acknowledge: 'what is read has left the stream' };

sourceConformance(
  { describe, test },
  {
    name: 'Streams.lines',
    cannot: { ...cannot, binary: 'lines are text' },
    setUp() {
      const stream = new PassThrough();
      return { source: Streams.lines(stream), send: (text) => stream.write(`${text}\n`) };
    },
  },
);

sourceConformance(
  { describe, test },
  {
    name: 'Streams.bytes',
    cannot,
    setUp() {
      // Object mode keeps each write a chunk of its own.
      const stream = new PassThrough({ objectMode: true });
      return {
        source: Streams.bytes(stream).bytesPerMessage(1e6),
        send: (content) => stream.write(content),
      };
    },
  },
);

outboundConformance(
  { describe, test },
  {
    name: 'Streams.outboundAdapter',
    cannot: { reconnect },
    setUp() {
      const written = [];
      const stream = new PassThrough().on('data', (chunk) => written.push(chunk));
      return { adapter: Streams.outboundAdapter(stream), received: () => written };
    },
  },
);
