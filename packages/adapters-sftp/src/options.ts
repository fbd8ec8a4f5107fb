import { types } from 'node:util';
import { decodeText, Option, parseOptions } from '@millrace/core';
import { connectionOptions, expandUrl, type RemoteConnectionOptions } from '@millrace/remote-files';
import ssh2 from 'ssh2';
import { z } from 'zod';
import { parsePin } from './host-keys.js';

/** How to reach an SFTP server. It needs a host, a user, and a password or a private key. */
export interface SftpConnectionOptions extends RemoteConnectionOptions {
  /** The content of a key file, in OpenSSH, PEM or PuTTY 2 format. */
  privateKey?: string | Uint8Array;
  passphrase?: string;
  /** The path of a file in the format of OpenSSH's `known_hosts`. It is read at each login. */
  knownHosts?: string;
  /** The server's keys: fingerprints such as `SHA256:...`, or public keys such as `ssh-ed25519 AAAA...`. */
  hostKey?: string | readonly string[];
  /** Trusts a server for which no key is known. One whose key has changed is still refused. */
  allowUnknownKeys?: boolean;
  /** Has the sessions of a pool share one SSH connection. */
  shareConnection?: boolean;
  /** The algorithms to offer in place of the usual ones, for an old server. */
  algorithms?: Partial<Record<'kex' | 'cipher' | 'hmac' | 'serverHostKey', readonly string[]>>;
}

const pin = z.string().transform((text, context) => {
  const parsed = parsePin(text);
  if (!parsed) context.addIssue("expected a fingerprint such as 'SHA256:...', or a public key");
  return parsed ?? z.NEVER;
});

/** A key as editors and environment variables leave it. */
function keyText(key: string | Uint8Array): string {
  const text = typeof key === 'string' ? key : decodeText(key, { what: 'the private key' });
  return `${text.trim().replace(text.trim().includes('\n') ? /\r\n/g : /\\n/g, '\n')}\n`;
}

function keyProblem(key: string, passphrase: string | undefined): string | undefined {
  if (!/^(-----|PuTTY)/m.test(key))
    return 'expected the content of a private key file, not its path or a public key';
  const parsed = ssh2.utils.parseKey(key, passphrase);
  return 'message' in parsed ? parsed.message : undefined;
}

const schema = z
  .strictObject({
    ...connectionOptions,
    port: connectionOptions.port.default(22),
    privateKey: z
      .custom<string | Uint8Array>(
        (key) => typeof key === 'string' || types.isUint8Array(key),
        'expected text or bytes',
      )
      .transform(keyText)
      .optional(),
    passphrase: z.string().optional(),
    knownHosts: Option.name.optional(),
    hostKey: z.preprocess((given) => [given].flat(), z.array(pin).min(1)).default([]),
    allowUnknownKeys: z.boolean().default(false),
    shareConnection: z.boolean().default(false),
    algorithms: z
      .partialRecord(
        z.enum(['kex', 'cipher', 'hmac', 'serverHostKey']),
        z.array(Option.name).min(1),
      )
      .optional(),
  })
  .refine((o) => (o.password ?? o.privateKey) !== undefined, 'expected a password or a privateKey')
  .superRefine(({ privateKey, passphrase }, context) => {
    const message = typeof privateKey === 'string' && keyProblem(privateKey, passphrase);
    if (message) context.addIssue({ code: 'custom', path: ['privateKey'], message });
  });

export type Settings = z.output<typeof schema>;

export function settingsOf(options: string | SftpConnectionOptions): Settings {
  return parseOptions(schema, expandUrl(options, { sftp: {} }), 'an SFTP connection');
}
