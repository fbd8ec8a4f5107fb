import { types } from 'node:util';
import { decodeBase64 } from '../mime/encodings.js';

/** A simple type. Both its conversions give `undefined` for what is not of the type. */
export interface Scalar {
  readonly kind: 'scalar';
  /** Such as `true or false`, for errors. */
  readonly expected: string;
  read(text: string): unknown;
  write(value: unknown): string | Uint8Array | undefined;
  /** Its values are bytes, which an attachment can hold as they are. */
  readonly isBinary?: boolean;
}

const scalar = (expected: string, rest: Omit<Scalar, 'kind' | 'expected'>): Scalar => ({
  kind: 'scalar',
  expected,
  ...rest,
});

export const TEXT = scalar('text', {
  read: (text) => text,
  write: (value) => (typeof value === 'string' ? value : undefined),
});

/** Text in which space around the value does not count. */
const TOKEN: Scalar = { ...TEXT, read: (text) => text.trim() };

/** A type whose values stay text, since no JavaScript value holds all of them exactly. */
function spelt(expected: string, pattern: string, from: (value: unknown) => unknown = (v) => v) {
  const whole = new RegExp(`^(?:${pattern})$`);
  const check = (text: unknown) =>
    typeof text === 'string' && whole.test(text) ? text : undefined;
  return scalar(expected, {
    read: (text) => check(text.trim()),
    write: (value) => check(from(value)),
  });
}

function integer(min: bigint | undefined, max: bigint | undefined, as: (n: bigint) => unknown) {
  const parse = (text: string): bigint | undefined => {
    // The time that BigInt takes grows faster than the digits do.
    const n = /^[+-]?\d{1,1000}$/.test(text) ? BigInt(text) : undefined;
    return n !== undefined && n >= (min ?? n) && n <= (max ?? n) ? n : undefined;
  };
  const from = min === undefined ? '' : ` from ${String(min)}`;
  const to = max === undefined ? '' : ` up to ${String(max)}`;
  return scalar(`a whole number${from}${to}`, {
    read(text) {
      const n = parse(text.trim());
      return n === undefined ? undefined : as(n);
    },
    write: (value) =>
      Number.isSafeInteger(value) || typeof value === 'bigint' || typeof value === 'string'
        ? parse(String(value))?.toString()
        : undefined,
  });
}

const signed = (bits: bigint, as: (n: bigint) => unknown) =>
  integer(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n, as);
const unsigned = (bits: bigint, as: (n: bigint) => unknown) => integer(0n, 2n ** bits - 1n, as);

const DECIMAL = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)`;
const FLOAT = new RegExp(`^(?:${DECIMAL}(?:[eE][+-]?\\d+)?|[+-]?INF|NaN)$`);
const DATE = String.raw`-?\d{4,}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?:[01]\d|2[0-4]):[0-5]\d:[0-5]\d(?:\.\d+)?`;
const ZONE = String.raw`(?:Z|[+-]\d\d:\d\d)?`;

const REAL = scalar('a number', {
  read: (text) => (FLOAT.test(text.trim()) ? Number(text.replace('INF', 'Infinity')) : undefined),
  write: (v) => (typeof v === 'number' ? String(v).replace('Infinity', 'INF') : undefined),
});

const BOOLEANS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

const isExact = (value: unknown): boolean =>
  typeof value === 'bigint' ||
  (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER);

const tokens = `anyURI language token Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS QName duration
  gYear gYearMonth gMonth gMonthDay gDay`.split(/\s+/);

/** The types of XML Schema itself, by their names. */
export const SCALARS = new Map<string, Scalar>([
  ...tokens.map((name) => [name, TOKEN] as const),
  ...Object.entries({
    string: TEXT,
    normalizedString: TEXT,
    anySimpleType: TEXT,
    boolean: scalar('true or false', {
      read: (text) => BOOLEANS.get(text.trim()),
      write: (value) => (typeof value === 'boolean' ? String(value) : undefined),
    }),
    byte: signed(8n, Number),
    short: signed(16n, Number),
    int: signed(32n, Number),
    long: signed(64n, BigInt),
    unsignedByte: unsigned(8n, Number),
    unsignedShort: unsigned(16n, Number),
    unsignedInt: unsigned(32n, Number),
    unsignedLong: unsigned(64n, BigInt),
    integer: integer(undefined, undefined, BigInt),
    positiveInteger: integer(1n, undefined, BigInt),
    nonNegativeInteger: integer(0n, undefined, BigInt),
    negativeInteger: integer(undefined, -1n, BigInt),
    nonPositiveInteger: integer(undefined, 0n, BigInt),
    float: REAL,
    double: REAL,
    decimal: spelt('a decimal such as 12.50', DECIMAL, (v) => (isExact(v) ? String(v) : v)),
    date: spelt('a date such as 2024-02-01', DATE + ZONE),
    time: spelt('a time such as 09:00:00', TIME + ZONE),
    dateTime: spelt('a time such as 2024-02-01T09:00:00Z', `${DATE}T${TIME}${ZONE}`, (value) =>
      types.isDate(value) ? value.toJSON() : value,
    ),
    base64Binary: scalar('bytes', {
      isBinary: true,
      read: decodeBase64,
      write: (value) => (types.isUint8Array(value) ? value : undefined),
    }),
    hexBinary: scalar('bytes', {
      read(text) {
        const bytes = Buffer.from(text.trim(), 'hex');
        return bytes.length * 2 === text.trim().length && !/[^\s\da-f]/i.test(text)
          ? bytes
          : undefined;
      },
      write: (v) =>
        types.isUint8Array(v) ? Buffer.from(v).toString('hex').toUpperCase() : undefined,
    }),
  }),
]);

/** A type that takes only some values of another. */
export function enumeration(base: Scalar, texts: readonly string[]): Scalar {
  const allowed = new Set(texts.map((text) => base.write(base.read(text))));
  const shown = texts.slice(0, 10).join(', ') + (texts.length > 10 ? ' and more' : '');
  return scalar(`one of ${shown}`, {
    read: (text) => [base.read(text)].find((value) => allowed.has(base.write(value))),
    write: (value) => [base.write(value)].find((text) => allowed.has(text)),
  });
}
