import { EventEmitter } from 'node:events';
import { describe, test } from '@jest/globals';
import { Events } from '@millrace/adapters-events';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';

const reconnect = 'an emitter has no connection';

sourceConformance(
  { describe, test },
  {
    name: 'Events.inboundAdapter',
    cannot: {
      reconnect,
      acknowledge: 'an emitter keeps no events',
      backpressure: 'an emitter cannot wait',
    },
    setUp() {
      const emitter = new EventEmitter();
      return {
        source: Events.inboundAdapter(emitter, 'sold'),
        send: (content) => emitter.emit('sold', content),
      };
    },
  },
);

outboundConformance(
  { describe, test },
  {
    name: 'Events.outboundAdapter',
    cannot: { reconnect },
    setUp() {
      const received = [];
      const emitter = new EventEmitter().on('sold', (content) =>
        received.push(Buffer.from(content)),
      );
      return { adapter: Events.outboundAdapter(emitter, 'sold'), received: () => received };
    },
  },
);
