import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { until } from '../waiting.js';
import { fromCondaForge } from './conda.js';
import { certificateIn, freePort, launch, serverFolder } from './launch.js';

/** The file whose presence says that the server is installed. */
export const MONGODB = fromCondaForge('mongod');

const adapter = new URL('../../../packages/adapters-mongodb/', import.meta.url);
const { MongoClient } = createRequire(adapter)('mongodb');

/** Starts a server that is on its own, unless `args` say otherwise. It takes plain and TLS clients. */
export async function startMongod(args = []) {
  const folder = serverFolder('mongodb');
  const port = await freePort();
  const { key, cert, certFile } = certificateIn(folder);
  const pair = join(folder, 'pair.pem');
  writeFileSync(pair, key + cert);
  const server = await launch({
    command: MONGODB,
    args: [
      ...['--dbpath', folder, '--bind_ip', '127.0.0.1', '--port', `${port}`, '--nounixsocket'],
      ...['--tlsMode', 'allowTLS', '--tlsCertificateKeyFile', pair, '--tlsCAFile', certFile],
      ...['--tlsAllowConnectionsWithoutCertificates', '--wiredTigerCacheSizeGB', '0.25'],
      ...['--setParameter', 'diagnosticDataCollectionEnabled=false', '--quiet', ...args],
    ],
    folder,
    ready: (output) => output.includes('Waiting for connections'),
  });
  const url = `mongodb://127.0.0.1:${port}/?directConnection=true`;
  return Object.assign(server, {
    port,
    url,
    ca: cert,
    async admin(command) {
      const client = new MongoClient(url);
      return await client
        .db('admin')
        .command(command)
        .finally(() => client.close());
    },
  });
}

/** Starts a replica set, and resolves once it has a primary. */
export async function startReplicaSet({ size = 1, args = [] } = {}) {
  const members = await Promise.all(
    Array.from({ length: size }, () => startMongod(['--replSet', 'test', ...args])),
  );
  const hosts = members.map(({ port }) => `127.0.0.1:${port}`);
  const isPrimary = async (member) => (await member.admin({ hello: 1 })).isWritablePrimary;
  const primary = () =>
    until(
      async () => {
        for (const member of members) if (await isPrimary(member)) return member;
      },
      { timeout: 60_000, every: 50 },
    );
  await members[0].admin({
    replSetInitiate: {
      _id: 'test',
      members: hosts.map((host, _id) => ({ _id, host })),
      settings: { electionTimeoutMillis: 3000, heartbeatIntervalMillis: 500 },
    },
  });
  await primary();
  return {
    members,
    primary,
    url: `mongodb://${hosts.join(',')}/?replicaSet=test`,
    dispose: () => Promise.all(members.map((member) => member.dispose())),
  };
}
