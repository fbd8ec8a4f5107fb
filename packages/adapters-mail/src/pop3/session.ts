import { once } from 'node:events';
import { connect, Socket } from 'node:net';
import { addAbortSignal } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { MAX_PAYLOAD_BYTES, serverNameOf } from '@millrace/core';
import { type Account, loginRefusal, NO_STARTTLS } from '../account.js';
import { RefusalError, tooLarge } from '../inbound/mailbox.js';
import { ReplyReader, type Status } from './replies.js';

const ignore = (): undefined => undefined;

const repliesOn = (socket: Socket): ReplyReader =>
  new ReplyReader(socket[Symbol.asyncIterator]() as AsyncIterator<Buffer>);

/**
 * One visit to a POP3 mailbox, one command at a time. It sees the mails that were there at the
 * login, and its deletions count only once it has quit.
 */
export class Pop3Session {
  /** The number that each mail has in this session, by its lasting id. */
  readonly numbers = new Map<string, string>();
  #socket = new Socket();
  #replies = repliesOn(this.#socket);

  constructor(
    private readonly account: Account,
    private readonly signal: AbortSignal,
  ) {}

  async open(accessToken: string | undefined): Promise<void> {
    const { host, port, isSecure, startTls } = this.account;
    await (isSecure ? this.#secure() : this.#use(connect({ host, port }), 'connect'));
    await this.#demand(undefined, 'a connection');
    if (startTls) {
      if ((await this.#ask('STLS')).indicator !== '+OK') throw new Error(NO_STARTTLS);
      await this.#secure(this.#socket);
    }
    const { indicator, text } = await this.#logIn(accessToken);
    if (indicator !== '+OK') throw new Error(loginRefusal(this.account, text));
    await this.#demand('UIDL', 'to tell its mails apart with UIDL');
    const listing = await this.#timed(this.#replies.body(MAX_PAYLOAD_BYTES));
    for (const line of listing.toString('latin1').split('\r\n').filter(Boolean)) {
      const [, number, uid] = /^(\d+) +(\S+)/.exec(line) ?? [];
      if (!number || !uid) throw new Error(`it listed ${JSON.stringify(line.slice(0, 80))}.`);
      this.numbers.set(uid, number);
    }
  }

  async retrieve(uid: string, maxSize: number): Promise<Buffer | undefined> {
    const number = this.numbers.get(uid);
    if (number === undefined) return undefined;
    const size = await this.#demand(`LIST ${number}`, `to measure mail ${uid}`);
    if (Number(size.split(' ')[1]) > maxSize) throw tooLarge(maxSize);
    await this.#demand(`RETR ${number}`, `to give mail ${uid}`);
    return this.#timed(this.#replies.body(maxSize));
  }

  async delete(uid: string): Promise<void> {
    const number = this.numbers.get(uid);
    if (number === undefined) return;
    await this.#demand(`DELE ${number}`, `to delete mail ${uid}`);
    this.numbers.delete(uid);
  }

  async quit(): Promise<void> {
    await this.#demand('QUIT', 'to delete mail');
  }

  destroy(): void {
    this.#socket.destroy();
  }

  async #logIn(accessToken: string | undefined): Promise<Status> {
    const { username, password } = this.account;
    const opening = await this.#ask(accessToken ? 'AUTH XOAUTH2' : `USER ${username}`);
    if (opening.indicator === '-ERR') return opening;
    if (!accessToken) return this.#ask(`PASS ${password}`);
    const proof = `user=${username}\x01auth=Bearer ${accessToken}\x01\x01`;
    const verdict = await this.#ask(Buffer.from(proof).toString('base64'));
    // A server that refuses a token first sends details, and waits for an empty line.
    return verdict.indicator === '+' ? this.#ask('') : verdict;
  }

  #secure(socket?: Socket): Promise<void> {
    const { host, port, tls } = this.account;
    const servername = serverNameOf(host);
    return this.#use(connectTls({ host, port, servername, ...tls, socket }), 'secureConnect');
  }

  /** Each socket has a reader of its own, so nothing that came in the clear is read after TLS has begun. */
  async #use(socket: Socket, ready: string): Promise<void> {
    const { timeout } = this.account;
    this.#socket = addAbortSignal(this.signal, socket).setNoDelay().on('error', ignore);
    socket.on('timeout', () => socket.destroy(new Error(`it was silent for ${timeout} ms.`)));
    this.#replies = repliesOn(socket);
    await this.#timed(once(socket, ready));
  }

  async #demand(command: string | undefined, what: string): Promise<string> {
    const { indicator, text } = await this.#ask(command);
    if (indicator === '+OK') return text;
    throw new RefusalError(`${this.account.description} refused ${what}: ${text}`);
  }

  #ask(command: string | undefined): Promise<Status> {
    if (command !== undefined) this.#socket.write(`${command}\r\n`);
    return this.#timed(this.#replies.status());
  }

  #timed<T>(answer: Promise<T>): Promise<T> {
    const socket = this.#socket.setTimeout(this.account.timeout);
    return answer.finally(() => socket.setTimeout(0));
  }
}
