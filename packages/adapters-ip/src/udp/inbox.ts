import type { RemoteInfo, Socket } from 'node:dgram';
import {
  LimitExceededError,
  type MessagingError,
  Receivers,
  type SourceContext,
} from '@millrace/core';
import { closeSocket } from './sending.js';

/** An inbound adapter. */
export interface DatagramReceiver {
  readonly context: SourceContext;
  /** The next datagram waits for the promise, if there is one. */
  receive(datagram: Buffer, from: RemoteInfo): Promise<unknown> | undefined;
  dropped(datagram: Buffer, from: RemoteInfo, error: MessagingError): void;
}

/** About what it takes to keep a datagram, besides its bytes. */
const OVERHEAD = 256;

/** One run of a socket. UDP cannot make a sender wait, so what the flow has no room for waits here. */
export class Inbox {
  readonly receivers: Receivers<DatagramReceiver>;
  readonly #backlog = new Set<readonly [Buffer, RemoteInfo]>();
  #backlogBytes = 0;
  #held: Promise<unknown> | undefined;
  #isClosed = false;

  constructor(
    readonly socket: Socket,
    description: string,
    private readonly maxBacklogBytes: number,
  ) {
    this.receivers = new Receivers(description);
    socket.on('message', (datagram, from) => datagram.length > 0 && this.#take(datagram, from));
  }

  /** What still waits is parked. */
  async close(): Promise<void> {
    await closeSocket(this.socket);
    this.#isClosed = true;
    this.#pump();
    while (this.#held) await this.#held;
  }

  #take(datagram: Buffer, from: RemoteInfo): void {
    const { receivers, maxBacklogBytes } = this;
    const size = datagram.length + OVERHEAD;
    if (this.#backlog.size > 0 && this.#backlogBytes + size > maxBacklogBytes) {
      const reason = `The flow is behind by the limit of ${maxBacklogBytes} bytes (maxBacklogBytes).`;
      return receivers.latest?.dropped(datagram, from, new LimitExceededError(reason));
    }
    this.#backlogBytes += size;
    this.#backlog.add([datagram, from]);
    this.#pump();
  }

  readonly #pump = (): void => {
    const { receivers } = this;
    for (const entry of this.#backlog) {
      if (this.#held) return;
      const receiver = this.#isClosed ? receivers.last : receivers.ready;
      if (!receiver) return receivers.wait(this.#pump);
      this.#backlog.delete(entry);
      this.#backlogBytes -= entry[0].length + OVERHEAD;
      this.#held = receiver.receive(...entry)?.then(() => {
        this.#held = undefined;
        this.#pump();
      });
    }
  };
}
