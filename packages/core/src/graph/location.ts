import { fileURLToPath } from 'node:url';
import type { SourceLocation } from '../errors/errors.js';

const FRAME = /^\s*at (?:.*? \()?(?:async )?(.+):(\d+):(\d+)\)?$/;
const FRAMES_KEPT = 10;

/** The folder that holds the Millrace packages, whose own frames are of no use to a reader. */
const PACKAGES = fileURLToPath(
  /^.*\/(?=[^/]+\/(?:src|dist)\/)/.exec(import.meta.url)?.[0] ?? import.meta.url,
);

function isOurs(file: string): boolean {
  const ownCode = /^[^\\/]+[\\/](?:src|dist)[\\/]/;
  return (
    file.startsWith('node:') ||
    /[\\/]@millrace[\\/][^\\/]+[\\/](?:src|dist)[\\/]/.test(file) ||
    (file.startsWith(PACKAGES) && ownCode.test(file.slice(PACKAGES.length)))
  );
}

/** A trace is heavy, so the flows that one piece of code builds share theirs. */
const traces = new Map<string, WeakRef<Error>>();

function traceOfCaller(): Error {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.stackTraceLimit = FRAMES_KEPT;
  Error.prepareStackTrace = (_, sites) =>
    sites.map((site) => `${String(site.getFileName())}:${site.getPosition()}`).join();
  const path = String(new Error().stack);
  Error.prepareStackTrace = prepareStackTrace;
  const known = traces.get(path)?.deref();
  const trace = known ?? new Error();
  Error.stackTraceLimit = stackTraceLimit;
  if (!known) traces.set(path, new WeakRef(trace));
  return trace;
}

/** Where a step was written. The stack is only formatted when someone asks, as that is slow. */
export class Origin {
  readonly #trace = traceOfCaller();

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
