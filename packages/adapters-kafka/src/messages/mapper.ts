import { ContentError, describeError, HeaderMapper, type HeadersInit } from '@millrace/core';
import type { KafkaMessage } from 'kafkajs';
import { z } from 'zod';
import { int32, readInteger, readValue, type TypedBytes, writeValue } from './header-values.js';
import { ERROR_REPLY } from './headers.js';

const TYPES = 'spring_json_header_types';

export const headerPatterns = z.array(z.string()).default(['*']);

/** The headers of Spring's conventions that have no entry in the types, and how each is read. */
const CONVENTIONAL = new Map<string, (bytes: Buffer) => unknown>([
  ['kafka_correlationId', (bytes) => bytes],
  ['kafka_replyTopic', String],
  ['kafka_replyPartition', readInteger],
  ['kafka_dlt-original-topic', String],
  ['kafka_dlt-original-partition', readInteger],
  ['kafka_dlt-original-offset', readInteger],
  ['kafka_dlt-original-timestamp', readInteger],
  ['kafka_dlt-original-consumer-group', String],
  ['kafka_dlt-exception-fqcn', String],
  ['kafka_dlt-exception-message', String],
  ['kafka_dlt-exception-stacktrace', String],
  ['kafka_dlt-exception-code', String],
]);

/** These describe one record, and would mislead on another that a flow makes of it. */
const NEVER_SENT = new Set(['id', 'timestamp', TYPES, ERROR_REPLY]);

/** All the values of a header, of which a record may have several with one name. */
export function valuesOf({ headers = {} }: KafkaMessage, name: string): (Buffer | null)[] {
  const values: unknown[] = Object.hasOwn(headers, name) ? [headers[name]].flat() : [];
  // For a name such as `constructor`, KafkaJS puts what every object inherits before the value.
  return values.filter((value) => value === null || Buffer.isBuffer(value));
}

/** The last value counts. */
export function headerOf(record: KafkaMessage, name: string): Buffer | undefined {
  return valuesOf(record, name).at(-1) ?? undefined;
}

/** Under Spring's name, or that of CloudEvents. Spring's JSON serializer only names a class. */
export function contentTypeOf(record: KafkaMessage): string | undefined {
  const named = headerOf(record, 'contentType') ?? headerOf(record, 'content-type');
  const contentType = named && readValue(named, 'java.lang.String');
  if (typeof contentType === 'string') return contentType;
  return headerOf(record, '__TypeId__') && 'application/json';
}

function typesOf(record: KafkaMessage): Map<string, unknown> {
  const types = readValue(headerOf(record, TYPES) ?? null, 'java.util.Map');
  const isTable = typeof types === 'object' && types !== null && !Buffer.isBuffer(types);
  return new Map(isTable ? Object.entries(types) : []);
}

/** Moves headers between messages and records. */
export class KafkaHeaderMapper {
  readonly #mapper: HeaderMapper;

  constructor(patterns: readonly string[]) {
    this.#mapper = new HeaderMapper(patterns);
  }

  fromRecord(record: KafkaMessage): Record<string, unknown> {
    const types = typesOf(record);
    const names = Object.keys(record.headers ?? {}).filter((name) => name !== TYPES);
    const headers = this.#mapper.inbound(
      Object.fromEntries(
        names.map((name) => [name, readValue(headerOf(record, name) ?? null, types.get(name))]),
      ),
    );
    for (const name of names) {
      const read = CONVENTIONAL.get(name);
      const bytes = read && this.#mapper.matches(name) ? headerOf(record, name) : undefined;
      if (read && bytes) headers[name] = read(bytes);
    }
    return headers;
  }

  /** `contentType` is that of the record's value, and replaces the message's. */
  toRecord(headers: HeadersInit, contentType: string | undefined): Record<string, Buffer> {
    const mapped = Object.assign(this.#mapper.outbound(headers), { contentType });
    if ('content-type' in mapped) mapped['content-type'] = contentType;
    const written: Record<string, Buffer> = {};
    const types: Record<string, string> = {};
    for (const [name, value] of Object.entries<unknown>(mapped)) {
      if (value === undefined || NEVER_SENT.has(name)) continue;
      const { bytes, type } = write(name, value);
      written[name] = bytes;
      if (type) types[name] = type;
    }
    if (Object.keys(types).length > 0) written[TYPES] = Buffer.from(JSON.stringify(types));
    return written;
  }
}

function write(name: string, value: unknown): TypedBytes {
  try {
    const isPartition = name === 'kafka_replyPartition' && typeof value === 'number';
    return isPartition ? { bytes: int32(value) } : writeValue(value);
  } catch (cause) {
    const reason = `The header '${name}' cannot be sent: ${describeError(cause)}`;
    throw new ContentError(`${reason} Leave it out with the pattern '!${name}'.`, { cause });
  }
}
