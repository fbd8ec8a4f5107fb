import { isUtf8 } from 'node:buffer';
import {
  decodeText,
  type Delivery,
  LimitExceededError,
  LineReader,
  MAX_LINE_LENGTH,
  TextReader,
} from '@millrace/core';

/** Cuts a stream into messages, chunk by chunk. */
export interface Framing {
  write(chunk: string | Uint8Array): Delivery[];
  /** What is left. With a `failure`, the stream broke off. */
  end(failure?: Error): Delivery[];
}

/** A message that fails on its way in, and so is parked as it came. */
const unreadable = (payload: unknown, error: unknown): Delivery => ({
  payload,
  decode() {
    throw error;
  },
});

export function bytesOf(size: number): Framing {
  return {
    write(chunk) {
      const bytes = Buffer.from(chunk);
      return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => ({
        payload: bytes.subarray(index * size, (index + 1) * size),
      }));
    },
    end: () => [],
  };
}

/** Whether each CR or LF byte is surely a line end. It is not in UTF-16, or in binary data. */
function isNarrow(head: Uint8Array, charset = ''): boolean {
  const hasWideMark = head[0] === 0xfe || head[0] === 0xff;
  const isWide = /^(utf-?(16|32)|ucs)/i.test(charset);
  return head.length > 1 && !head.includes(0) && !hasWideMark && !isWide;
}

/**
 * Where it can, it cuts bytes into lines first and decodes each by itself, so that a damaged line
 * does not end a stream that may run for months.
 */
export class Lines implements Framing {
  readonly #lines: LineReader;
  #decoding: TextReader | 'by line' | undefined;
  #count = 0;

  constructor(
    private charset: string | undefined,
    private readonly maxLineLength: number,
  ) {
    this.#lines = new LineReader({
      maxLineLength: Math.max(maxLineLength, MAX_LINE_LENGTH),
      what: 'the stream',
    });
  }

  write(chunk: string | Uint8Array): Delivery[] {
    return this.#lines.write(this.#textOf(chunk)).map((line) => this.#deliveryOf(line));
  }

  end(failure?: Error): Delivery[] {
    if (failure) return this.#lines.end().map((part) => unreadable(this.#asItCame(part), failure));
    const rest = this.#decoding instanceof TextReader ? this.#decoding.end() : '';
    return [...this.#lines.write(rest), ...this.#lines.end()].map((line) => this.#deliveryOf(line));
  }

  #textOf(chunk: string | Uint8Array): string {
    const { charset } = this;
    if (typeof chunk === 'string' && this.#decoding === undefined) return chunk;
    const bytes = Buffer.from(chunk);
    this.#decoding ??= isNarrow(bytes, charset)
      ? 'by line'
      : new TextReader({ charset, what: 'The stream' });
    return this.#decoding === 'by line' ? bytes.toString('latin1') : this.#decoding.write(bytes);
  }

  #asItCame(line: string): string | Buffer {
    return this.#decoding === 'by line' ? Buffer.from(line, 'latin1') : line;
  }

  #deliveryOf(raw: string): Delivery {
    const headers = { stream_lineNumber: ++this.#count };
    try {
      return { payload: this.#decode(raw), headers };
    } catch (error) {
      return { ...unreadable(this.#asItCame(raw), error), headers };
    }
  }

  #decode(raw: string): string {
    const what = `Line ${this.#count} of the stream`;
    let line = this.#count === 1 ? raw.replace(/^\ufeff/, '') : raw;
    if (this.#decoding === 'by line' && (this.charset || /[\x80-\xff]/.test(raw))) {
      const bytes = Buffer.from(raw, 'latin1');
      line = decodeText(bytes, { charset: this.charset, what });
      // From here on a bad byte is damage, and no sign of a code page.
      if (isUtf8(bytes)) this.charset ??= 'utf-8';
    }
    if (line.length <= this.maxLineLength) return line;
    throw new LimitExceededError(
      `${what} is longer than the limit of ${this.maxLineLength} characters (maxLineLength).`,
    );
  }
}
