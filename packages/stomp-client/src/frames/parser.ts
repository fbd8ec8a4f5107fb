import { LimitExceededError } from '@millrace/core';
import { type Frame, type FrameHeaders, NO_BODY, unescape } from './frame.js';

export const NOT_STOMP = 'it does not speak STOMP on this port, or expects TLS';

const [NUL, LF, CR] = [0, 10, 13];
const MAX_HEAD_BYTES = 16 * 1024 * 1024;
/** The letters that STOMP's commands begin with. */
const INITIALS = Buffer.from('ABCDEMNRSU');

/** A frame whose head has been read. */
interface Unfinished {
  readonly command: string;
  readonly headers: FrameHeaders;
  /** How much of the body is still to come, if the frame has said. */
  remaining: number | undefined;
  size: number;
  pieces: Buffer[];
}

/** Where the blank line after the headers ends, or -1. */
function endOfHead(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(LF, from); at >= 0; at = bytes.indexOf(LF, at + 1)) {
    if (bytes[at + 1] === LF) return at + 2;
    if (bytes[at + 1] === CR && bytes[at + 2] === LF) return at + 3;
  }
  return -1;
}

function parseHead(text: string): Unfinished {
  const [command = '', ...lines] = text.split(/\r?\n/);
  const headers: FrameHeaders = {};
  // Of a repeated header, the first counts.
  for (const line of lines.reverse()) {
    const colon = line.indexOf(':');
    if (colon > 0) headers[unescape(line.slice(0, colon))] = unescape(line.slice(colon + 1));
  }
  const length = headers['content-length'];
  if (length !== undefined && !/^\s*\d+\s*$/.test(length))
    throw new Error('it sent a content-length that is no number');
  const remaining = length === undefined ? undefined : Number(length);
  return { command, headers, remaining, size: 0, pieces: [] };
}

/**
 * Reads the frames of a broker or a client from bytes that are cut anywhere. It throws if they are not STOMP.
 *
 * It takes the place of the parser in stompjs, which trims header values, reads an escaped `C:\new`
 * as having a line break, and holds each byte of an unlimited body as an array element.
 */
export class FrameParser {
  #head = NO_BODY;
  #frame: Unfinished | undefined;

  constructor(
    private readonly maxBodyBytes: number,
    private readonly onFrame: (frame: Frame) => void,
    private readonly maxHeadBytes = MAX_HEAD_BYTES,
  ) {}

  write(chunk: Buffer): void {
    const bytes = this.#head.length > 0 ? Buffer.concat([this.#head, chunk]) : chunk;
    this.#head = NO_BODY;
    for (let at = 0; at < bytes.length;)
      at = this.#frame ? this.#readBody(this.#frame, bytes, at) : this.#readHead(bytes, at);
  }

  #readHead(bytes: Buffer, at: number): number {
    // Line ends between frames are heartbeats.
    if (bytes[at] === LF || bytes[at] === CR) return at + 1;
    if (!INITIALS.includes(bytes[at] ?? NUL)) throw new Error(NOT_STOMP);
    const end = endOfHead(bytes, at);
    if ((end < 0 ? bytes.length : end) - at > this.maxHeadBytes)
      throw new Error(`it sent more than the limit of ${this.maxHeadBytes} bytes of headers`);
    if (end >= 0) {
      this.#frame = parseHead(bytes.toString('utf8', at, end));
      return end;
    }
    this.#head = bytes.subarray(at);
    return bytes.length;
  }

  #readBody(frame: Unfinished, bytes: Buffer, at: number): number {
    const found = frame.remaining === undefined ? bytes.indexOf(NUL, at) : at + frame.remaining;
    const end = found < 0 ? bytes.length : Math.min(found, bytes.length);
    if (frame.remaining !== undefined) frame.remaining -= end - at;
    frame.size += end - at;
    if (frame.size + (frame.remaining ?? 0) > this.maxBodyBytes) frame.pieces = [];
    else frame.pieces.push(bytes.subarray(at, end));
    if (end === bytes.length) return end;
    if (bytes[end] !== NUL)
      throw new Error('it sent a body that is longer than its content-length');
    this.#frame = undefined;
    this.onFrame(this.#finish(frame));
    return end + 1;
  }

  #finish({ command, headers, size, pieces }: Unfinished): Frame {
    // A copy, so that a payload which is kept does not keep all that was read with it.
    if (size <= this.maxBodyBytes) return { command, headers, body: Buffer.concat(pieces) };
    const oversize = new LimitExceededError(
      `The message has ${size} bytes, and the connection's maxMessageSize is ${this.maxBodyBytes}.`,
    );
    return { command, headers, body: NO_BODY, oversize };
  }
}
