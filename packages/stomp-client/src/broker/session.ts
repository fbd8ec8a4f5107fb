import { type Clock, describeError } from '@millrace/core';
import { StompNotConfirmedError, StompRefusedError } from '../errors.js';
import {
  encodeFrame,
  type Envelope,
  type Frame,
  type FrameHeaders,
  NO_BODY,
} from '../frames/frame.js';
import { FrameParser, NOT_STOMP } from '../frames/parser.js';
import { Heartbeat } from './heartbeat.js';
import { Receipts } from './receipts.js';
import type { Settings } from './settings.js';
import { openSocket, type Socket } from './socket.js';

const BEAT = Buffer.from('\n');
const FAREWELL_TIMEOUT = 5000;

export interface SessionOptions {
  /** What ActiveMQ knows a durable subscriber by. */
  readonly clientId?: string | undefined;
  /** Whether to go on after the broker has refused one frame, if the broker does. */
  readonly outlivesRefusals?: boolean;
}

/** How a session ended, other than by `close`. */
export interface Loss {
  readonly cause: unknown;
  /** The broker is there, and ended it with an `ERROR` frame. */
  readonly isRefusal: boolean;
}

/** One STOMP 1.2 connection, on one socket. */
export class Session {
  /** Resolves once the broker has accepted the login. */
  readonly opened: Promise<void>;
  /** Resolves when the session is over: with `undefined` if it was closed. */
  readonly ended: Promise<Loss | undefined>;
  /** The broker's name and version, such as `ActiveMQ/5.17.2`. */
  server = '';
  readonly #socket: Socket;
  readonly #receipts: Receipts;
  readonly #heartbeat = new Heartbeat();
  readonly #subscribers = new Map<string, (frame: Frame) => void>();
  #state: 'opening' | 'open' | 'closing' | 'ended' = 'opening';
  #reason = 'it was closed';
  #deadline: NodeJS.Timeout;
  #count = 0;
  #resolveOpened!: () => void;
  #resolveEnded!: (loss: Loss | undefined) => void;

