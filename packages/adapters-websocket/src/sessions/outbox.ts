import type { Socket } from 'node:net';
import {
  type Clock,
  ConnectionError,
  type MessagingError,
  MessageTimeoutError,
  type Timer,
} from '@millrace/core';
import type { WebSocket } from 'ws';
import type { Limits } from './limits.js';

/** One WebSocket message. */
export interface Packet {
  readonly body: Buffer;
  readonly isBinary: boolean;
}

/** Hears that the system has taken a message, or why it never will. */
export type Written = (error?: MessagingError) => void;

/** The connection that an outbox writes to. */
export interface Outlet {
  readonly ws: WebSocket;
  readonly socket: Socket;
  /** Why nothing more can be sent. */
  lost(): MessagingError;
  cutOff(error: MessagingError): void;
}

interface Unwritten {
  readonly size: number;
  readonly written: Written | undefined;
  next?: Unwritten;
}

/** What a session has yet to write. It cuts off a peer that reads too slowly. */
export class Outbox {
  #first: Unwritten | undefined;
  #last: Unwritten | undefined;
  /** The bytes behind the first message, which itself may be of any size. */
  #waiting = 0;
  #timer: Timer | undefined;
  #isWatching = false;

  constructor(
    private readonly outlet: Outlet,
    private readonly limits: Limits,
    private readonly clock: Clock,
  ) {}

  put({ body, isBinary }: Packet, written?: Written): void {
    const { ws, socket } = this.outlet;
    if (ws.readyState !== ws.OPEN) return written?.(this.outlet.lost());
    const entry: Unwritten = { size: body.length, written };
    if (this.#last) {
      this.#last = this.#last.next = entry;
      this.#waiting += entry.size;
      this.#watchSize();
    } else {
      this.#first = this.#last = entry;
      this.#watchTime();
    }
    // Node reports a write that was cancelled by a close as done. Those are left to `failAll`.
    ws.send(body, { binary: isBinary }, (error) => {
      if (!error && !socket.destroyed) this.#advance()?.written?.();
    });
  }

  failAll(): void {
    for (let entry; (entry = this.#advance());) entry.written?.(this.outlet.lost());
  }

  #advance(): Unwritten | undefined {
    const done = this.#first;
    this.#timer?.cancel();
    this.#first = done?.next;
    this.#waiting -= this.#first?.size ?? 0;
    if (this.#first) this.#watchTime();
    else this.#last = this.#timer = undefined;
    return done;
  }

  #watchTime(): void {
    const limit = this.limits.sendTimeLimit;
    this.#timer = this.clock.schedule(limit, () => {
      const reason = `The peer has left a message unread for ${limit} ms (sendTimeLimit).`;
      this.outlet.cutOff(new MessageTimeoutError(reason));
    });
  }

  // A burst is no fault of the peer: it is judged by whether a turn of the event loop moves it.
  #watchSize(): void {
    const { sendBufferSizeLimit: limit = Infinity } = this.limits;
    if (this.#waiting <= limit || this.#isWatching) return;
    const first = this.#first;
    this.#isWatching = true;
    setImmediate(() => {
      this.#isWatching = false;
      if (this.#first !== first) return this.#watchSize();
      const reason = `More than ${limit} bytes wait for the peer to read them (sendBufferSizeLimit).`;
      this.outlet.cutOff(new ConnectionError(reason, { code: 'SLOW_PEER' }));
    });
  }
}
