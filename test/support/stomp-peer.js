import { createRequire } from 'node:module';
import { until } from './waiting.js';

const require = createRequire(
  new URL('../../packages/adapters-stomp/package.json', import.meta.url),
);
const { Client } = require('@stomp/stompjs');
const { TCPWrapper } = require('@stomp/tcp-wrapper');

/** Connects stompjs to a local broker, as a party that shares no code with the adapters. */
export async function connectStompJs({ stompPort, username, password }) {
  const client = new Client({
    webSocketFactory() {
      const wrapper = new TCPWrapper('127.0.0.1', stompPort);
      wrapper.socket.setNoDelay();
      return wrapper;
    },
    connectHeaders: { login: username, passcode: password.replaceAll('\\', '\\\\') },
    reconnectDelay: 0,
    heartbeatIncoming: 0,
    heartbeatOutgoing: 0,
  });
  await new Promise((resolve, reject) => {
    client.onConnect = resolve;
    client.onStompError = client.onWebSocketClose = () => reject(new Error('No STOMP session.'));
    client.activate();
  });
  return client;
}

/** The other side of a test, which sends and collects frames. */
export async function connectPeer(server) {
  const client = await connectStompJs(server);
  let count = 0;
  const confirmed = (send) =>
    new Promise((resolve) => {
      const receipt = `receipt-${++count}`;
      client.watchForReceipt(receipt, () => resolve());
      send(receipt);
    });

  const peer = {
    /** Resolves on the broker's receipt. With `asText` it is a text message to JMS. */
    put: (destination, content, headers = {}, { asText = false } = {}) =>
      confirmed((receipt) =>
        client.publish({
          destination,
          headers: { persistent: 'true', ...headers, receipt },
          skipContentLengthHeader: asText,
          ...(asText ? { body: content } : { binaryBody: Buffer.from(content) }),
        }),
      ),

    /** Subscribes, and gives a list that grows by `{ headers, body, text }` for each message. */
    async collect(destination, headers = {}, onMessage = undefined) {
      const messages = [];
      const take = ({ headers, binaryBody }) => {
        const body = Buffer.from(binaryBody);
        messages.push({ headers, body, text: body.toString() });
        onMessage?.(messages.at(-1));
      };
      await confirmed((receipt) => client.subscribe(destination, take, { ...headers, receipt }));
      return messages;
    },

    /** The first messages of a queue. It is consumed from then on. */
    async take(destination, length = 1) {
      const messages = await peer.collect(destination);
      await until(() => messages.length >= length);
      return messages;
    },

    close: () => client.deactivate({ force: true }),
  };
  return peer;
}
