import type { Socket } from 'node:net';
import {
  type Clock,
  ConnectionError,
  describeError,
  type HeadersInit,
  type Message,
  MessageTimeoutError,
  MessagingError,
  type Timer,
} from '@millrace/core';
import { hostnameOf } from '../../messages/addresses.js';
import { bytesOf } from '../../messages/content.js';
import { InterceptorChain, type TcpConnection } from './interceptors.js';
import type { Settings } from './options.js';
import { headersOf, type Peer, peerOf } from './peer.js';
import { Wire, type WireOwner } from './wire.js';

/** The kinds of trouble that are published as events. */
export type Trouble = 'tcp:error' | 'tcp:deserializationFailed' | 'tcp:correlationFailed';

/** The server or client that a link belongs to. */
export interface LinkHost {
  readonly settings: Settings;
  readonly clock: Clock;
  /** Takes a frame, or gives `false` and calls the link's `pump` when it is worth another try. */
  offer(link: Link, payload: Buffer): boolean;
  /** Whether the link's frames wait for a flow that is sure to take them. */
  readonly hasReceiver: boolean;
  report(trouble: Trouble, link: Link, error: MessagingError): void;
}

interface Expectation {
  /** A frame that began before this place in the stream cannot be the answer. */
  readonly from: number;
  resolve(payload: Buffer): void;
  reject(error: MessagingError): void;
}

const asError = (cause: unknown): MessagingError =>
  cause instanceof MessagingError ? cause : new ConnectionError(describeError(cause), { cause });

/** One connection: it hands its frames on in order, and stays open while they may be answered. */
export class Link implements WireOwner {
  readonly peer: Peer;
  readonly wire: Wire;
  /** Resolves once it has closed, and all its frames were handed on. */
  readonly finished: Promise<void>;
  /** This side has decided to close, so no further request can be answered. */
  isClosing = false;
  /** Its frames can wait no longer for an inbound endpoint to start. */
  isImpatient = false;
  readonly #interceptors = new InterceptorChain();
  #headers: HeadersInit;
  #finish: (() => void) | undefined;
  #isEstablished = false;
  #isAnswering = false;
  #isPumping = false;
  #waiting: Buffer | undefined;
  #expected: Expectation | undefined;
  #unsettled = 0;
  #count = 0;

  constructor(
    socket: Socket,
    private readonly host: LinkHost,
  ) {
    this.peer = peerOf(socket);
    this.#headers = { ...headersOf(this.peer, socket) };
    this.wire = new Wire(socket, host.settings, host.clock, this);
    this.finished = new Promise((resolve) => (this.#finish = resolve));
  }

  /** Whether another message can be sent on it, and answered. */
  get isUsable(): boolean {
    return this.wire.isOpen && !this.isClosing;
  }

  /** Runs the handshakes. If that fails, the link is closed. Its owner then calls `pump`. */
  async establish(): Promise<void> {
    const { handshakeTimeout } = this.host.settings;
    let timer: Timer | undefined;
    try {
      await new Promise<void>((resolve, reject) => {
        const reason = `The handshake took over ${handshakeTimeout} ms (handshakeTimeout).`;
        const late = (): void => reject(new MessageTimeoutError(reason));
        timer = this.host.clock.schedule(handshakeTimeout, late);
        void this.finished.then(() => reject(this.wire.lost()));
        this.#shakeHands().then(resolve, reject);
      });
      this.#isEstablished = true;
    } catch (cause) {
      this.refuse(asError(cause));
      throw cause;
    } finally {
      timer?.cancel();
    }
  }

  /** The headers of the next message that came on it. */
  nextHeaders(): HeadersInit {
    if (!this.host.settings.applySequence) return this.#headers;
    return { correlationId: this.peer.id, sequenceNumber: ++this.#count, ...this.#headers };
  }

  /** The payload of the frame for a message. */
  encode(message: Message): Buffer {
    const { mapper, charset } = this.host.settings;
    const payload = mapper ? mapper.fromMessage(message) : bytesOf(message.payload, charset);
    return this.#interceptors.outbound(payload);
  }

  /** The first frame that begins after `from`, which is now by default. */
  expect(from = this.wire.reader.received): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      this.#expected = { from, resolve, reject };
      this.pump();
    });
  }

  /** Keeps it open for work that may write to it. Its next frame waits for work that `isAnswer`. */
  stayFor(work: Promise<unknown>, { isAnswer = false } = {}): void {
    this.#unsettled++;
    this.#isAnswering ||= isAnswer;
    void work.then(() => {
      this.#unsettled--;
      if (isAnswer) this.#isAnswering = false;
      this.pump();
    });
  }

