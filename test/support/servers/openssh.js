import { execFileSync } from 'node:child_process';
import { chownSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { accountIn } from './file-account.js';
import { freePort, launch, serverFolder } from './launch.js';

export const OPENSSH = '/usr/sbin/sshd';

/**
 * Starts OpenSSH for SFTP alone. Log in with `user` and `password` or `privateKey`. Relative paths
 * are in `home`. Its public keys are `hostKey` and `secondHostKey`, and `options` suit `Sftp.connection`.
 */
export async function startOpenSsh() {
  const folder = serverFolder('openssh');
  const port = await freePort();
  const { user, password, hash, uid, gid, home } = accountIn(folder);
  const path = (name) => join(folder, name);
  const read = (name) => readFileSync(path(name), 'utf8');
  for (const [name, type] of Object.entries({
    host: 'ed25519',
    second: 'ecdsa',
    client: 'ed25519',
  }))
    execFileSync('ssh-keygen', ['-q', '-t', type, '-N', '', '-C', name, '-f', path(name)]);
  writeFileSync(path('passwd'), `${user}:${hash}:${uid}:${gid}::${home}:/bin/sh\n`);
  writeFileSync(path('group'), `${user}:x:${gid}:\n`);
  const settings = [
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${path('host')}`,
    `HostKey ${path('second')}`,
    `AuthorizedKeysFile ${path('client.pub')}`,
    'PidFile none',
    'StrictModes no',
    'UsePAM no',
    'DisableForwarding yes',
    'Subsystem sftp internal-sftp',
    'ForceCommand internal-sftp',
  ];
  writeFileSync(path('sshd_config'), settings.join('\n'));
  for (const name of readdirSync(folder)) chownSync(path(name), uid, gid);

  const server = await launch({
    // The wrapper gives this process a list of users of its own.
    command: 'env',
    args: [
      'LD_PRELOAD=libnss_wrapper.so',
      `NSS_WRAPPER_PASSWD=${path('passwd')}`,
      `NSS_WRAPPER_GROUP=${path('group')}`,
      ...[OPENSSH, '-D', '-e', '-f', path('sshd_config')],
    ],
    folder,
    uid,
    gid,
    ready: (output) => output.includes('Server listening'),
  });
  const hostKey = read('host.pub').trim();
  return Object.assign(server, {
    port,
    home,
    user,
    password,
    privateKey: read('client'),
    hostKey,
    secondHostKey: read('second.pub').trim(),
    options: { host: '127.0.0.1', port, user, password, hostKey },
  });
}