  constructor(
    private readonly settings: Settings,
    clock: Clock,
    readonly options: SessionOptions,
  ) {
    const { connectTimeout, receiptTimeout, heartbeat, login } = settings;
    const headers = {
      ...login,
      'accept-version': '1.2',
      'heart-beat': `${heartbeat},${heartbeat}`,
      'client-id': options.clientId,
    };
    const connect = encodeFrame('CONNECT', { headers, body: NO_BODY });
    const parser = new FrameParser(settings.maxMessageSize, (frame) => this.#receive(frame));
    this.ended = new Promise((resolve) => (this.#resolveEnded = resolve));
    this.opened = new Promise((resolve, reject) => {
      this.#resolveOpened = resolve;
      void this.ended.then((loss) => reject(new Error(this.#reason, { cause: loss?.cause })));
    });
    this.#receipts = new Receipts(clock, receiptTimeout, () =>
      this.#end(`the broker has sent no receipt for ${receiptTimeout} ms`),
    );
    let isUnanswered = false;
    this.#socket = openSocket(settings, {
      opened: () => {
        isUnanswered = true;
        this.#socket.write(connect);
      },
      // Another protocol's server may hang up before it has said a word.
      ended: (cause) =>
        this.#end(isUnanswered ? `${describeError(cause)}. Perhaps ${NOT_STOMP}` : cause),
      received: (bytes) => {
        isUnanswered = false;
        this.#heartbeat.heard();
        try {
          parser.write(bytes);
        } catch (cause) {
          this.#end(cause);
        }
      },
    });
    this.#deadline = setTimeout(
      () => this.#end(`the broker has not answered within ${connectTimeout} ms`),
      connectTimeout,
    );
  }

  get isOpen(): boolean {
    return this.#state === 'open';
  }

  /** A name that nothing else in this session has. */
  newId(): string {
    return String(++this.#count);
  }

  /** Sends a frame without asking for a receipt. Once the session is over, it does nothing. */
  tell(command: string, headers: FrameHeaders): void {
    if (this.isOpen) this.#socket.write(encodeFrame(command, { headers, body: NO_BODY }));
  }

  /** Sends a frame, and resolves on its receipt. It throws at once if the frame cannot be written. */
  request(command: string, headers: FrameHeaders, body = NO_BODY): Promise<void> {
    const receipt = this.settings.receipts ? this.newId() : undefined;
    const bytes = encodeFrame(command, { headers, body }, { receipt });
    if (!this.isOpen) return Promise.reject(this.#unconfirmed());
    this.#socket.write(bytes);
    return receipt === undefined ? Promise.resolve() : this.#receipts.expect(receipt);
  }

  send({ headers, body }: Envelope): Promise<void> {
    return this.request('SEND', headers, body);
  }

  subscribe(
    headers: FrameHeaders & { id: string },
    receive: (frame: Frame) => void,
  ): Promise<void> {
    this.#subscribers.set(headers.id, receive);
    return this.request('SUBSCRIBE', headers);
  }

  unsubscribe(id: string): void {
    this.#subscribers.delete(id);
    this.tell('UNSUBSCRIBE', { id });
  }

  /** Stops reading from the broker, or goes on. */
  setPaused(isPaused: boolean): void {
    if (isPaused === this.#heartbeat.isDeaf) return;
    this.#heartbeat.isDeaf = isPaused;
    if (isPaused) this.#socket.pause();
    else this.#socket.resume();
  }

  /** Waits briefly for the broker to take in all that was sent. It takes back what is unacknowledged. */
  async close(): Promise<void> {
    if (this.isOpen) {
      const end = (): void => this.#end(this.#reason);
      const receipt = this.newId();
      this.tell('DISCONNECT', { receipt });
      this.setPaused(false);
      this.#state = 'closing';
      this.#deadline = setTimeout(end, FAREWELL_TIMEOUT);
      this.#receipts.expect(receipt).then(end, end);
    } else if (this.#state === 'opening') this.#end(this.#reason);
    await this.ended;
  }

  #receive(frame: Frame): void {
    const { command, headers } = frame;
    if (command === 'RECEIPT') this.#receipts.settle(headers['receipt-id']);
    else if (command === 'ERROR') this.#refused(frame);
    else if (command === 'CONNECTED' && this.#state === 'opening') this.#connected(headers);
    else if (command === 'MESSAGE' && this.isOpen)
      this.#subscribers.get(headers.subscription ?? '')?.(frame);
  }

  #connected({ version = '1.0', server = '', 'heart-beat': offer }: FrameHeaders): void {
    if (version !== '1.2') return this.#end(`the broker speaks STOMP ${version}, not 1.2`);
    clearTimeout(this.#deadline);
    this.server = server;
    this.#state = 'open';
    this.#heartbeat.start(this.settings.heartbeat, offer, {
      beat: () => this.#socket.write(BEAT),
      silence: (reason) => this.#end(reason),
    });
    this.#resolveOpened();
  }

  #refused({ headers, body }: Frame): void {
    const { message = '' } = headers;
    // The rest is a stack trace, or an echo of the frame.
    const [detail = ''] = body.toString('utf8', 0, 500).trim().split('\n');
    const words = this.settings.mask(detail.includes(message) ? detail : `${message} ${detail}`);
    const reason = `the broker said: ${words.trim().replace(/\.$/, '')}`;
    const error = new StompRefusedError(`Refused; ${reason}.`);
    const wasAwaited = this.#receipts.settle(headers['receipt-id'], error);
    if (!wasAwaited || !this.options.outlivesRefusals) this.#end(reason, true);
  }

  #unconfirmed(): StompNotConfirmedError {
    return new StompNotConfirmedError(
      `The connection to ${this.settings.description} ended with no receipt; ${this.#reason}.`,
    );
  }

  #end(cause: unknown, isRefusal = false): void {
    if (this.#state === 'ended') return;
    const wasClosed = this.#state === 'closing';
    this.#state = 'ended';
    this.#reason = describeError(cause);
    clearTimeout(this.#deadline);
    this.#heartbeat.stop();
    this.#socket.destroy();
    this.#receipts.failAll(() => this.#unconfirmed());
    this.#resolveEnded(wasClosed ? undefined : { cause, isRefusal });
  }
}
