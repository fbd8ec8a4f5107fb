// Not Kafka: librdkafka's mock cluster, which speaks its protocol and keeps everything in memory.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { launch } from './launch.js';

export const KCAT = '/usr/bin/kcat';

const ADDRESSES = /replaced with ([\d.:,]+)\s/;

/** Topics appear on first use, with four partitions. It picks its own ports, and cannot restart. */
export async function startKafkaMock({ brokers = 1 } = {}) {
  // The mock lives in a producer, which runs for as long as its input is open.
  const kcat = `${KCAT} -X test.mock.num.brokers=${brokers} -b 127.0.0.1:1 -P -t keepalive`;
  const server = await launch({
    command: 'bash',
    args: ['-c', `sleep infinity | ${kcat}`],
    stopSignal: 'SIGKILL',
    ready: (output) => ADDRESSES.test(output),
  });
  return { brokers: ADDRESSES.exec(server.output)[1].split(','), dispose: server.dispose };
}

export const API = {
  produce: 0,
  fetch: 1,
  joinGroup: 11,
  heartbeat: 12,
  syncGroup: 14,
  saslHandshake: 17,
  apiVersions: 18,
  saslAuthenticate: 36,
};

const INVALID_REQUEST = 42;

export const int16 = (value) => Buffer.from([value >> 8, value]);
export const int32 = (value) => Buffer.concat([int16(value >> 16), int16(value)]);
export const string = (text) => Buffer.concat([int16(Buffer.byteLength(text)), Buffer.from(text)]);

function onFrames(socket, receive) {
  let held = Buffer.alloc(0);
  socket.on('data', (bytes) => {
    held = Buffer.concat([held, bytes]);
    for (let end; held.length >= 4 && held.length >= (end = 4 + held.readInt32BE());) {
      receive(held.subarray(4, end));
      held = held.subarray(end);
    }
  });
}

/** Adds version 0 of the two SASL requests to what a broker says that it knows. */
function withSasl(versions) {
  const added = [API.saslHandshake, API.saslAuthenticate].flatMap((key) => [int16(key), int32(0)]);
  const count = int32(versions.readInt32BE(6) + 2);
  return Buffer.concat([versions.subarray(0, 6), count, ...added, versions.subarray(10)]);
}

/** What each group's leader last gave each member. */
const shares = new Map();

/**
 * The mock refuses a member that asks for its partitions after the leader has handed them out,
 * where Kafka answers. Takes a SyncGroup request of version 3, and gives the way to mend its response.
 */
function mendingSync(body) {
  let at = 0;
  const take = (length) => body.subarray(at, (at += length));
  const text = () => `${take(Math.max(0, take(2).readInt16BE()))}`;
  const [group, generation, member] = [text(), take(4).readInt32BE(), text(), text()];
  for (let count = take(4).readInt32BE(); count > 0; count--)
    shares.set(`${group} ${generation} ${text()}`, take(take(4).readInt32BE()));
  return (response) => {
    const share = shares.get(`${group} ${generation} ${member}`);
    if (!share || response.readInt16BE(8) !== INVALID_REQUEST) return response;
    return Buffer.concat([response.subarray(0, 8), int16(0), int32(share.length), share]);
  };
}

/**
 * Stands before a mock broker for what that lacks. With a `certificate` it speaks TLS. `answer`
 * gets each request's key and body. It may give the parts of a response in the broker's place, or
 * a promise for which the request waits.
 */
export async function startKafkaFront(port, { certificate, answer = () => undefined } = {}) {
  const sockets = new Set();
  let isRefusing = false;
  const serve = (client) => {
    if (isRefusing) return client.destroy();
    const broker = connect(port, '127.0.0.1');
    const mends = new Map();
    const send = (socket, frame) => socket.write(Buffer.concat([int32(frame.length), frame]));
    onFrames(client, (frame) => {
      const [key, id] = [frame.readInt16BE(), frame.readInt32BE(4)];
      const body = frame.subarray(10 + frame.readInt16BE(8));
      if (key === API.apiVersions) mends.set(id, withSasl);
      if (key === API.syncGroup) mends.set(id, mendingSync(body));
      const answered = answer(key, body);
      if (Array.isArray(answered)) send(client, Buffer.concat([int32(id), ...answered]));
      else if (answered) answered.then(() => send(broker, frame));
      else send(broker, frame);
    });
    onFrames(broker, (frame) => send(client, mends.get(frame.readInt32BE())?.(frame) ?? frame));
    for (const socket of [client, broker]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {}).on('close', () => (client.destroy(), broker.destroy()));
    }
  };
  const { key, cert } = certificate ?? {};
  const server = certificate ? createTlsServer({ key, cert }, serve) : createServer(serve);
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const cut = () => sockets.forEach((socket) => socket.destroy());
  return {
    port: server.address().port,
    /** Drops every connection, and refuses new ones. */
    refuse: () => ((isRefusing = true), cut()),
    restore: () => void (isRefusing = false),
    close: () => (cut(), new Promise((resolve) => server.close(resolve))),
  };
}
