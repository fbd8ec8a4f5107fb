import { posix } from 'node:path';
import picomatch from 'picomatch';
import { TEMPORARY_SUFFIX } from '../disk/names.js';

/** Which names a source takes. A name must pass all of these. */
export interface NameFilterOptions {
  /** A glob for the name, or for the relative path if it has a `/`. */
  readonly pattern?: string | undefined;
  /** Must match the whole name. */
  readonly regex?: RegExp | undefined;
  /** Leaves out names that start with a dot. On by default. */
  readonly ignoreHidden?: boolean | undefined;
  /** Marks unfinished files, as `.writing` always does. */
  readonly temporaryFileSuffix?: string | undefined;
}

/** Makes the test of a path that is relative to the polled directory, with `/` between its parts. */
export function nameFilter({
  pattern,
  regex,
  ignoreHidden = true,
  temporaryFileSuffix = TEMPORARY_SUFFIX,
}: NameFilterOptions): (relativePath: string) => boolean {
  const glob = pattern === undefined ? undefined : picomatch(pattern, { dot: true });
  const isOfPaths = pattern?.includes('/');
  const whole = regex && new RegExp(`^(?:${regex.source})$`, regex.flags.replace(/[gmy]/g, ''));
  return (relativePath) => {
    const name = posix.basename(relativePath);
    return (
      !name.endsWith(TEMPORARY_SUFFIX) &&
      !name.endsWith(temporaryFileSuffix) &&
      !(ignoreHidden && name.startsWith('.')) &&
      (glob?.(isOfPaths ? relativePath : name) ?? true) &&
      (whole?.test(name) ?? true)
    );
  };
}
