import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { certificateIn, freePorts, launch, serverFolder } from './launch.js';

export const ZOOKEEPER = '/usr/share/java/zookeeper.jar';

// Debian's jar does not name all of Netty, which TLS needs.
const NETTY = ['codec', 'resolver', 'transport-native-unix-common'].map(
  (part) => `/usr/share/java/netty-${part}.jar`,
);
const CLASS_PATH = [ZOOKEEPER, ...NETTY].join(':');

/** `standalone`, `leader` or `follower`, once the server takes clients. */
async function modeOf(port) {
  const socket = connect(port, '127.0.0.1');
  socket.setTimeout(2000, () => socket.destroy(new Error('No answer.')));
  await once(socket, 'connect');
  socket.write('srvr');
  return /^Mode: (\w+)/m.exec(await text(socket))?.[1];
}

async function startServer(folder, port, more, id) {
  const settings = {
    dataDir: join(folder, 'data'),
    clientPort: port,
    clientPortAddress: '127.0.0.1',
    tickTime: 200,
    maxSessionTimeout: 120_000,
    maxClientCnxns: 0,
    'admin.enableServer': false,
    forceSync: 'no',
    preAllocSize: 1024,
    ...more,
  };
  const lines = Object.entries(settings).map(([name, value]) => `${name}=${value}\n`);
  writeFileSync(join(folder, 'zoo.cfg'), lines.join(''));
  mkdirSync(settings.dataDir);
  if (id) writeFileSync(join(settings.dataDir, 'myid'), String(id));
  const server = await launch({
    command: 'java',
    args: [
      ...['-Xmx256m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-XX:-UsePerfData'],
      ...['-Djava.net.preferIPv4Stack=true', '-Dzookeeper.jmx.log4j.disable=true'],
      ...['-cp', CLASS_PATH, 'org.apache.zookeeper.server.quorum.QuorumPeerMain', 'zoo.cfg'],
    ],
    folder,
    stopSignal: 'SIGKILL',
    ready: () => modeOf(port),
  });
  return Object.assign(server, { port, address: `127.0.0.1:${port}`, mode: () => modeOf(port) });
}

/** Starts ZooKeeper on one node. With `tls` it also has a `tlsPort` and its `certificate`. */
export async function startZookeeper({ tls = false } = {}) {
  const folder = serverFolder('zookeeper');
  const [port, tlsPort] = await freePorts(2);
  if (!tls) return startServer(folder, port);
  const certificate = certificateIn(folder);
  writeFileSync(join(folder, 'identity.pem'), certificate.key + certificate.cert);
  const server = await startServer(folder, port, {
    serverCnxnFactory: 'org.apache.zookeeper.server.NettyServerCnxnFactory',
    secureClientPort: tlsPort,
    secureClientPortAddress: '127.0.0.1',
    'ssl.keyStore.location': join(folder, 'identity.pem'),
    'ssl.trustStore.location': certificate.certFile,
  });
  return Object.assign(server, { tlsPort, certificate });
}

/** Starts an ensemble of three, and resolves to its servers once it has a leader. */
export async function startZookeeperEnsemble() {
  const ports = await freePorts(9);
  const ids = [1, 2, 3];
  const members = ids.map((id) => [`server.${id}`, `127.0.0.1:${ports[id + 2]}:${ports[id + 5]}`]);
  const settings = { initLimit: 100, syncLimit: 100, ...Object.fromEntries(members) };
  return Promise.all(
    ids.map((id) => startServer(serverFolder('zookeeper'), ports[id - 1], settings, id)),
  );
}
