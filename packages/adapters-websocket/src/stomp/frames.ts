import { describeError } from '@millrace/core';
import { type Frame, FrameParser } from '@millrace/stomp-client';
import type { Limits } from '../sessions/limits.js';
import { tooLarge, type Wire } from '../sessions/wire.js';

const MAX_HEAD_BYTES = 16 * 1024;

/** A frame that ends its session. The peer is told the text. */
export class Violation extends Error {}

const isHeartbeat = (body: Buffer): boolean => body.length <= 2 && /^\r?\n$/.test(String(body));

/** The frames in a session's messages. A message may hold several, or a part of one. */
export class FrameReader {
  /** Whether the latest frame ended in a binary message. */
  isBinary = false;
  readonly #parser: FrameParser;
  /** The next one is last. */
  readonly #frames: Frame[] = [];
  /** What is wrong with the bytes behind those frames. */
  #damage: Error | undefined;
  #bytesSinceFrame = 0;

  constructor(
    private readonly wire: Wire,
    private readonly limits: Limits,
  ) {
    const take = (frame: Frame): void => void this.#frames.push(frame);
    this.#parser = new FrameParser(limits.maxMessageSize, take, MAX_HEAD_BYTES);
  }

  /** The next frame, if it is all there. Throws if what comes next is none. */
  next(): Frame | undefined {
    while (this.#frames.length === 0) {
      if (this.#damage) throw this.#damage;
      const packet = this.wire.read();
      if (!packet) return undefined;
      this.isBinary = packet.isBinary;
      this.#parse(packet.body);
    }
    return this.#frames.pop();
  }

  #parse(body: Buffer): void {
    try {
      this.#parser.write(body);
    } catch (cause) {
      this.#damage = new Violation(`The client is not understood: ${describeError(cause)}.`);
    }
    this.#frames.reverse();
    // The parser would skip a body without end for as long as it came.
    if (this.#frames.length > 0) this.#bytesSinceFrame = 0;
    else if (!isHeartbeat(body)) this.#bytesSinceFrame += body.length;
    if (this.#bytesSinceFrame > this.limits.maxMessageSize + MAX_HEAD_BYTES)
      this.#damage ??= tooLarge(this.limits);
  }
}
