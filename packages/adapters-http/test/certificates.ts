import { execFileSync, spawnSync } from 'node:child_process';
import { describeWith } from '#test/servers/required';

/** `describe` for tests that need a program on the path. */
export const describeWithProgram = (name, ...args) =>
  describeWith(name, name, spawnSync(name, args).status === 0);

/** A new self-signed certificate for 127.0.0.1, which is also its own authority. */
export function certificateFor(name) {
  const options = `-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -days 1 -subj /CN=${name} -addext subjectAltName=IP:127.0.0.1`;
  const pem = execFileSync('openssl', ['req', ...options.split(' ')], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const [key, cert] = pem.split(/(?=-----BEGIN CERTIFICATE)/);
  return { key, cert };
}
