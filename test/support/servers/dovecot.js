import { execFileSync } from 'node:child_process';
import { chownSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { accepts, certificateIn, freePorts, isRoot, launch, serverFolder } from './launch.js';

export const DOVECOT = '/usr/sbin/dovecot';

const { uid, gid } = isRoot ? { uid: 65_534, gid: 65_534 } : userInfo();
const nameOf = (flag) => execFileSync('id', [flag, String(uid)], { encoding: 'utf8' }).trim();

const listeners = (protocol, ports) => `
service ${protocol}-login {
  chroot =
  service_count = 0
  inet_listener ${protocol} {
    port = ${ports[protocol]}
  }
  inet_listener ${protocol}s {
    port = ${ports[`${protocol}s`]}
  }
}`;

const configuration = (folder, ports, { certFile, keyFile }) => `
base_dir = ${folder}/run
state_dir = ${folder}/state
log_path = ${folder}/log
listen = 127.0.0.1
protocols = imap pop3
default_internal_user = ${nameOf('-un')}
default_internal_group = ${nameOf('-gn')}
default_login_user = ${nameOf('-un')}
ssl_cert = <${certFile}
ssl_key = <${keyFile}
auth_mechanisms = plain xoauth2
auth_failure_delay = 0
mail_fsync = never
pop3_no_flag_updates = yes
mail_location = maildir:${folder}/mail/%u
passdb {
  driver = static
  mechanisms = xoauth2
  args = password=good-token nodelay=y
}
passdb {
  driver = static
  mechanisms = plain
  args = password=secret nodelay=y
}
userdb {
  driver = static
  args = uid=${uid} gid=${gid} home=${folder}/mail/%u
}
service anvil {
  chroot =
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
${listeners('imap', ports)}
${listeners('pop3', ports)}
`;

/**
 * Starts Dovecot, with `ports` for imap, imaps, pop3 and pop3s. Any name is a user, with the
 * password `secret` and the OAuth2 token `good-token`. `settings` are further lines of configuration.
 */
export async function startDovecot(settings = '') {
  const folder = serverFolder('dovecot');
  const [imap, imaps, pop3, pop3s] = await freePorts(4);
  const ports = { imap, imaps, pop3, pop3s };
  const certificate = certificateIn(folder);
  const own = (path) => (chownSync(path, uid, gid), path);
  writeFileSync(join(folder, 'conf'), configuration(folder, ports, certificate) + settings);
  mkdirSync(join(folder, 'mail'));
  own(join(own(folder), 'mail'));
  const server = await launch({
    command: DOVECOT,
    args: ['-F', '-c', join(folder, 'conf')],
    folder,
    ready: () => accepts(pop3),
    ...(isRoot && { uid, gid }),
  });

  let count = 0;
  const maildir = (user, part = '') => join(folder, 'mail', user, part);
  return Object.assign(server, {
    ports,
    certificate,
    maildir,
    /** A new user with an empty inbox. */
    addUser() {
      const user = `user${++count}`;
      for (const part of ['', 'cur', 'new', 'tmp']) {
        mkdirSync(maildir(user, part));
        own(maildir(user, part));
      }
      return user;
    },
    /** Puts a mail in an inbox, as a delivery agent does. The names of the files keep the order. */
    deliver(user, raw) {
      const name = `${1_700_000_000 + ++count}.test`;
      writeFileSync(maildir(user, `tmp/${name}`), raw);
      renameSync(own(maildir(user, `tmp/${name}`)), maildir(user, `new/${name}`));
    },
    sizeOf: (user) => ['new', 'cur'].flatMap((part) => readdirSync(maildir(user, part))).length,
  });
}
