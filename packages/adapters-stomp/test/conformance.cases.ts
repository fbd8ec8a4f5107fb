import { describe, test } from '@jest/globals';
import { Stomp } from '@millrace/adapters-stomp';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { unique } from '#test/stomp-broker';

const runner = { describe, test };
const timing = { quietPeriod: 40, timeout: '20s' };
const bodiesOf = (messages) => () => messages.map(({ body }) => body);

export function conformanceCases(broker, { webSocket = false } = {}) {
  const over = webSocket ? 'over WebSocket' : 'over TCP';

  sourceConformance(runner, {
    name: `Stomp.inboundAdapter ${over}`,
    ...timing,
    async setUp() {
      const { connection, outage } = await broker.fragile({ webSocket });
      const name = unique('source');
      const headers = { 'content-type': 'application/octet-stream' };
      return {
        ...outage,
        source: Stomp.inboundAdapter(connection, `/queue/${name}`),
        send: (content) => broker.peer.put(`/queue/${name}`, content, headers),
        parked: bodiesOf(await broker.peer.collect(`/queue/DLQ.${name}`)),
      };
    },
  });

  outboundConformance(runner, {
    name: `Stomp.outboundAdapter ${over}`,
    ...timing,
    async setUp() {
      const { connection, outage } = await broker.fragile({ webSocket });
      const queue = unique('/queue/target');
      return {
        ...outage,
        adapter: Stomp.outboundAdapter(connection).destination(queue),
        received: bodiesOf(await broker.peer.collect(queue)),
      };
    },
  });
}
