import { ContentError, decodeText, describeError, isCharset } from '@millrace/core';

/** What a label means in practice, where programs write it without looking at their text. */
export function meaningOf(label: string | false): string | undefined {
  if (!label || /^((us-?)?ascii|(x-)?unknown(-8bit)?|default)$/i.test(label)) return undefined;
  return /^(iso-?8859-1|latin-?1)$/i.test(label) ? 'windows-1252' : label.toLowerCase();
}

function decode(bytes: Buffer, charset: string | undefined, what: string): string {
  if (charset === undefined || isCharset(charset)) return decodeText(bytes, { charset, what });
  // Charsets that only mail still uses, such as ISO-2022-JP.
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch (cause) {
    if (bytes.every((byte) => byte < 0x80 && byte !== 0x1b)) return bytes.toString();
    throw new ContentError(`${what} cannot be read as '${charset}': ${describeError(cause)}.`, {
      code: 'INVALID_ENCODING',
      cause,
    });
  }
}

/** Reads text by the charset that it declares, and by `fallback` if it has none or that fails. */
export function textIn(
  bytes: Buffer,
  declared: string | undefined,
  fallback: string | undefined,
  what: string,
): string {
  try {
    return decode(bytes, declared ?? fallback, what);
  } catch (error) {
    if (declared === undefined || fallback === undefined) throw error;
    return decode(bytes, fallback, what);
  }
}
