import { ContentError, describeError } from '@millrace/core';
import protobuf, { type Field, type MapField, type Reader, type Type } from 'protobufjs';
import { DELIMITED, type Scalar, scalarNamed, typeOf } from './scalars.js';

/** As in protobuf's own libraries. */
export const MAX_DEPTH = 100;

const NOTHING = Buffer.alloc(0);

/** Calls `take` with the tag of each field. What it does not take is skipped. */
function scan(
  bytes: Uint8Array,
  take: (id: number, wireType: number, from: Reader) => boolean,
): void {
  const reader = protobuf.Reader.create(bytes);
  while (reader.pos < reader.len) {
    const tag = reader.uint32();
    if (tag >>> 3 === 0) throw new Error('a field has the number 0');
    if (!take(tag >>> 3, tag & 7, reader)) reader.skipType(tag & 7);
  }
}

/** A scalar, or the bytes of a message. Bytes of another type would be read as a wrong value. */
function readRaw(reader: Reader, wireType: number, type: Scalar | Type, { name }: Field): unknown {
  const isMessage = type instanceof protobuf.Type;
  if (wireType !== (isMessage ? DELIMITED : type.wireType))
    throw new Error(`the field '${name}' is of another type`);
  return isMessage ? reader.bytes() : type.read(reader);
}

/** The value of what came for one place. The last scalar holds, and messages are merged. */
function settle(raw: readonly unknown[], type: Scalar | Type, depth: number): unknown {
  if (!(type instanceof protobuf.Type)) return raw.at(-1) ?? type.zero;
  const pieces = raw as Buffer[];
  return read(type, pieces.length > 1 ? Buffer.concat(pieces) : (pieces[0] ?? NOTHING), depth + 1);
}

function readEntry(bytes: Uint8Array, field: MapField, depth: number): [string, unknown] {
  const [keyType, valueType] = [scalarNamed(field.keyType), typeOf(field as unknown as Field)];
  const [keys, values]: [unknown[], unknown[]] = [[], []];
  scan(bytes, (id, wireType, reader) => {
    if (id > 2) return false;
    const [into, type] = id === 1 ? [keys, keyType] : [values, valueType];
    return into.push(readRaw(reader, wireType, type, field as unknown as Field)) > 0;
  });
  return [String(settle(keys, keyType, depth)), settle(values, valueType, depth)];
}

function collect(type: Type, bytes: Uint8Array): Map<Field, unknown[]> {
  const found = new Map<Field, unknown[]>();
  scan(bytes, (id, wireType, reader) => {
    const field = type.fieldsById[id];
    if (!field) return false;
    for (const other of field.partOf?.fieldsArray ?? []) if (other !== field) found.delete(other);
    const raw = found.get(field) ?? [];
    found.set(field, raw);
    const own = field.map ? scalarNamed('bytes') : typeOf(field);
    const isPackable = field.repeated && 'wireType' in own && own.wireType !== DELIMITED;
    if (!isPackable || wireType !== DELIMITED) raw.push(readRaw(reader, wireType, own, field));
    else {
      const packed = protobuf.Reader.create(reader.bytes());
      while (packed.pos < packed.len) raw.push(own.read(packed));
    }
    return true;
  });
  return found;
}

function read(type: Type, bytes: Uint8Array, depth: number): object {
  if (depth > MAX_DEPTH) throw new Error(`it is nested deeper than ${MAX_DEPTH} levels`);
  const found = collect(type, bytes);
  const entries: [string, unknown][] = [];
  for (const field of type.fieldsArray) {
    const { name } = field;
    const [own, raw = []] = [typeOf(field), found.get(field)];
    if (field instanceof protobuf.MapField) {
      const pairs = raw.map((entry) => readEntry(entry as Buffer, field, depth));
      entries.push([name, Object.fromEntries(pairs)]);
    } else if (field.repeated) entries.push([name, raw.map((item) => settle([item], own, depth))]);
    else if (raw.length > 0 || !(field.hasPresence || own instanceof protobuf.Type))
      entries.push([name, settle(raw, own, depth)]);
    else if (field.required) throw new Error(`the field '${name}' is missing`);
  }
  return Object.fromEntries(entries);
}

/** Reads a message as plain data. Fields that the type does not have are skipped. */
export function readMessage(type: Type, bytes: Uint8Array): object {
  try {
    return read(type, bytes, 0);
  } catch (cause) {
    const why = describeError(cause).replace(/^index out of range.*/, 'it is cut short');
    throw new ContentError(`The message is no ${type.fullName.slice(1)}: ${why}.`, { cause });
  }
}
