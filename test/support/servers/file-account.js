import { execFileSync } from 'node:child_process';
import { chownSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { isRoot } from './launch.js';

/** The account `test`, with the password `secret`, as a file server runs it. It is never root. */
export function accountIn(folder) {
  const [uid, gid] = isRoot ? [65_534, 65_534] : [process.getuid(), process.getgid()];
  const home = join(folder, 'home');
  mkdirSync(home);
  chownSync(home, uid, gid);
  const hash = execFileSync('openssl', ['passwd', '-6', 'secret'], { encoding: 'utf8' }).trim();
  return { user: 'test', password: 'secret', hash, uid, gid, home };
}
