import type Iconv from 'iconv-lite';
import { ContentError } from '../errors/errors.js';
import { onDemand } from '../runtime/on-demand.js';

export const iconv = onDemand<typeof Iconv>('iconv-lite');

export function isUtf8Name(charset: string): boolean {
  return /^utf-?8$/i.test(charset);
}

/** Whether text can be read and written in the named charset. */
export function isCharset(name: string): boolean {
  return isUtf8Name(name) || (!/^(base64|hex)$/i.test(name) && iconv().encodingExists(name));
}

export function requireCharset(name: string): void {
  if (!isCharset(name))
    throw new ContentError(`'${name}' is not a known charset.`, { code: 'UNKNOWN_CHARSET' });
}

const MARKS: readonly (readonly [charset: string, ...bytes: number[]])[] = [
  ['utf-8', 0xef, 0xbb, 0xbf],
  ['utf-32le', 0xff, 0xfe, 0, 0],
  ['utf-32be', 0, 0, 0xfe, 0xff],
  ['utf-16le', 0xff, 0xfe],
  ['utf-16be', 0xfe, 0xff],
];

/** The charset that a byte order mark announces, and the length of the mark. */
export function byteOrderMark(head: Uint8Array): { charset: string; length: number } | undefined {
  const [charset, ...bytes] =
    MARKS.find(([, ...mark]) => mark.every((byte, at) => head[at] === byte)) ?? [];
  return charset === undefined ? undefined : { charset, length: bytes.length };
}

/**
 * UTF-16 and UTF-32 without a mark show by their high bytes, which other text does not have: zero
 * for Latin letters, and 3 to 6 for Greek, Cyrillic, Hebrew and Arabic.
 */
export function unmarkedUnicode(head: Buffer): string | undefined {
  const sample = head.subarray(0, 512);
  const counts: [even: number, odd: number] = [0, 0];
  for (let at = 0; at < sample.length; at++) {
    const byte = sample[at] ?? 0;
    if (byte === 0 || (byte >= 3 && byte <= 6 && sample.length >= 8)) counts[at % 2 ? 1 : 0]++;
  }
  const [even, odd] = counts;
  if (Math.max(even, odd) < Math.max(1, sample.length / 6)) return undefined;
  const start = sample.toString('hex', 0, 8);
  if (/^(?:(?!00)..000000)+$/.test(start)) return 'utf-32le';
  if (/^(?:000000(?!00)..)+$/.test(start)) return 'utf-32be';
  if (Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

const DECLARATION_LENGTH = 200;

/** Whether text may be in the middle of an XML declaration. */
export function isUnfinishedDeclaration(head: Buffer): boolean {
  return (
    head.length < DECLARATION_LENGTH &&
    '<?xml'.startsWith(head.toString('latin1', 0, 5)) &&
    !head.includes('>')
  );
}

/** The charset in an XML declaration. Unicode is left to detection, as editors keep the name when they change the bytes. */
export function declaredCharset(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, DECLARATION_LENGTH);
  const [, name] = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/.exec(start) ?? [];
  if (name === undefined || /^(utf|(us-)?ascii)/i.test(name)) return undefined;
  requireCharset(name);
  return name;
}

const BINARY_FORMATS: readonly (readonly [start: string, name: string])[] = [
  ['PK\x03\x04', 'a ZIP archive, such as an Excel workbook'],
  ['\xd0\xcf\x11\xe0', 'an old Office document'],
  ['\x1f\x8b', 'compressed with gzip'],
  ['%PDF-', 'a PDF document'],
];

/** Names the format of content that is often sent in place of text. */
export function binaryFormat(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, 8);
  return BINARY_FORMATS.find(([magic]) => start.startsWith(magic))?.[1];
}

// Windows code pages share these characters, or are told apart by them.
const SAME_IN_CENTRAL_EUROPE = /[€„…‘’“”•–—™\xa0§©«®°±´µ·»ÁÂÄÇÉËÍÎÓÔÖ×ÚÜßáâäçéëíîóôö÷úü]/;
const ALSO_WESTERN = /[¡£¥ª²³º¼½¾¿À-ÿŒœ]/;
const ONLY_WESTERN = /[àåÀÅœ]|ñ[aeiouáéíóú]|ã[oe]|õe|£ ?\d|è[dglmrstv]es?\b/;
const NOT_LATIN =
  /[^\0-\x7f]{4}|[À-ÿ]{3}|(?<![A-Za-z])[À-ÿ]{2}(?![A-Za-z]|$)|[A-Za-z](?:[„‘]|[€…“”•™][a-z])/;
const PIECE_OF_UTF8 = /[ÂÃ][\xa0-\xbf]|â[€‚]/;

/**
 * Finds the first character at which text that was read as Windows-1252 might have been meant as
 * something else, or returns -1. `isWestern` says that earlier text has settled the question.
 */
export function firstDoubt(text: string, isWestern: boolean): number {
  const foreign = Math.max(text.search(NOT_LATIN), text.search(PIECE_OF_UTF8));
  for (const { 0: character, index } of text.matchAll(/[^\p{ASCII}]/gu)) {
    if (foreign >= 0 && index >= foreign) return index;
    if (!SAME_IN_CENTRAL_EUROPE.test(character) && !(isWestern && ALSO_WESTERN.test(character)))
      return index;
  }
  return -1;
}

/** Whether text read as Windows-1252 has spellings that make no sense in its neighbours. */
export function looksWestern(text: string): boolean {
  return ONLY_WESTERN.test(text);
}
