import { fileURLToPath } from 'node:url';
import type { SourceLocation } from '../errors/errors.js';

const FRAME = /^\s*at (?:.*? \()?(?:async )?(.+):(\d+):(\d+)\)?$/;
const FRAMES_KEPT = 8;

/** The folder that holds the Millrace packages, whose own frames are of no use to a reader. */
const PACKAGES = fileURLToPath(new URL('../../..', import.meta.url));

function isOurs(file: string): boolean {
  const ownCode = /^[^\\/]+[\\/](?:src|dist)[\\/]/;
  return (
    file.startsWith('node:') ||
    /[\\/]@millrace[\\/][^\\/]+[\\/](?:src|dist)[\\/]/.test(file) ||
    (file.startsWith(PACKAGES) && ownCode.test(file.slice(PACKAGES.length)))
  );
}

/** Where a step was written. The stack is only formatted when someone asks, as that is slow. */
export class Origin {
  readonly #trace: Error;

  constructor() {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = FRAMES_KEPT;
    this.#trace = new Error();
    Error.stackTraceLimit = limit;
  }

  get location(): SourceLocation | undefined {
    for (const frame of (this.#trace.stack ?? '').split('\n')) {
      const [, place, line, column] = FRAME.exec(frame) ?? [];
      if (place === undefined) continue;
      const file = place.startsWith('file:') ? fileURLToPath(place) : place;
      if (!isOurs(file)) return { file, line: Number(line), column: Number(column) };
    }
    return undefined;
  }
}
