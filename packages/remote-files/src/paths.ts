import { randomBytes } from 'node:crypto';
import { ContentError, describeValue } from '@millrace/core';

export const TEMPORARY_SUFFIX = '.writing';

/** Gives back a path that is safe to put in a command. `what` names it in the error. */
export function checkedPath(value: unknown, what = 'remote path'): string {
  if (typeof value === 'string' && value !== '' && !/\p{Cc}/u.test(value)) return value;
  throw new ContentError(
    `The ${what} must be a text without control characters, and is ${describeValue(value)}.`,
    { code: 'INVALID_FILE_NAME' },
  );
}

/** As `checkedPath`, where no text at all means the directory of the login. */
export function checkedDirectory(value: unknown): string {
  return value === '' ? '.' : checkedPath(value, 'remote directory');
}

/** Nothing is normalised, since only the server knows what its paths mean. */
export function joinPath(directory: string, name: string, separator = '/'): string {
  if (directory === '.') return name;
  return directory.endsWith(separator) ? directory + name : directory + separator + name;
}

export function splitPath(path: string, separator = '/'): { directory: string; name: string } {
  const at = path.lastIndexOf(separator);
  if (at < 0) return { directory: '.', name: path };
  return { directory: path.slice(0, at) || separator, name: path.slice(at + separator.length) };
}

/** A name that no other writer uses, and no inbound adapter takes. */
export function temporaryName(name: string, suffix = TEMPORARY_SUFFIX): string {
  return `${Array.from(name).slice(0, 48).join('')}.${randomBytes(6).toString('hex')}${suffix}`;
}
