import { isAscii, isUtf8 } from 'node:buffer';
import { ContentError } from '../errors/errors.js';
import {
  binaryFormat,
  byteOrderMark,
  declaredCharset,
  firstDoubt,
  iconv,
  isUnfinishedDeclaration,
  isUtf8Name,
  looksWestern,
  requireCharset,
  unmarkedUnicode,
} from './charsets.js';

/** How bytes are read as text. */
export interface TextOptions {
  /** A byte order mark overrules it, and valid UTF-8 overrules a Windows or ISO 8859 code page. */
  readonly charset?: string | undefined;
  /** Names the content in errors, such as `'orders.csv'`. */
  readonly what?: string | undefined;
}

type Convert = (bytes: Buffer, last: boolean) => string;

const EMPTY: Buffer = Buffer.alloc(0);
const CODE_PAGE = /^(?:(?:windows|cp|win)-?125\d|iso-?8859-\d+|latin-?\d)$/i;

/** How many bytes at the end begin a UTF-8 character that they do not finish. */
function unfinished(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

/**
 * Reads bytes as text, piece by piece. It knows byte order marks, UTF-16 without one, UTF-8, the
 * encoding in an XML declaration, and Windows-1252 where no neighbouring code page would read
 * differently. It refuses anything else unless told the charset, and never puts in a replacement
 * character.
 */
export class TextReader {
  readonly #what: string;
  #charset: string | undefined;
  #convert: Convert | undefined;
  #held = EMPTY;
  #offset = 0;
  #isUtf8 = false;

  constructor({ charset, what = 'The text' }: TextOptions = {}) {
    if (charset !== undefined) requireCharset(charset);
    this.#charset = charset;
    this.#what = what;
  }

  /** The text of these bytes, less a character that the next bytes will finish. */
  write(chunk: Uint8Array): string {
    return this.#read(chunk, false);
  }

  /** The text that is left, with that of any last bytes. */
  end(chunk: Uint8Array = EMPTY): string {
    return this.#read(chunk, true);
  }

  #read(chunk: Uint8Array, last: boolean): string {
    let bytes =
      this.#held.length > 0
        ? Buffer.concat([this.#held, chunk])
        : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    this.#held = EMPTY;
    if (!this.#convert) {
      const mayBeMark =
        bytes.length < 4 && (bytes.length < 2 || bytes.includes(0) || (bytes[0] ?? 0) >= 0xef);
      if (!last && (mayBeMark || isUnfinishedDeclaration(bytes))) return this.#hold(bytes);
      const mark = byteOrderMark(bytes);
      this.#offset = mark?.length ?? 0;
      this.#charset =
        mark?.charset ?? unmarkedUnicode(bytes) ?? this.#charset ?? declaredCharset(bytes);
      this.#convert = this.#choose(bytes);
      bytes = bytes.subarray(this.#offset);
    }
    const text = this.#convert(bytes, last);
    this.#offset += bytes.length - this.#held.length;
    return text;
  }

  #choose(head: Buffer): Convert {
    const charset = this.#charset;
    const format = binaryFormat(head);
    if (format) throw new ContentError(`${this.#what} is not text: it is ${format}.`);
    this.#isUtf8 = charset !== undefined && isUtf8Name(charset);
    if (charset === undefined || this.#isUtf8 || CODE_PAGE.test(charset))
      return (bytes, last) => this.#utf8(bytes, last);
    return this.#named(charset);
  }

  #utf8(given: Buffer, last: boolean): string {
    if (isAscii(given)) return given.toString('latin1');
    const bytes = given.subarray(0, given.length - (last ? 0 : unfinished(given)));
    if (isUtf8(bytes)) {
      this.#isUtf8 ||= !isAscii(bytes);
      this.#hold(given.subarray(bytes.length));
      return bytes.toString();
    }
    if (this.#isUtf8) {
      const text = bytes.toString();
      const valid = text.slice(0, text.indexOf('\ufffd'));
      const mend = 'It is damaged, cut short, or partly in another encoding.';
      throw this.#refusal(
        `is not valid UTF-8 ${this.#place(valid, Buffer.byteLength(valid))}. ${mend}`,
      );
    }
    this.#convert = this.#charset === undefined ? this.#western() : this.#named(this.#charset);
    return this.#convert(given, last);
  }

  #western(): Convert {
    let isWestern = false;
    return (bytes) => {
      const text = iconv().decode(bytes, 'windows-1252');
      isWestern ||= looksWestern(text);
      const at = firstDoubt(text, isWestern);
      if (at < 0) return text;
      const readings = ['windows-1252', 'windows-1250', 'windows-1251']
        .map((charset) => `'${iconv().decode(bytes.subarray(at, at + 1), charset)}' in ${charset}`)
        .filter((reading) => !reading.includes('\ufffd'));
      const byte = `The byte ${this.#place(text.slice(0, at), at)}`;
      const doubt =
        readings.length > 0
          ? `${byte} is ${readings.join(', ')}.`
          : `${byte} is no character of a Windows code page.`;
      throw this.#refusal(
        `is not UTF-8, and its encoding is ambiguous. ${doubt} Save it as UTF-8, or set the charset option.`,
      );
    };
  }

  #named(charset: string): Convert {
    const decoder = iconv().getDecoder(charset);
    const isUtf16 = /^utf-?16/i.test(charset);
    return (bytes, last) => {
      const text = decoder.write(bytes) + (last ? (decoder.end() ?? '') : '');
      const isCut =
        isUtf16 &&
        last &&
        ((this.#offset + bytes.length) % 2 === 1 || /\p{Surrogate}$/u.test(text));
      if (isCut) throw this.#refusal(`is ${charset}, and ends in the middle of a character.`);
      // Outside UTF-16, the decoder's replacement character marks a bad byte.
      if (!isUtf16 && text.includes('\ufffd'))
        throw this.#refusal(`has bytes that are not valid ${charset}.`);
      return text;
    };
  }

  #hold(bytes: Buffer): string {
    this.#held = Buffer.from(bytes);
    return '';
  }

  #place(before: string, at: number): string {
    const context = before.slice(-20).replace(/^[^]*[\r\n]/, '');
    return `at offset ${this.#offset + at}${context && `, after ${JSON.stringify(context)},`}`.replace(
      /,$/,
      '',
    );
  }

  #refusal(reason: string): ContentError {
    return new ContentError(`${this.#what} ${reason}`, { code: 'INVALID_ENCODING' });
  }
}

