import { isUtf8 } from 'node:buffer';
import { types } from 'node:util';
import {
  ContentError,
  decodePayload,
  describeValue,
  encodePayload,
  type Message,
  parseContentType,
} from '@millrace/core';
import type { KafkaMessage } from 'kafkajs';
import { z } from 'zod';
import type { OutgoingRecord } from '../cluster/producer.js';
import type { Partition } from '../group/partition.js';
import { contentTypeOf, KafkaHeaderMapper } from './mapper.js';

export const contentTypeOption = z
  .string()
  .refine(
    (type) => parseContentType(type).essence === type.split(';')[0]?.trim().toLowerCase(),
    'expected a content type, such as application/json',
  );

/** How records are read. */
export interface Reading {
  readonly headers: readonly string[];
  /** For a record that names none. */
  readonly defaultContentType?: string | undefined;
  readonly raw?: boolean;
}

/** Makes payloads and headers of records. */
export class RecordReader {
  readonly #mapper: KafkaHeaderMapper;

  constructor(private readonly reading: Reading) {
    this.#mapper = new KafkaHeaderMapper(reading.headers);
  }

  /** Throws if the value is not what its content type says. A tombstone is `null`. */
  payloadOf(record: KafkaMessage): unknown {
    const { value } = record;
    if (!value) return null;
    const payload = this.reading.raw
      ? value
      : decodePayload(value, this.#contentTypeOf(record), "The record's value");
    // A copy, as a flow that writes into it must not change the next attempt or the dead letter.
    return Buffer.isBuffer(payload) ? Buffer.from(payload) : payload;
  }

  /** The headers that the record itself carries. */
  headersOf(record: KafkaMessage): Record<string, unknown> {
    const headers = this.#mapper.fromRecord(record);
    const contentType = this.#contentTypeOf(record);
    if (contentType) headers.contentType = contentType;
    return headers;
  }

  /** The headers that say where the record came from. */
  originOf({ topic, id }: Partition, { key, timestamp, offset }: KafkaMessage) {
    return {
      kafka_receivedTopic: topic,
      kafka_receivedPartitionId: id,
      ...(key && { kafka_receivedMessageKey: isUtf8(key) ? key.toString() : Buffer.from(key) }),
      kafka_receivedTimestamp: Number(timestamp),
      kafka_offset: Number(offset),
    };
  }

  #contentTypeOf(record: KafkaMessage): string | undefined {
    return contentTypeOf(record) ?? this.reading.defaultContentType;
  }
}

export function keyBytes(key: unknown): Buffer | null {
  if (key === undefined || key === null) return null;
  if (typeof key === 'string') return Buffer.from(key);
  if (types.isUint8Array(key)) return Buffer.from(key);
  // A number has several forms, and the wrong one would choose the wrong partition.
  throw new ContentError(`A record's key must be a string or bytes, not ${describeValue(key)}.`);
}

/** The value and the headers of the record for a message. `null` makes a tombstone. */
export function contentOf(
  { payload, headers }: Message,
  mapper: KafkaHeaderMapper,
  wanted = headers.contentType,
): Pick<OutgoingRecord, 'value' | 'headers'> {
  const encoded = payload === null ? undefined : encodePayload(payload, wanted);
  return { value: encoded?.body ?? null, headers: mapper.toRecord(headers, encoded?.contentType) };
}
