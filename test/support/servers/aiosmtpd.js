import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { certificateIn, freePorts, launch, serverFolder } from './launch.js';

export const AIOSMTPD = '/usr/lib/python3/dist-packages/aiosmtpd';

const bytes = (key, value) =>
  key === 'content' || key === 'raw' ? Buffer.from(value, 'base64') : value;

/**
 * Starts an SMTP server. Its `ports` are `plain`, without TLS or login, and `starttls` and `smtps`,
 * where the user `test` has the password `secret` and the OAuth2 token `good-token`. It refuses the
 * recipients `unknown@` for good and `busy@` for now, the subject `spam`, and more than 2 MB.
 */
export async function startSmtp() {
  const folder = serverFolder('smtp');
  const free = await freePorts(3);
  const [plain, starttls, smtps] = free;
  const certificate = certificateIn(folder);
  const log = join(folder, 'mails.jsonl');
  const clear = () => writeFileSync(log, '');
  clear();
  const server = await launch({
    command: '/usr/bin/python3',
    args: [fileURLToPath(new URL('smtp_recorder.py', import.meta.url)), ...free.map(String)],
    folder,
    ready: (output) => output.includes('ready\n'),
  });
  const lines = () => readFileSync(log, 'utf8').split('\n').slice(0, -1);
  return Object.assign(server, {
    ports: { plain, starttls, smtps },
    url: `smtp://127.0.0.1:${plain}`,
    certificate,
    /** What it has taken since the last `clear`. */
    mails: () => lines().map((line) => JSON.parse(line, bytes)),
    clear,
  });
}
