import { isUtf8 } from 'node:buffer';
import { types } from 'node:util';
import protobuf, { type Enum, type Field, type Reader, type Writer } from 'protobufjs';

/** A type that is no message. */
export interface Scalar {
  readonly wireType: number;
  /** Such as `true or false`, for errors. */
  readonly expected: string;
  /** What a field that was not sent has. */
  readonly zero: unknown;
  read(reader: Reader): unknown;
  /** Gives `false`, and writes nothing, for a value that is not of the type. */
  write(writer: Writer, value: unknown): unknown;
}

export const [VARINT, FIXED_64, DELIMITED, FIXED_32] = [0, 1, 2, 5];

type Small = 'int32' | 'uint32' | 'sint32' | 'fixed32' | 'sfixed32';
type Large = 'int64' | 'uint64' | 'sint64' | 'fixed64' | 'sfixed64';

function range(name: string, bits: bigint): [min: bigint, max: bigint] {
  return /^(u|f)/.test(name)
    ? [0n, 2n ** bits - 1n]
    : [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
}

function small(name: Small): Scalar {
  const [min = 0, max = 0] = range(name, 32n).map(Number);
  return {
    wireType: name.includes('fixed') ? FIXED_32 : VARINT,
    expected: `a whole number from ${min} to ${max}`,
    zero: 0,
    read: (reader) => reader[name](),
    write: (writer, n) =>
      typeof n === 'number' && Number.isInteger(n) && n >= min && n <= max && writer[name](n),
  };
}

function large(name: Large): Scalar {
  const [min, max] = range(name, 64n);
  const isWhole = (value: unknown): value is bigint | number | string =>
    typeof value === 'bigint' ||
    Number.isSafeInteger(value) ||
    (typeof value === 'string' && /^-?\d{1,20}$/.test(value));
  return {
    wireType: name.includes('fixed') ? FIXED_64 : VARINT,
    expected: `a whole number from ${String(min)} to ${String(max)}, as a bigint if it is large`,
    zero: 0n,
    read(reader) {
      const { low, high } = reader[name]();
      const bits = (BigInt(high) << 32n) | BigInt(low >>> 0);
      return min < 0n ? BigInt.asIntN(64, bits) : BigInt.asUintN(64, bits);
    },
    write: (writer, n) =>
      isWhole(n) && BigInt(n) >= min && BigInt(n) <= max && writer[name](String(n)),
  };
}

const real = (name: 'float' | 'double', wireType: number): Scalar => ({
  wireType,
  expected: 'a number',
  zero: 0,
  read: (reader) => reader[name](),
  write: (writer, value) => typeof value === 'number' && writer[name](value),
});

const SCALARS = new Map<string, Scalar>([
  ...(['int32', 'uint32', 'sint32', 'fixed32', 'sfixed32'] as const).map(
    (n) => [n, small(n)] as const,
  ),
  ...(['int64', 'uint64', 'sint64', 'fixed64', 'sfixed64'] as const).map(
    (n) => [n, large(n)] as const,
  ),
  ...Object.entries<Scalar>({
    float: real('float', FIXED_32),
    double: real('double', FIXED_64),
    bool: {
      wireType: VARINT,
      expected: 'true or false',
      zero: false,
      read: (reader) => reader.bool(),
      write: (writer, value) => typeof value === 'boolean' && writer.bool(value),
    },
    string: {
      wireType: DELIMITED,
      expected: 'text',
      zero: '',
      // The library would cut a short one off, and put replacement characters in a damaged one.
      read(reader) {
        const bytes = reader.bytes() as Buffer;
        if (!isUtf8(bytes)) throw new Error('a text is not UTF-8');
        return bytes.toString();
      },
      write: (writer, value) =>
        typeof value === 'string' && !/\p{Surrogate}/u.test(value) && writer.string(value),
    },
    bytes: {
      wireType: DELIMITED,
      expected: 'bytes',
      zero: Buffer.alloc(0),
      read: (reader) => reader.bytes(),
      write: (writer, value) => types.isUint8Array(value) && writer.bytes(value),
    },
  }),
]);

const NUMBER = small('int32');
const enums = new WeakMap<Enum, Scalar>();

/** Values are names. One that a newer peer has added stays a number. */
function enumeration({ values, valuesById }: Enum): Scalar {
  const names = Object.keys(values);
  return {
    wireType: VARINT,
    expected: `one of ${names.slice(0, 10).join(', ')}${names.length > 10 ? ' and more' : ''}`,
    zero: names[0],
    read(reader) {
      const id = reader.int32();
      return valuesById[id] ?? id;
    },
    write: (writer, value) =>
      NUMBER.write(writer, typeof value === 'string' ? values[value] : value),
  };
}

export const scalarNamed = (name: string): Scalar => SCALARS.get(name) as Scalar;

/** The type of a field, or of its items or values. */
export function typeOf({ resolvedType, type }: Field): Scalar | protobuf.Type {
  if (!(resolvedType instanceof protobuf.Enum)) return resolvedType ?? scalarNamed(type);
  if (!enums.has(resolvedType)) enums.set(resolvedType, enumeration(resolvedType));
  return enums.get(resolvedType) as Scalar;
}
