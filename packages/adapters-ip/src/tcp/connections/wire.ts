import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import {
  type Clock,
  ConnectionError,
  ContentError,
  describeError,
  MessageTimeoutError,
  type MessagingError,
  type Timer,
} from '@millrace/core';
import { FrameReader } from '../../framing/frame-reader.js';
import type { Settings } from './options.js';

/** What a wire tells its owner. */
export interface WireOwner {
  /** There may be more to read, or to write, or an end. */
  pump(): void;
  /** Nothing was read or written for `soTimeout`. It is told again after as long. */
  silent(): void;
  broke(error: MessagingError): void;
}

/** A socket that reads and writes frames. It reads ahead by a chunk at most. */
export class Wire {
  readonly reader: FrameReader;
  isClosed = false;
  /** The first thing that went wrong. */
  failure: MessagingError | undefined;
  /** `ended` is the peer's own end. After `cut`, a frame that the end would finish is not whole. */
  #input: 'open' | 'ended' | 'cut' = 'open';
  #isStarved = true;
  #lastActive: number;
  #idleTimer: Timer | undefined;
  #closeTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly owner: WireOwner,
  ) {
    this.reader = new FrameReader(settings.deserializer, settings.maxMessageSize);
    this.#lastActive = clock.now();
    this.#watchSilence(settings.soTimeout);
    socket.setNoDelay(true).setKeepAlive(true, 60_000);
    socket.on('data', this.#take);
    socket.on('drain', () => owner.pump());
    socket.on('end', () => {
      // Node reports a reset that comes right behind data as an orderly end. A write shows it.
      if (this.reader.pending === 0 || !socket.writable) this.#ended(true);
      else socket.write('', (error) => this.#ended(!error));
    });
    socket.on('error', (cause) =>
      this.#break(new ConnectionError(describeError(cause).trim(), { cause })),
    );
    socket.on('close', () => this.#closed());
  }

  /** Whether the peer can send no more, and all its frames were read. */
  get isExhausted(): boolean {
    return this.#input !== 'open' && this.reader.pending === 0;
  }

  get isWritable(): boolean {
    return this.socket.writable;
  }

  /** Whether both sides can still send. */
  get isOpen(): boolean {
    return this.#input === 'open' && this.socket.writable;
  }

  /** Whether the peer is behind with reading. */
  get isCongested(): boolean {
    return this.socket.writableNeedDrain;
  }

  /** The payload of the next frame, if it is whole. Throws if the stream is not made of frames. */
  read(): Buffer | undefined {
    const { reader, socket } = this;
    const payload = reader.next(this.#input === 'ended');
    if (payload) return payload;
    if (this.#input !== 'open' && reader.pending > 0)
      throw new ContentError(`The connection ended ${reader.pending} bytes into a frame.`);
    this.#isStarved = true;
    if (socket.isPaused()) socket.resume();
    return undefined;
  }

  /** Gives a promise, unless the system took the whole frame at once. */
  write(payload: Buffer): Promise<void> | undefined {
    const { socket, clock } = this;
    const { serializer } = this.settings;
    const frame = serializer.serialize(payload);
    if (!socket.writable) throw this.lost();
    // Without a callback, a write that is taken at once costs Node no further turn.
    socket.write(frame);
    if (socket.errored) throw this.lost(socket.errored);
    const written = socket.writableLength > 0 ? this.#flushed() : undefined;
    if (serializer.endsStream) socket.end();
    this.#lastActive = clock.now();
    return written;
  }

  #flushed(): Promise<void> {
    const { socket, clock } = this;
    const { sendTimeout } = this.settings;
    return new Promise((resolve, reject) => {
      const timer = clock.schedule(sendTimeout, () => {
        const reason = `The peer left a frame unread for ${sendTimeout} ms (sendTimeout).`;
        this.#break(new MessageTimeoutError(reason));
      });
      socket.write('', (error) => {
        timer.cancel();
        // Node reports no error for a write that was cut short by a close.
        if (error ?? socket.destroyed) reject(this.lost(error));
        else resolve();
      });
    });
  }

  /** Why the connection is of no more use. */
  lost(cause?: Error | null): MessagingError {
    const why = this.failure?.reason ?? cause?.message;
    return new ConnectionError(`The connection is closed${why ? `: ${why}` : '.'}`, {
      cause: this.failure ?? cause ?? undefined,
    });
  }

  /** Ends this side, and reads on until the peer ends too: a hard close would reset what it has yet to read. */
  end(): void {
    this.closeInTime();
    if (this.socket.writable) this.socket.end();
  }

  /** Reads no more, and closes once what was written has left. */
  abandon(failure?: MessagingError): void {
    this.failure ??= failure;
    this.#input = 'cut';
    this.reader.clear();
    this.socket.off('data', this.#take).pause();
    this.closeInTime();
    this.socket.destroySoon();
  }

  /** This is in real time, as a stop must not wait for a virtual clock. */
  closeInTime(): void {
    if (this.isClosed) return;
    this.#closeTimer ??= setTimeout(() => this.#destroy(), this.settings.closeTimeout);
  }

  readonly #take = (chunk: Buffer): void => {
    this.reader.push(chunk);
    this.#isStarved = false;
    this.#lastActive = this.clock.now();
    this.owner.pump();
    if (!this.#isStarved && this.reader.pending > 0) this.socket.pause();
  };

  #ended(isOrderly: boolean): void {
    if (this.#input === 'open') this.#input = isOrderly && !this.#closeTimer ? 'ended' : 'cut';
    this.owner.pump();
  }

  #watchSilence(delay: number): void {
    const { soTimeout } = this.settings;
    if (delay === Infinity) return;
    this.#idleTimer = this.clock.schedule(delay, () => {
      const left = this.#lastActive + soTimeout - this.clock.now();
      this.#watchSilence(left > 0 ? left : soTimeout);
      if (left <= 0) this.owner.silent();
    });
  }

  #break(error: MessagingError): void {
    if (!this.failure) this.owner.broke((this.failure = error));
    this.#destroy();
  }

  #destroy(): void {
    const { socket } = this;
    // With raw framing, an orderly end would pass half a frame off as a whole one.
    const isCutShort = socket.writableLength > 0 && !socket.destroyed;
    if (isCutShort && !(socket instanceof TLSSocket)) socket.resetAndDestroy();
    else socket.destroy();
  }

  #closed(): void {
    const { socket } = this;
    this.isClosed = true;
    this.#idleTimer?.cancel();
    clearTimeout(this.#closeTimer);
    if (this.#input === 'open') {
      this.#input = 'cut';
      // A paused socket may still hold whole frames.
      socket.off('data', this.#take);
      for (let chunk; (chunk = socket.read() as Buffer | null);) this.reader.push(chunk);
    }
    this.owner.pump();
  }
}
