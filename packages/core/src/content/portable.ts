import { types } from 'node:util';
import { isError } from '../errors/describe.js';
import { ContentError, LimitExceededError } from '../errors/errors.js';
import { MessagingError } from '../errors/messaging-error.js';
import { formatPath } from '../graph/option.js';
import { isMessage, messageOf, type MessageHeaders } from '../messages/message.js';
import { MAX_NESTING } from './limits.js';

/** How instances of a class become plain data, and come back. */
export interface StorableType<T = unknown> {
  /** Written beside the data. It must never change. */
  readonly name: string;
  is(value: unknown): boolean;
  save(value: T): unknown;
  load(data: never): T;
}

const TAG = '$type';

const standard: StorableType[] = [
  {
    name: 'Date',
    is: types.isDate,
    save: (date: Date) => date.getTime(),
    load: (time: number) => new Date(time),
  },
  {
    name: 'Map',
    is: types.isMap,
    save: (map: Map<unknown, unknown>) => [...map],
    load: (entries: [unknown, unknown][]) => new Map(entries),
  },
  {
    name: 'Set',
    is: types.isSet,
    save: (set: Set<unknown>) => [...set],
    load: (items: unknown[]) => new Set(items),
  },
  { name: 'URL', is: (v) => v instanceof URL, save: String, load: (url: string) => new URL(url) },
  {
    name: 'Message',
    is: isMessage,
    save: ({ payload, headers }: { payload: unknown; headers: unknown }) => [payload, headers],
    load: ([payload, headers]: [unknown, MessageHeaders]) => messageOf(payload, headers),
  },
  {
    name: 'Error',
    is: isError,
    save: (error: Error) => {
      const { name, message, stack } = error;
      const { code, endpointId, reason, permanent } = error as Partial<MessagingError>;
      const cause = isError(error.cause) ? error.cause : undefined;
      return { name, message, stack, code, endpointId, reason, permanent, cause };
    },
    load: (data: { reason?: string }) =>
      Object.assign(data.reason === undefined ? new Error() : new MessagingError(''), data),
  },
];

/** Only stores bring these back. From a peer's data, a reference to a file would be a way in. */
export const registered = new Map<string, StorableType>();

/** Lets instances of a class keep their class in stores. Others become plain objects. */
export function registerStorableType<T>(type: StorableType<T>): void {
  registered.set(type.name, type);
}

/** Turns values into trees that JSON or MessagePack can hold without loss, and back. */
export class Portable {
  constructor(
    private readonly bytes: 'raw' | 'base64',
    private readonly own: readonly StorableType[] = [],
    private readonly more: ReadonlyMap<string, StorableType> = new Map(),
  ) {}

  save(value: unknown, path: PropertyKey[] = []): unknown {
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return tagged('number', '-0');
      return Number.isFinite(value) ? value : tagged('number', String(value));
    }
    if (typeof value === 'bigint') return tagged('bigint', String(value));
    if (value === undefined) return tagged('undefined', null);
    if (typeof value !== 'object') throw unsavable(`a ${typeof value}`, path);
    if (path.length > MAX_NESTING) throw tooDeep();
    if (types.isUint8Array(value)) {
      return this.bytes === 'raw' ? value : tagged('bytes', Buffer.from(value).toString('base64'));
    }
    const inside = (key: PropertyKey, item: unknown): unknown => {
      path.push(key);
      const saved = this.save(item, path);
      path.pop();
      return saved;
    };
    if (Array.isArray(value)) return Array.from(value, (item, index) => inside(index, item));
    const type = this.#find(
      (each) => each.is(value),
      Object.getPrototypeOf(value) === Object.prototype,
    );
    if (type) return tagged(type.name, inside(type.name, type.save(value)));
    const kind = opaqueKind(value);
    if (kind) throw unsavable(kind, path);
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    if (Object.hasOwn(value, TAG) || Object.hasOwn(value, '__proto__'))
      return tagged(
        'object',
        entries.map(([key, item]) => [key, inside(key, item)]),
      );
    const saved: Record<string, unknown> = {};
    for (const [key, item] of entries) saved[key] = inside(key, item);
    return saved;
  }

  load(tree: unknown, depth = 0): unknown {
    if (typeof tree !== 'object' || tree === null) return tree;
    if (depth > MAX_NESTING * 3) throw tooDeep();
    if (types.isUint8Array(tree)) return Buffer.from(tree);
    if (Array.isArray(tree)) return tree.map((item) => this.load(item, depth + 1));
    if (!(TAG in tree)) {
      return Object.fromEntries(Object.entries(tree).map(([k, v]) => [k, this.load(v, depth + 1)]));
    }
    const name = tree[TAG];
    const data = this.load(Reflect.get(tree, 'value'), depth + 1);
    if (name === 'number') return Number(data);
    if (name === 'bigint') return BigInt(data as string);
    if (name === 'undefined') return undefined;
    if (name === 'bytes') return Buffer.from(data as string, 'base64');
    if (name === 'object') return Object.fromEntries(data as [string, unknown][]);
    const type = this.#find((each) => each.name === name);
    if (type) return type.load(data as never);
    throw new ContentError(`The data holds a '${String(name)}', which is not an allowed type.`);
  }

  /** No standard type is a plain object, and asking them all is slow. */
  #find(test: (type: StorableType) => boolean, isPlain = false): StorableType | undefined {
    const own = this.own.find(test);
    if (own) return own;
    for (const type of this.more.values()) if (test(type)) return type;
    return isPlain ? undefined : standard.find(test);
  }
}

function tagged(name: string, value: unknown): object {
  return { [TAG]: name, value };
}

/** Names an object whose content is not in its properties, so that copying those would lose it. */
function opaqueKind(value: object): string | undefined {
  if (Symbol.asyncIterator in value) return 'a stream';
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return kind === 'Object' ? undefined : `a ${kind}`;
}

function unsavable(what: string, path: readonly PropertyKey[]): ContentError {
  return new ContentError(`${formatPath(path) || 'The value'} is ${what}, which cannot be stored.`);
}

function tooDeep(): LimitExceededError {
  return new LimitExceededError(
    `The value is circular, or nested over ${MAX_NESTING} levels deep.`,
  );
}
