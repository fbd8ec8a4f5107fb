import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { accountIn } from './file-account.js';
import { accepts, certificateIn, freePort, isRoot, launch, serverFolder } from './launch.js';

export const PURE_FTPD = '/usr/sbin/pure-ftpd';

/** It lets nobody in unless it runs as root. */
export const canStartPureFtpd = isRoot && existsSync(PURE_FTPD);

/**
 * Starts pure-ftpd, for plain FTP and for explicit TLS with its `certificate`. Its root is `home`,
 * and `options` suit `Ftp.connection`.
 */
export async function startPureFtpd() {
  const folder = serverFolder('pure-ftpd');
  const port = await freePort();
  const { user, password, hash, uid, gid, home } = accountIn(folder);
  const certificate = certificateIn(folder);
  const [passwd, users] = [join(folder, 'passwd'), join(folder, 'users.pdb')];
  writeFileSync(passwd, `${user}:${hash}:${uid}:${gid}::${home}/./::::::::::::\n`);
  execFileSync('pure-pw', ['mkdb', users, '-f', passwd]);
  const server = await launch({
    command: PURE_FTPD,
    args: [
      ...['--bind', `127.0.0.1,${port}`, '--login', `puredb:${users}`],
      ...['--noanonymous', '--dontresolve', '--syslogfacility', 'none'],
      ...['--pidfile', join(folder, 'pid'), '--tls', '1'],
      ...['--certfile', `${certificate.certFile},${certificate.keyFile}`],
    ],
    folder,
    ready: () => accepts(port),
  });
  return Object.assign(server, {
    port,
    home,
    certificate,
    options: { host: '127.0.0.1', port, user, password },
  });
}
