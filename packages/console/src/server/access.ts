import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refusal } from './answers.js';
import type { Settings } from './options.js';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Decides who may ask. Each check throws its refusal. */
export class Access {
  readonly #hosts: Set<string>;
  readonly #token: Buffer;
  readonly #readOnly: boolean;

  constructor({ host, allowedHosts, token, readOnly }: Settings) {
    const names = ['localhost', '127.0.0.1', '::1', host, ...allowedHosts];
    this.#hosts = new Set(names.map((name) => name.toLowerCase()));
    this.#token = digest(token);
    this.#readOnly = readOnly;
  }

  /** Keeps out other sites' pages, also one whose name has been made to lead here. */
  checkSite({ headers: { host = '', origin } }: IncomingMessage): void {
    const name = host
      .toLowerCase()
      .replace(/:\d+$/, '')
      .replace(/^\[|\]$/g, '');
    if (!this.#hosts.has(name))
      throw new Refusal(403, 'The console does not go by this name. Add it to allowedHosts.');
    if (origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`)
      throw new Refusal(403, 'Only the console’s own page may call it from a browser.');
  }

  checkCaller({ method, headers: { authorization = '' } }: IncomingMessage): void {
    const [, token = ''] = /^Bearer +(.+)$/i.exec(authorization) ?? [];
    if (!timingSafeEqual(digest(token), this.#token))
      throw new Refusal(401, 'The token is missing or wrong.');
    if (this.#readOnly && method !== 'GET') throw new Refusal(403, 'The console is read-only.');
  }
}
