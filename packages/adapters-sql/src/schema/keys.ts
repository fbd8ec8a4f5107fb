import { createHash } from 'node:crypto';

/** The width of a key column. It has room for any 64 characters, however they are escaped. */
export const KEY_LENGTH = 320;

/**
 * Any text as printable ASCII without spaces, which every database stores and compares exactly,
 * whatever its character set and collation.
 */
export function escape(text: string): string {
  return text.replace(
    /[^!-$&-~]/g,
    (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function unescape(text: string): string {
  return text.replace(/%([\da-f]{4})/g, (_, unit: string) =>
    String.fromCharCode(parseInt(unit, 16)),
  );
}

/** What stands for a text in a key column. A long one ends in a digest of the whole. */
export function keyOf(text: string): string {
  const escaped = escape(text);
  if (escaped.length <= KEY_LENGTH) return escaped;
  return `${escaped.slice(0, 200)}%%${createHash('sha256').update(escaped).digest('base64url')}`;
}

/** A time that every database can hold. */
export function timeOf(time: number): number {
  return Math.max(Number.MIN_SAFE_INTEGER, Math.min(time, Number.MAX_SAFE_INTEGER));
}
