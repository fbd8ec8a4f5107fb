import type { Socket } from 'node:net';
import {
  type Clock,
  ConnectionError,
  describeError,
  LimitExceededError,
  MessageTimeoutError,
  type MessagingError,
} from '@millrace/core';
import type { WebSocket } from 'ws';
import type { Limits } from './limits.js';
import { Outbox, type Outlet, type Packet, type Written } from './outbox.js';

/** The close codes of RFC 6455 that are used here. */
export const Close = {
  NORMAL: 1000,
  GOING_AWAY: 1001,
  PROTOCOL_ERROR: 1002,
  INVALID_DATA: 1007,
  POLICY_VIOLATION: 1008,
  TOO_BIG: 1009,
  INTERNAL_ERROR: 1011,
} as const;

const MAX_REASON_BYTES = 123;

/** How a connection ended, in the peer's words. The code is 1006 if it said nothing. */
export interface Farewell {
  readonly code: number;
  readonly reason: string;
}

/** The session on a wire. */
export interface WireOwner {
  /** There is something to read, or the wire has closed. */
  readonly pump: () => void;
  report(error: MessagingError): void;
}

/** An open WebSocket: what has been read from it, what is to be written, and whether it is alive. */
export class Wire implements Outlet {
  /** Resolves when the connection is over. Some of its messages may still be unread. */
  readonly closed: Promise<Farewell>;
  farewell: Farewell | undefined;
  owner: WireOwner | undefined;
  readonly #outbox: Outbox;
  #inbox: Packet[] = [];
  #failure: MessagingError | undefined;
  #isDiscarding = false;
  #bytesHeard = -1;
  #silentPeriods = 0;

  constructor(
    readonly ws: WebSocket,
    readonly socket: Socket,
    private readonly limits: Limits,
    clock: Clock,
  ) {
    this.#outbox = new Outbox(this, limits, clock);
    ws.on('message', (body: Buffer, isBinary) => {
      if (this.#isDiscarding) return;
      this.#inbox.push({ body, isBinary });
      this.owner?.pump();
    });
    // ws has begun to close with the code that fits.
    ws.on('error', (cause) => this.#fail(this.#explain(cause)));
    this.closed = new Promise((resolve) => {
      ws.on('close', (code, reason) => {
        resolve((this.farewell = { code, reason: reason.toString() }));
        this.#outbox.failAll();
        this.owner?.pump();
      });
    });
  }

  get isOpen(): boolean {
    return this.ws.readyState === this.ws.OPEN;
  }

  get hasUnread(): boolean {
    return this.#inbox.length > 0;
  }

  read(): Packet | undefined {
    return this.#inbox.shift();
  }

  /** While it is paused, what the peer sends stays with the peer. */
  setPaused(isPaused: boolean): void {
    if (isPaused === this.ws.isPaused) return;
    if (isPaused) this.ws.pause();
    else this.ws.resume();
  }

  /** Drops what is unread, and all that still comes. */
  discard(): void {
    this.#isDiscarding = true;
    this.#inbox = [];
    this.setPaused(false);
  }

  write(packet: Packet, written?: Written): void {
    this.#outbox.put(packet, written);
  }

  /** Closes it after what has been written. */
  close(code: number, reason = ''): void {
    const room = Buffer.alloc(MAX_REASON_BYTES);
    this.ws.close(code, room.subarray(0, room.write(reason)));
  }

  /** Closes it without a word, which a peer that does not read would never get. */
  cutOff(error: MessagingError): void {
    this.#fail(error);
    this.ws.terminate();
  }

  lost(): MessagingError {
    const why = this.#failure?.reason ?? '';
    return new ConnectionError(`The session closed before the message was sent. ${why}`.trim(), {
      cause: this.#failure,
    });
  }

  /** Periods are counted, not timed, so that a stall of this process is not blamed on the peer. */
  beat(): void {
    if (!this.isOpen) return;
    // Any byte is a sign of life, as a pong may be behind a long message.
    const isHeard = this.ws.isPaused || this.socket.bytesRead !== this.#bytesHeard;
    this.#bytesHeard = this.socket.bytesRead;
    this.#silentPeriods = isHeard ? 0 : this.#silentPeriods + 1;
    if (this.#silentPeriods < 2) return this.ws.ping();
    const reason = `The peer has been silent for ${2 * this.limits.heartbeat} ms (heartbeat).`;
    this.cutOff(new MessageTimeoutError(reason));
  }

  #fail(error: MessagingError): void {
    if (!this.#failure) this.owner?.report((this.#failure = error));
  }

  #explain(cause: Error & { code?: string }): MessagingError {
    if (!/^WS_ERR_UNSUPPORTED_\w+_LENGTH$/.test(cause.code ?? ''))
      return new ConnectionError(describeError(cause), { cause });
    return tooLarge(this.limits);
  }
}

export const tooLarge = ({ maxMessageSize }: Limits): LimitExceededError =>
  new LimitExceededError(
    `A message is larger than the limit of ${maxMessageSize} bytes (maxMessageSize).`,
  );
