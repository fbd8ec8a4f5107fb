import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { promisify } from 'node:util';
import { afterAll, beforeAll } from '@jest/globals';
import library from 'node-zookeeper-client';
import { startProxy } from '#test/servers/proxy';
import { describeWith } from '#test/servers/required';
import { startZookeeper, ZOOKEEPER } from '#test/servers/zookeeper';
import { afterwards, newRoot, storeOn } from './instances.js';

/** The server of the current suite. */
export const zookeeper = { server: undefined };

export function describeOnZookeeper(name, body) {
  describeWith('ZooKeeper', ZOOKEEPER)(name, () => {
    beforeAll(async () => void (zookeeper.server = await startZookeeper({ tls: true })), 120_000);
    afterAll(() => zookeeper.server?.dispose());
    body();
  });
}

export const store = (options = {}) =>
  storeOn({ servers: zookeeper.server.address, root: newRoot(), ...options });

async function connectLibrary(options = {}) {
  const client = library.createClient(zookeeper.server.address, options);
  client.connect();
  await once(client, 'connected');
  const close = () => Promise.all([once(client, 'disconnected'), client.close()]);
  return { client, close };
}

/** Another client, which shares no code with the store. */
export async function peer() {
  const { client, close } = await connectLibrary();
  afterwards(close);
  const call = (method, ...args) => promisify(client[method]).apply(client, args);
  async function dump(root, path = '') {
    const nodes = path ? { [path]: String((await call('getData', root + path)) ?? '') } : {};
    for (const child of await call('getChildren', root + path))
      Object.assign(nodes, await dump(root, `${path}/${child}`));
    return nodes;
  }
  async function load(root, nodes) {
    await call('mkdirp', root);
    for (const [path, data] of Object.entries(nodes))
      await call('create', root + path, Buffer.from(data as string));
  }
  return { call, dump, load };
}

const TRANSACTION = 14;

/** A way to the server on which the test can break the network, or come between. */
export async function fragile() {
  let ticket, interlude;
  const tap = createServer((client) => {
    const upstream = connect(zookeeper.server.port, '127.0.0.1');
    upstream.once('data', (greeting) => {
      ticket = { sessionId: greeting.subarray(12, 20), sessionPassword: greeting.subarray(24, 40) };
    });
    async function* forward(chunks) {
      for await (const chunk of chunks) {
        if (interlude && chunk.readInt32BE(8) === TRANSACTION) {
          await interlude();
          interlude = undefined;
        }
        yield chunk;
      }
    }
    pipeline(client.setNoDelay(), forward, upstream.setNoDelay(), client, () => upstream.destroy());
  });
  await once(tap.listen(0, '127.0.0.1'), 'listening');
  const proxy = await startProxy(tap.address().port);
  afterwards(() => (tap.close(), proxy.close()));
  return {
    proxy,
    servers: `127.0.0.1:${proxy.port}`,
    /** Runs work after the store has read a node, and before its change arrives. */
    beforeNextChange: (work) => void (interlude = work),
    /** Has the server end the latest session behind its owner's back. */
    async endSession() {
      proxy.refuse();
      await (await connectLibrary(ticket)).close();
      proxy.restore();
    },
  };
}
