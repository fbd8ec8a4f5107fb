import type { RemoteEntry } from '@millrace/remote-files';
import { FileInfo, parseList } from 'basic-ftp';

/**
 * The library silently drops an `MLSD` entry with a slash in its name. It is hidden from the parser,
 * so that such a file is refused aloud.
 */
export function parseListing(text: string): FileInfo[] {
  const masked = text.replace(
    /^([^\s=]+=\S*; )(.*)$/gm,
    (_, facts: string, name: string) => facts + name.replaceAll('/', '\0'),
  );
  return parseList(masked).map((info) =>
    Object.assign(info, { name: info.name.replaceAll('\0', '/') }),
  );
}

/** Reads the answer to `NLST`. */
export function parseNames(text: string): FileInfo[] {
  const names = text.split(/\r?\n/).filter((name) => !['', '.', '..'].includes(name));
  return names.map((name) => new FileInfo(name));
}

/** Servers give fractions of a second for one command and not for another. */
export function wholeSeconds(date: Date | undefined): number | undefined {
  const time = date?.getTime() ?? NaN;
  return Number.isNaN(time) ? undefined : time - (time % 1000);
}

export function toEntry(info: FileInfo): RemoteEntry {
  const { name, size, permissions: may, isDirectory, isSymbolicLink, modifiedAt } = info;
  return {
    name,
    size,
    lastModified: wholeSeconds(modifiedAt),
    permissions: may && (may.user << 6) | (may.group << 3) | may.world,
    isDirectory,
    isLink: isSymbolicLink,
  };
}
