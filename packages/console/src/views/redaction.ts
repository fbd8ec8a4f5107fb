import { inspect, types } from 'node:util';
import { describeError, isError, isMessage, redact } from '@millrace/core';

const SECRET =
  /authorization|cookie|pass(word|wd|code|phrase)|secret|token|credential|(api|private)[-_]?key/i;
const SECRET_IN_JSON = new RegExp(
  `("[^"]{0,64}(?:${SECRET.source})[^"]{0,64}"\\s*:\\s*)"(?:[^"\\\\]|\\\\.)*"?`,
  'gi',
);
const [MAX_DEPTH, MAX_ITEMS, MAX_TEXT] = [6, 50, 4000];

export const safeText = (text: string): string =>
  redact(text.slice(0, MAX_TEXT)).replace(SECRET_IN_JSON, (_, name: string) => `${name}"***"`) +
  (text.length > MAX_TEXT ? '…' : '');

/** Stands in a copy for something that is only named. */
const named = (text: string): object => ({ [inspect.custom]: () => text });

function masked(value: unknown, depth: number, budget: { left: number }): unknown {
  if (typeof value === 'string') return safeText(value);
  if (typeof value === 'function') return named(`[function ${value.name}]`);
  if (typeof value !== 'object' || value === null || types.isDate(value)) return value;
  if (isError(value)) return named(safeText(`${value.name}: ${describeError(value)}`));
  if (types.isUint8Array(value)) return named(`[${value.length} bytes]`);
  // A connection describes itself without its password.
  if ('open' in value && 'description' in value) return named(`[${String(value.description)}]`);
  const isData =
    isMessage(value) ||
    Array.isArray(value) ||
    types.isMap(value) ||
    types.isSet(value) ||
    (!('pipe' in value) && !('~standard' in value) && !('chain' in value));
  if (!isData || depth >= MAX_DEPTH || budget.left-- <= 0) return named('[…]');

  const inner = (item: unknown): unknown => masked(item, depth + 1, budget);
  if (Array.isArray(value) || types.isSet(value)) {
    const items = [...(value as Iterable<unknown>)];
    return [
      ...items.slice(0, MAX_ITEMS).map(inner),
      ...(items.length > MAX_ITEMS ? [named(`… ${items.length - MAX_ITEMS} more`)] : []),
    ];
  }
  const entries = (types.isMap(value) ? [...value] : Object.entries(value)).filter(
    ([, item]) => item !== undefined,
  );
  const shown = entries
    .slice(0, MAX_ITEMS)
    .map(([key, item]): [string, unknown] => [
      String(key),
      SECRET.test(String(key)) ? '***' : inner(item),
    ]);
  if (entries.length > MAX_ITEMS) shown.push(['…', named(`${entries.length - MAX_ITEMS} more`)]);
  return Object.fromEntries(shown);
}

/** A value as bounded text, with what looks like a secret masked. */
export function show(value: unknown): string {
  return inspect(masked(value, 0, { left: 200 }), {
    depth: MAX_DEPTH,
    breakLength: 56,
    maxStringLength: null,
  }).slice(0, 2 * MAX_TEXT);
}

export function showEach(values: object): Record<string, string> {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries
      .slice(0, MAX_ITEMS)
      .map(([name, value]) => [name, SECRET.test(name) ? '***' : show(value)]),
  );
}

/** A line of source. If it speaks of a secret, any of its strings may be one. */
export function safeCode(line: string): string {
  const text = safeText(line);
  return SECRET.test(text) ? text.replace(/(['"`]).*\1/, '$1***$1') : text;
}
