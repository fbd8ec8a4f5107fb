import { connect, type Socket } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import { ConnectionError, describeError, serverNameOf } from '@millrace/core';
import type { Address, Options } from '../options.js';
import { bytes, Fields, int, record } from './jute.js';
import { Refusal } from './refusal.js';
import { greeting, LOGIN, type Request, type Ticket, ticketIn } from './requests.js';

/** Twice what a server holds in a node by default. */
const LARGEST_FRAME = 2 ** 21;

// Requests are numbered from 1. The protocol reserves a number for logins, and gives greetings none.
const LOGIN_NUMBER = -4;
const GREETING_NUMBER = 0;

interface Waiter {
  answer(fields: Fields): void;
  fail(error: unknown): void;
}

/** One socket to one server. Its requests are pipelined, and run in the order they were given. */
export class ServerLink {
  #onEnd: (() => void) | undefined;
  /** Resolves before the unanswered requests reject. */
  readonly ended = new Promise<void>((resolve) => (this.#onEnd = resolve));
  readonly #socket: Socket;
  readonly #waiters = new Map<number, Waiter>();
  #received: Buffer = Buffer.alloc(0);
  #lastNumber = 0;
  #watchdog: NodeJS.Timeout | undefined;
  #ending: { cause: unknown } | undefined;

  constructor(address: Address, tls: Options['tls']) {
    const servername = serverNameOf(address.host);
    this.#socket = tls
      ? connectSecurely({ servername, ...(tls === true ? {} : tls), ...address })
      : connect(address);
    this.#socket
      .setNoDelay()
      .on('data', (chunk) => this.#receive(chunk))
      .on('error', (cause) => this.end(cause))
      .on('close', () => this.end(new Error('it closed the connection')));
  }

  /** From now on, the link ends if the server is silent for this many milliseconds. */
  tolerateSilence(limit: number): void {
    clearTimeout(this.#watchdog);
    if (this.#ending) return;
    const silence = (): void =>
      this.end(new Error(`it has not answered in ${Math.round(limit)} ms`));
    this.#watchdog = setTimeout(silence, limit);
  }

  /** Opens a session, or goes on with one. It comes before any request. */
  greet(ticket: Ticket): Promise<Ticket> {
    return this.#exchange(GREETING_NUMBER, greeting(ticket), ticketIn);
  }

  send<Answer>(request: Request<Answer>): Promise<Answer> {
    const { code, body, description } = request;
    const number = code === LOGIN ? LOGIN_NUMBER : this.#nextNumber();
    return this.#exchange(number, record(int(number), int(code), body), (answer) => {
      const [, status] = [answer.long(), answer.int()];
      if (status !== 0) throw new Refusal(status, description);
      return request.read(answer);
    }).catch((cause: unknown) => {
      if (cause instanceof Refusal) throw cause;
      const reason = `ZooKeeper did not answer a request to ${description}: ${describeError(cause)}`;
      throw new ConnectionError(reason, { cause });
    });
  }

  end(cause: unknown): void {
    if (this.#ending) return;
    this.#ending = { cause };
    clearTimeout(this.#watchdog);
    this.#socket.destroy();
    this.#onEnd?.();
    for (const waiter of this.#waiters.values()) waiter.fail(cause);
    this.#waiters.clear();
  }

  #nextNumber(): number {
    return (this.#lastNumber = (this.#lastNumber % 0x7fff_ffff) + 1);
  }

  async #exchange<Answer>(
    number: number,
    frame: Buffer,
    read: (answer: Fields) => Answer,
  ): Promise<Answer> {
    if (this.#ending) throw this.#ending.cause;
    this.#socket.write(bytes(frame));
    return read(await new Promise((answer, fail) => this.#waiters.set(number, { answer, fail })));
  }

  #receive(chunk: Buffer): void {
    this.#watchdog?.refresh();
    this.#received = Buffer.concat([this.#received, chunk]);
    while (this.#received.length >= 4 && !this.#ending) {
      const length = this.#received.readInt32BE();
      if (length < 16 || length > LARGEST_FRAME)
        return this.end(
          new Error(`its answer is not ZooKeeper's, or is over ${LARGEST_FRAME} bytes`),
        );
      if (this.#received.length < 4 + length) return;
      const fields = new Fields(this.#received.subarray(4, 4 + length));
      this.#received = this.#received.subarray(4 + length);
      const number = this.#waiters.has(GREETING_NUMBER) ? GREETING_NUMBER : fields.int();
      this.#waiters.get(number)?.answer(fields);
      this.#waiters.delete(number);
    }
  }
}
