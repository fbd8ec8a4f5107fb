import { MAX_NESTING } from '../content/limits.js';
import { ContentError, LimitExceededError } from '../errors/errors.js';

const MAX_INDEX = 1_000_000;

/** Whether a value is made of its properties alone, unlike a date or a buffer. */
function isNested(value: unknown): value is object {
  return Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';
}

function childPath(path: string, key: string, inArray: boolean): string {
  if (inArray) return `${path}[${key}]`;
  // A key that could be taken for a path is quoted.
  if (/[.[\]"]|^$/.test(key)) return `${path}[${JSON.stringify(key)}]`;
  return path === '' ? key : `${path}.${key}`;
}

function* leaves(value: object, path: string, depth: number): Generator<[string, unknown]> {
  if (depth > MAX_NESTING)
    throw new LimitExceededError(
      `The payload is circular, or nested over ${MAX_NESTING} levels deep.`,
    );
  for (const [key, item] of Object.entries(value) as [string, unknown][]) {
    const at = childPath(path, key, Array.isArray(value));
    if (isNested(item) && Object.keys(item).length > 0) yield* leaves(item, at, depth + 1);
    else yield [at, item];
  }
}

/** An object's values by their paths, such as `order.lines[0].sku`. */
export function flatten(value: object): Record<string, unknown> {
  return Object.fromEntries(leaves(value, '', 0));
}

function keysOf(path: string): (string | number)[] {
  const steps = [...path.matchAll(/\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|(?:^|\.)([^.[\]]+)/gy)];
  if (steps.map(([text]) => text).join('') !== path || steps.length === 0) return [path];
  if (steps.length > MAX_NESTING)
    throw new LimitExceededError(`A key is nested over ${MAX_NESTING} levels deep.`);
  return steps.map(([, index, quoted, name = '']) =>
    index === undefined
      ? quoted === undefined
        ? name
        : (JSON.parse(quoted) as string)
      : Number(index),
  );
}

const conflict = (path: string): ContentError =>
  new ContentError(`The key '${path}' conflicts with another.`);

/** The object that some paths describe. */
export function unflatten(entries: Iterable<readonly [string, unknown]>): Record<string, unknown> {
  const root: Record<string, unknown> = {};
  const made = new Set<unknown>();
  for (const [path, value] of entries) {
    const keys = keysOf(path);
    let holder: object = root;
    for (const [depth, key] of keys.entries()) {
      const isLast = depth === keys.length - 1;
      if (typeof key === 'number' && key > MAX_INDEX)
        throw new LimitExceededError(`The key '${path}' has an index above ${MAX_INDEX}.`);
      if (depth > 0 && Array.isArray(holder) !== (typeof key === 'number')) throw conflict(path);
      if (!Object.hasOwn(holder, key)) {
        const item = isLast ? value : typeof keys[depth + 1] === 'number' ? [] : {};
        if (!isLast) made.add(item);
        // Defined, not assigned, so that a key named __proto__ stays data.
        Object.defineProperty(holder, key, {
          value: item,
          enumerable: true,
          writable: true,
          configurable: true,
        });
      } else if (isLast || !made.has(Reflect.get(holder, key))) {
        throw conflict(path);
      }
      holder = Reflect.get(holder, key) as object;
    }
  }
  return root;
}
