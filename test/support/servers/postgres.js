import { execFile, execFileSync } from 'node:child_process';
import { chmodSync, chownSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { certificateIn, freePort, isRoot, launch, serverFolder } from './launch.js';

const run = promisify(execFile);
const ROOT = '/usr/lib/postgresql';
const newest = existsSync(ROOT) ? Math.max(...readdirSync(ROOT).map(Number)) : 0;
const tool = (name) => join(ROOT, String(newest), 'bin', name);

/** The file whose presence says that the server is installed. */
export const POSTGRES = tool('postgres');

/** PostgreSQL refuses to run as root. */
function account() {
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return isRoot ? { uid: id('-u'), gid: id('-g') } : {};
}

/**
 * Starts PostgreSQL. `url` leads to an empty database, and `createDatabase()` gives the URL of
 * another. Commits are flushed to disk only with `fsync`; either way they survive a restart.
 */
export async function startPostgres({ fsync = false, tls = false } = {}) {
  const folder = serverFolder('postgres');
  const [data, passwordFile] = [join(folder, 'data'), join(folder, 'password')];
  const user = account();
  const own = (path) => isRoot && chownSync(path, user.uid, user.gid);
  const port = await freePort();
  own(folder);
  writeFileSync(passwordFile, 'sesame');
  const login = ['-U', 'test', '-A', 'password', '--pwfile', passwordFile];
  await run(tool('initdb'), ['-D', data, ...login, '-E', 'UTF8', '--locale=C', '--no-sync'], {
    cwd: folder,
    ...user,
  });

  const settings = { fsync, max_connections: 200 };
  const certificate = tls ? certificateIn(folder) : undefined;
  if (certificate) {
    const { certFile, keyFile } = certificate;
    own(keyFile);
    chmodSync(keyFile, 0o600);
    Object.assign(settings, { ssl: true, ssl_cert_file: certFile, ssl_key_file: keyFile });
  }
  const server = await launch({
    command: POSTGRES,
    args: [
      ...['-D', data, '-h', '127.0.0.1', '-p', String(port), '-k', ''],
      ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
    ],
    folder,
    ready: (output) => output.includes('ready to accept connections'),
    // SIGTERM would wait for the clients.
    stopSignal: 'SIGINT',
    ...user,
  });

  const urlOf = (database) => `postgres://test:sesame@127.0.0.1:${port}/${database}`;
  let databases = 0;
  return Object.assign(server, {
    port,
    url: urlOf('postgres'),
    ca: certificate?.cert,
    async createDatabase() {
      const name = `test${++databases}`;
      await run(tool('psql'), ['-X', '-c', `create database ${name}`, urlOf('postgres')]);
      return urlOf(name);
    },
  });
}