  /** Closes it once the work on its messages has ended. */
  retire(): void {
    this.isClosing = true;
    this.pump();
  }

  /** Closes it soon, whether or not that work has ended. */
  close(): void {
    if (!this.#isEstablished) return this.refuse(this.wire.lost());
    this.wire.closeInTime();
    this.retire();
  }

  /** Closes it now for an error, and drops the frames that were not handed on. */
  refuse(error: MessagingError): void {
    try {
      const farewell = this.host.settings.refusal?.(error);
      if (farewell !== undefined) this.#sendOwn(farewell).catch(() => undefined);
    } catch (cause) {
      this.host.report('tcp:error', this, asError(cause));
    }
    this.#waiting = undefined;
    this.wire.abandon(error);
    this.#disappoint(error);
    this.retire();
  }

  fail(trouble: Trouble, cause: unknown): void {
    const error = asError(cause);
    if (!this.wire.failure) this.host.report(trouble, this, error);
    this.refuse(error);
  }

  /** Hands on all the frames that can go now, and closes if it is time. */
  readonly pump = (): void => {
    if (this.#isPumping) return;
    this.#isPumping = true;
    while (this.#isReading && this.#handOn());
    this.#isPumping = false;
    this.#windUp();
  };

  broke(error: MessagingError): void {
    this.host.report('tcp:error', this, error);
  }

  silent(): void {
    const isOurTurn = this.#isAnswering || (this.#waiting && this.host.hasReceiver);
    if (isOurTurn || this.#expected || !this.#isEstablished) return;
    const { soTimeout } = this.host.settings;
    if (!this.#waiting && this.wire.reader.pending > 0) {
      const reason = `The peer stalled inside a frame for ${soTimeout} ms (soTimeout).`;
      return this.fail('tcp:deserializationFailed', new MessageTimeoutError(reason));
    }
    this.isImpatient = true;
    this.wire.end();
    this.retire();
  }

  get #isReading(): boolean {
    if (!this.#isEstablished) return this.#expected !== undefined;
    return !this.#isAnswering || this.wire.isClosed;
  }

  /** Hands one frame on, and says whether to try for another. */
  #handOn(): boolean {
    const payload = this.#waiting ?? this.#read();
    const expected = this.#expected;
    this.#waiting = undefined;
    if (!payload) return false;
    if (expected && this.wire.reader.offset >= expected.from) {
      this.#expected = undefined;
      expected.resolve(payload);
    } else if (!this.host.offer(this, payload)) {
      this.#waiting = payload;
    }
    return !this.#waiting;
  }

  #read(): Buffer | undefined {
    try {
      for (let frame; (frame = this.wire.read());) {
        const payload = this.#interceptors.inbound(frame);
        if (payload) return payload;
      }
    } catch (error) {
      this.fail('tcp:deserializationFailed', error);
    }
    return undefined;
  }

  #windUp(): void {
    const { wire } = this;
    const isDrained = wire.isExhausted && !this.#waiting;
    if (isDrained) this.#disappoint();
    const isOver = this.isClosing || (isDrained && this.#isEstablished);
    if (isOver && this.#unsettled === 0) wire.end();
    if (!isDrained || !wire.isClosed || !this.#finish) return;
    this.#finish();
    this.#finish = undefined;
    this.#interceptors.close((error) => this.broke(asError(error)));
  }

  #disappoint(error?: MessagingError): void {
    this.#expected?.reject(error ?? this.wire.lost());
    this.#expected = undefined;
  }

  async #shakeHands(): Promise<void> {
    const { lookupHost, interceptors } = this.host.settings;
    if (lookupHost)
      this.#headers = { ...this.#headers, ip_hostname: await hostnameOf(this.peer.address) };
    for (const [depth, intercept] of interceptors.entries()) {
      const connection: TcpConnection = {
        ...this.peer,
        send: (payload) => {
          const sent = this.#sendOwn(payload, depth);
          sent.catch((error: unknown) => this.isClosing || this.fail('tcp:error', error));
          return sent;
        },
        close: () => this.close(),
      };
      await this.#interceptors.add(intercept(connection), () => this.expect(0));
    }
  }

  async #sendOwn(payload: unknown, depth?: number): Promise<void> {
    const bytes = bytesOf(payload, this.host.settings.charset);
    await this.wire.write(this.#interceptors.outbound(bytes, depth));
  }
}
