import { ContentError, LimitExceededError } from '@millrace/core';
import type { TcpDeserializer } from './types.js';

const EMPTY: Buffer = Buffer.alloc(0);

/** What the framing of a deserializer that checks no size itself may add to a payload. */
const MAX_FRAMING = 1024;

/**
 * Cuts a stream into payloads, however it is cut into chunks. It takes time and memory in
 * proportion to the bytes that have come, whatever length they announce.
 */
export class FrameReader {
  /** How many bytes of the stream were given to it. */
  received = 0;
  /** Where in the stream the frame that it gave last began. */
  offset = 0;
  /** The bytes that are in no frame yet. */
  #bytes = EMPTY;
  /** The spare room right behind them. Payloads are views, so no byte is ever written twice. */
  #room = 0;
  #seen = 0;

  constructor(
    private readonly deserializer: TcpDeserializer,
    private readonly maxMessageSize: number,
  ) {}

  /** How many bytes are in no frame yet. */
  get pending(): number {
    return this.#bytes.length;
  }

  push(chunk: Buffer): void {
    const held = this.#bytes;
    const size = held.length + chunk.length;
    this.received += chunk.length;
    if (held.length === 0) {
      this.#bytes = chunk;
      this.#room = 0;
    } else if (chunk.length <= this.#room) {
      this.#bytes = Buffer.from(held.buffer, held.byteOffset, size);
      this.#bytes.set(chunk, held.length);
      this.#room -= chunk.length;
    } else {
      this.#room = held.length;
      this.#bytes = Buffer.concat([held, chunk], size + this.#room).subarray(0, size);
    }
  }

  /** The next payload, if it is whole. `ended` says that the peer has ended the stream. */
  next(ended = false): Buffer | undefined {
    const checkSize = this.#checkSize;
    while (this.pending > 0) {
      const bytes = this.#bytes;
      const frame = this.deserializer.deserialize(bytes, { seen: this.#seen, ended, checkSize });
      if (!frame) {
        this.#seen = bytes.length;
        checkSize(bytes.length - MAX_FRAMING);
        return undefined;
      }
      const { size, payload } = frame;
      if (!(size >= 1 && size <= bytes.length))
        throw new ContentError(`The deserializer took ${size} of ${bytes.length} bytes.`);
      this.offset = this.received - bytes.length;
      this.#bytes = size === bytes.length ? EMPTY : bytes.subarray(size);
      this.#seen = 0;
      if (!payload) continue;
      checkSize(payload.length);
      return payload;
    }
    return undefined;
  }

  /** Forgets the bytes that are in no frame yet. */
  clear(): void {
    this.#bytes = EMPTY;
    this.#seen = 0;
  }

  readonly #checkSize = (size: number): void => {
    if (size <= this.maxMessageSize) return;
    throw new LimitExceededError(
      `A message is larger than the limit of ${this.maxMessageSize} bytes (maxMessageSize).`,
    );
  };
}
