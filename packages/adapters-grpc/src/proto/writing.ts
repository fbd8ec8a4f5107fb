import { describeValue, LimitExceededError, ValidationError } from '@millrace/core';
import protobuf, { type Field, type Type, type Writer } from 'protobufjs';
import { MAX_DEPTH } from './reading.js';
import { DELIMITED, type Scalar, scalarNamed, typeOf } from './scalars.js';

const mismatch = (field: string, message: string): Error =>
  new ValidationError([{ field, message }]);

const unexpected = (path: string, expected: string, value: unknown): Error =>
  mismatch(path, `expected ${expected}, got ${describeValue(value)}`);

const tag = (id: number, wireType: number): number => ((id << 3) | wireType) >>> 0;

function entriesOf(value: unknown, path: string): [string, unknown][] {
  const isObject = Object.prototype.toString.call(value) === '[object Object]';
  if (isObject && !(Symbol.asyncIterator in (value as object)))
    return Object.entries(value as object);
  throw unexpected(path, 'an object', value);
}

/** The key of a map as its own type has it. In an object every key is text. */
function keyOf(key: string, { zero }: Scalar): unknown {
  if (typeof zero === 'boolean') return key === 'true' || (key === 'false' ? false : key);
  return typeof zero === 'number' && /^-?\d+$/.test(key) ? Number(key) : key;
}

class Encoder {
  readonly writer: Writer = protobuf.Writer.create();
  #depth = 0;

  message(type: Type, value: unknown, path: string): void {
    if (++this.#depth > MAX_DEPTH)
      throw new LimitExceededError(`The payload is circular, or deeper than ${MAX_DEPTH} levels.`);
    const placeOf = (key: string): string => (path ? `${path}.${key}` : key);
    const given = new Map(entriesOf(value, path).filter(([, v]) => v !== undefined && v !== null));
    for (const key of given.keys())
      if (!Object.hasOwn(type.fields, key))
        throw mismatch(placeOf(key), `is not a field of ${type.fullName.slice(1)}`);
    for (const { oneof } of type.oneofsArray)
      if (oneof.filter((key) => given.has(key)).length > 1)
        throw mismatch(path, `may have just one of ${oneof.join(', ')}`);
    for (const field of type.fieldsArray) {
      if (given.has(field.name)) this.#field(field, given.get(field.name), placeOf(field.name));
      else if (field.required) throw mismatch(placeOf(field.name), 'is missing');
    }
    this.#depth--;
  }

  #field(field: Field, value: unknown, path: string): void {
    const { id } = field;
    const type = typeOf(field);
    if (field instanceof protobuf.MapField) {
      const keyType = scalarNamed(field.keyType);
      for (const [key, item] of entriesOf(value, path)) {
        this.#delimited(id, () => {
          this.#value(1, keyType, keyOf(key, keyType), `${path}.${key}`);
          this.#value(2, type, item, `${path}.${key}`);
        });
      }
      return;
    }
    if (!field.repeated) return this.#value(id, type, value, path);
    if (!Array.isArray(value)) throw unexpected(path, 'a list', value);
    const items = [...(value as unknown[]).entries()];
    if (field.packed && 'wireType' in type && type.wireType !== DELIMITED)
      this.#delimited(id, () =>
        items.forEach(([n, item]) => this.#scalar(type, item, `${path}[${n}]`)),
      );
    else for (const [n, item] of items) this.#value(id, type, item, `${path}[${n}]`);
  }

  #value(id: number, type: Scalar | Type, value: unknown, path: string): void {
    if (type instanceof protobuf.Type)
      return this.#delimited(id, () => this.message(type, value, path));
    this.writer.uint32(tag(id, type.wireType));
    this.#scalar(type, value, path);
  }

  #scalar(type: Scalar, value: unknown, path: string): void {
    if (!type.write(this.writer, value)) throw unexpected(path, type.expected, value);
  }

  #delimited(id: number, write: () => void): void {
    this.writer.uint32(tag(id, DELIMITED)).fork();
    write();
    this.writer.ldelim();
  }
}

/** Writes plain data as a message. Nothing is dropped or rounded: that is a `ValidationError`. */
export function writeMessage(type: Type, value: unknown): Buffer {
  const encoder = new Encoder();
  encoder.message(type, value, '');
  return encoder.writer.finish() as Buffer;
}
