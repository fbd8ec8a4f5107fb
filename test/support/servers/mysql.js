import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { fromCondaForge } from './conda.js';
import { certificateIn, freePort, isRoot, launch, serverFolder } from './launch.js';

/** The file whose presence says that the server is installed. */
export const MYSQL = fromCondaForge('mysqld');

const SET_UP = `create database if not exists test;
create user if not exists test@'127.0.0.1' identified by 'sesame';
grant all on *.* to test@'127.0.0.1';
`;

/** Starts MySQL, with TLS on offer. `url` leads to an empty database. Commits survive a restart. */
export async function startMysql() {
  const folder = serverFolder('mysql');
  const setUp = join(folder, 'set-up.sql');
  const port = await freePort();
  const { certFile, keyFile, cert } = certificateIn(folder);
  const common = [
    '--no-defaults',
    ...(isRoot ? ['--user=root'] : []),
    ...[`--datadir=${join(folder, 'data')}`, `--tmpdir=${folder}`],
    ...[`--ssl-cert=${certFile}`, `--ssl-key=${keyFile}`],
    ...['--innodb-redo-log-capacity=16M', '--innodb-flush-log-at-trx-commit=2'],
    ...['--character-set-server=utf8mb4', '--skip-log-bin', '--performance-schema=off'],
  ];
  writeFileSync(setUp, SET_UP);
  await promisify(execFile)(MYSQL, [...common, '--initialize-insecure']);

  const server = await launch({
    command: MYSQL,
    args: [
      ...common,
      ...[`--socket=${join(folder, 'socket')}`, '--bind-address=127.0.0.1', `--port=${port}`],
      ...[`--init-file=${setUp}`, '--skip-name-resolve', '--mysqlx=off'],
    ],
    folder,
    ready: (output) => output.includes('ready for connections'),
  });
  return Object.assign(server, {
    port,
    url: `mysql://test:sesame@127.0.0.1:${port}/test`,
    ca: cert,
  });
}
