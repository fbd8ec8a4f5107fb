import { LimitExceededError } from '../errors/errors.js';

/** The most characters in one line, unless an option says otherwise. */
export const MAX_LINE_LENGTH = 16 * 1024 * 1024;

/** Cuts text into lines, piece by piece. A line ends with LF, CRLF or CR. */
export class LineReader {
  readonly #maxLength: number;
  readonly #what: string;
  #open = '';
  #afterCarriageReturn = false;
  #count = 0;

  constructor({
    maxLineLength = MAX_LINE_LENGTH,
    what = 'the text',
  }: { maxLineLength?: number | undefined; what?: string | undefined } = {}) {
    this.#maxLength = maxLineLength;
    this.#what = what;
  }

  /** The lines that this piece finishes. */
  write(piece: string): string[] {
    if (piece === '') return [];
    const text = this.#afterCarriageReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    const mayBeTooLong = this.#open.length + text.length > this.#maxLength;
    lines[0] = this.#open + (lines[0] ?? '');
    if (mayBeTooLong) this.#check(lines);
    this.#afterCarriageReturn = piece.endsWith('\r');
    this.#open = lines.pop() ?? '';
    this.#count += lines.length;
    return lines;
  }

  /** The last line, if it has no line end. */
  end(): string[] {
    const lines = this.#open === '' ? [] : [this.#open];
    this.#open = '';
    return lines;
  }

  #check(lines: readonly string[]): void {
    const index = lines.findIndex(({ length }) => length > this.#maxLength);
    if (index < 0) return;
    const line = `Line ${this.#count + index + 1} of ${this.#what}`;
    throw new LimitExceededError(
      `${line} is longer than the limit of ${this.#maxLength} characters (maxLineLength).`,
    );
  }
}
