import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { certificateIn, freePort, isRoot, launch, serverFolder } from './launch.js';

const run = promisify(execFile);

/** The file whose presence says that the server is installed. */
export const MARIADB = '/usr/sbin/mariadbd';

const SET_UP = `create database if not exists test;
create user if not exists test@'127.0.0.1' identified by 'sesame';
grant all on *.* to test@'127.0.0.1';
`;

/**
 * Starts MariaDB. `url` leads to an empty database, and `createDatabase()` gives the URL of another.
 * Commits are flushed to disk only with `fsync`; either way they survive a restart.
 */
export async function startMariadb({ fsync = false, tls = false } = {}) {
  const folder = serverFolder('mariadb');
  const [socket, setUp] = [join(folder, 'socket'), join(folder, 'set-up.sql')];
  const port = await freePort();
  const common = [
    '--no-defaults',
    ...(isRoot ? ['--user=root'] : []),
    `--datadir=${join(folder, 'data')}`,
    `--tmpdir=${folder}`,
    '--innodb-log-file-size=16M',
    '--character-set-server=utf8mb4',
    ...(fsync ? [] : ['--innodb-flush-log-at-trx-commit=2', '--debug-no-sync']),
  ];
  writeFileSync(setUp, SET_UP);
  await run('mariadb-install-db', [
    ...common,
    '--auth-root-authentication-method=normal',
    '--skip-test-db',
  ]);

  const certificate = tls ? certificateIn(folder) : undefined;
  const server = await launch({
    command: MARIADB,
    args: [
      ...common,
      ...[`--socket=${socket}`, '--bind-address=127.0.0.1', `--port=${port}`],
      ...[`--init-file=${setUp}`, '--skip-name-resolve'],
      ...(tls ? [`--ssl-cert=${certificate.certFile}`, `--ssl-key=${certificate.keyFile}`] : []),
    ],
    folder,
    ready: (output) => output.includes('ready for connections'),
  });

  const urlOf = (database) => `mysql://test:sesame@127.0.0.1:${port}/${database}`;
  let databases = 0;
  return Object.assign(server, {
    port,
    url: urlOf('test'),
    ca: certificate?.cert,
    async createDatabase() {
      const name = `test${++databases}`;
      const statement = `create database ${name}`;
      await run('mariadb', ['--no-defaults', '-S', socket, '-u', 'root', '-e', statement]);
      return urlOf(name);
    },
  });
}
