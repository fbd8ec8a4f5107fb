// Throw-away servers on loopback, each with free ports and a temporary folder.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { until } from '../waiting.js';

export const isRoot = process.getuid?.() === 0;

// A port stays free until its server has started, so each worker takes them in turn from its own range.
const PORTS_PER_WORKER = 1000;
const firstPort = 15_000 + (Number(process.env.JEST_WORKER_ID ?? 0) % 17) * PORTS_PER_WORKER;
let turn = Math.floor(Math.random() * PORTS_PER_WORKER);

/** A port that nothing listens on. It lies below those that the system hands to outgoing sockets. */
export async function freePort() {
  for (;;) {
    const port = firstPort + (turn++ % PORTS_PER_WORKER);
    const server = createServer().listen(port, '127.0.0.1');
    const isFree = await once(server, 'listening').then(
      () => true,
      () => false,
    );
    if (isFree) return new Promise((resolve) => server.close(() => resolve(port)));
  }
}

export const freePorts = (count) => Promise.all(Array.from({ length: count }, freePort));

export function accepts(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** A folder that a server can enter after it has changed its user. */
export function serverFolder(name) {
  const folder = mkdtempSync(join(tmpdir(), `millrace-${name}-`));
  chmodSync(folder, 0o755);
  return folder;
}

/** Writes a self-signed certificate for localhost, which is also its own authority. */
export function certificateIn(folder) {
  const [keyFile, certFile] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const subject = [
    '-subj',
    '/CN=localhost',
    '-addext',
    'subjectAltName=DNS:localhost,IP:127.0.0.1',
  ];
  const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '2', ...subject];
  execFileSync('openssl', [...request, '-keyout', keyFile, '-out', certFile], { stdio: 'ignore' });
  chmodSync(keyFile, 0o644);
  return {
    keyFile,
    certFile,
    key: readFileSync(keyFile, 'utf8'),
    cert: readFileSync(certFile, 'utf8'),
  };
}

// The server gets a process group of its own. It is killed when this process closes the pipe on
// descriptor 3, so that not even a test run that is itself killed leaves a server behind.
const GUARD = '(trap "" TERM INT; read -r _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec "$@" 3<&-';

/**
 * Starts a command, and resolves once `ready(output)` holds. The server can be stopped and started
 * again on the same data. `dispose` also removes `folder`.
 */
export async function launch({
  command,
  args = [],
  folder,
  ready,
  stopSignal = 'SIGTERM',
  ...options
}) {
  let child;
  const hasEnded = () => !child || child.exitCode !== null || child.signalCode !== null;
  const server = {
    output: '',
    async start() {
      const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
      server.output = '';
      child = spawn('bash', ['-c', GUARD, 'server', command, ...args], {
        cwd: folder,
        detached: true,
        stdio,
        ...options,
      });
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => (server.output = (server.output + text).slice(-65_536)));
      await until(async () => hasEnded() || ready(server.output), { timeout: 120_000, every: 25 });
      if (hasEnded()) throw new Error(`${command} ended as it started:\n${server.output}`);
    },
    /** With `SIGKILL` it is a crash. */
    async stop(signal = stopSignal) {
      if (!hasEnded()) await Promise.all([once(child, 'exit'), process.kill(-child.pid, signal)]);
      for (const stream of child?.stdio ?? []) stream?.destroy();
    },
    async restart(signal) {
      await server.stop(signal);
      await server.start();
    },
    async dispose() {
      await server.stop('SIGKILL');
      if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    },
  };
  await server.start().catch(async (error) => {
    await server.dispose();
    throw error;
  });
  return server;
}