/** Reads bytes as text, as a {@link TextReader} does. */
export function decodeText(bytes: Uint8Array, options?: TextOptions): string {
  // Most JSON is plain ASCII, and needs no looking into.
  const isJson = bytes[0] === 0x7b || bytes[0] === 0x5b;
  if (isJson && isUtf8Name(options?.charset ?? 'utf-8') && isAscii(bytes)) {
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    // UTF-16 and UTF-32 in other scripts can pass for ASCII, but not without control characters.
    // eslint-disable-next-line no-control-regex -- those are what it looks for
    if (!/[\0-\x08]/.test(text)) return text;
  }
  return new TextReader(options).end(bytes);
}

/** Reads a stream as pieces of text, as a {@link TextReader} does. Strings in it pass as they are. */
export async function* decodeTextStream(
  chunks: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>,
  options?: TextOptions,
): AsyncGenerator<string, void> {
  const reader = new TextReader(options);
  let first = true;
  for await (const chunk of chunks) {
    const text =
      typeof chunk === 'string'
        ? first
          ? chunk.replace(/^\ufeff/, '')
          : chunk
        : reader.write(chunk);
    first = false;
    if (text !== '') yield text;
  }
  const rest = reader.end();
  if (rest !== '') yield rest;
}

/** Writes text as bytes. Throws if the charset lacks one of its characters. */
export function encodeText(text: string, charset = 'utf-8'): Buffer {
  if (isUtf8Name(charset)) return Buffer.from(text);
  requireCharset(charset);
  const bytes = iconv().encode(text, charset);
  const back = iconv().decode(bytes, charset, { stripBOM: !text.startsWith('\ufeff') });
  if (back === text) return bytes;
  let at = 0;
  while (text[at] === back[at]) at++;
  const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
  throw new ContentError(`The character '${character}' cannot be written in ${charset}.`, {
    code: 'INVALID_ENCODING',
  });
}
