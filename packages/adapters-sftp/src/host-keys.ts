import { createHash, createHmac } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { ConnectionError, decodeText } from '@millrace/core';

/** A key that a server is known by. Its type is not known from a fingerprint. */
export interface Pin {
  readonly fingerprint: string;
  readonly type?: string;
}

/** Whom to trust. */
export interface Trust {
  readonly host: string;
  readonly port: number;
  readonly hostKey: readonly Pin[];
  readonly knownHosts?: string | undefined;
  readonly allowUnknownKeys: boolean;
}

function fingerprintOf(key: Uint8Array): string {
  return `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
}

/** Finds a fingerprint or a public key in a line, such as `ssh-keygen` and `ssh-keyscan` print. */
export function parsePin(text: string): Pin | undefined {
  const [, type, key] = /(?:^|\s)((?:ssh|ecdsa|sk)-\S+)\s+(AAAA[\w+/=]+)/.exec(text) ?? [];
  if (type && key) return { type, fingerprint: fingerprintOf(Buffer.from(key, 'base64')) };
  const [, hash] = /\bSHA256:([a-z\d+/]{43})=?(?:\s|$)/i.exec(text) ?? [];
  return hash ? { fingerprint: `SHA256:${hash}` } : undefined;
}

/** Whether the first field of a `known_hosts` line, a hash or a list of patterns, is about a host. */
function isAbout(field: string, name: string): boolean {
  const [, salt, hash] = /^\|1\|(.+)\|(.+)$/.exec(field) ?? [];
  if (salt)
    return createHmac('sha1', Buffer.from(salt, 'base64')).update(name).digest('base64') === hash;
  const matching = field.split(',').filter((pattern) => {
    const escaped = pattern.replace(/^!/, '').replace(/[^\w*?]/g, '\\$&');
    return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'i').test(name);
  });
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}

/** The keys that one server may and may not have. */
export class HostKeys {
  readonly #known: Pin[];
  readonly #revoked = new Set<string>();
  /** As `known_hosts` writes it. */
  readonly #name: string;

  private constructor(private readonly trust: Trust) {
    const host = trust.host.toLowerCase();
    this.#known = [...trust.hostKey];
    this.#name = trust.port === 22 ? host : `[${host}]:${trust.port}`;
  }

  static async load(trust: Trust): Promise<HostKeys> {
    const keys = new HostKeys(trust);
    const path = trust.knownHosts;
    const text = path ? decodeText(await readFile(path), { what: path }) : '';
    for (const line of text.split(/[\r\n]+/)) keys.#note(line.trim());
    return keys;
  }

  /** The algorithms to ask for first, so that a server with several keys shows one that is known. */
  get algorithms(): string[] {
    return this.#known.flatMap(({ type }) =>
      type === 'ssh-rsa' ? ['rsa-sha2-512', 'rsa-sha2-256', type] : (type ?? []),
    );
  }

  /** Why a key is not to be trusted, if it is not. */
  objectionTo(key: Uint8Array): ConnectionError | undefined {
    const fingerprint = fingerprintOf(key);
    const known = this.#known.map((pin) => pin.fingerprint);
    const refusal = (code: string, why: string): ConnectionError =>
      new ConnectionError(`The host key of ${this.#name}, ${fingerprint}, ${why}`, { code });
    if (this.#revoked.has(fingerprint)) return refusal('HOST_KEY_REVOKED', 'has been revoked.');
    if (known.includes(fingerprint)) return undefined;
    if (known.length > 0) {
      const why = `is not the one expected (${known.join(', ')}). Ask the server's owner whether it has changed.`;
      return refusal('HOST_KEY_CHANGED', why);
    }
    if (this.trust.allowUnknownKeys) return undefined;
    const mend =
      "Check it with the server's owner, then give it as hostKey or add it to knownHosts.";
    return refusal('HOST_KEY_UNKNOWN', `is not known. ${mend}`);
  }

  #note(line: string): void {
    const [, marker, field = '', rest = ''] = /^(?:(@\S+)\s+)?([^#\s]\S*)\s+(.*)$/.exec(line) ?? [];
    const pin = parsePin(rest);
    if (!pin || !isAbout(field, this.#name)) return;
    if (marker === '@revoked') this.#revoked.add(pin.fingerprint);
    else if (!marker) this.#known.push(pin);
  }
}
