import type { Delivery, MessagingError } from '@millrace/core';
import type { KafkaMessage } from 'kafkajs';
import type { Claim, Partition } from '../group/partition.js';
import type { RecordReader } from '../messages/records.js';
import type { DeadLetterTopics } from './dead-letters.js';

/** Claimed records, and what a flow gets of them. If they cannot be read, `decode` says so. */
export interface Arrival {
  readonly claim: Claim;
  readonly payload: unknown;
  readonly headers: Record<string, unknown>;
  readonly decode: () => unknown;
}

/** Claims the next record of a ready partition. */
export function takeRecord(partition: Partition, reader: RecordReader, groupId: string): Arrival {
  const claim = partition.claim(1);
  const [record] = claim.records as [KafkaMessage];
  return {
    claim,
    payload: record.value,
    headers: Object.assign(reader.headersOf(record), reader.originOf(partition, record), {
      kafka_groupId: groupId,
    }),
    decode: () => reader.payloadOf(record),
  };
}

/** Claims up to `size` records. One that cannot be read is a batch by itself, and fails no other. */
export function takeBatch(
  partition: Partition,
  reader: RecordReader,
  groupId: string,
  size: number,
): Arrival {
  const payloads: unknown[] = [];
  try {
    for (const record of partition.peek(size)) payloads.push(reader.payloadOf(record));
  } catch {
    // It fails again in `decode`, once it is at the front.
  }
  const claim = partition.claim(Math.max(1, payloads.length));
  const { records } = claim;
  const origins = records.map((record) => reader.originOf(partition, record));
  return {
    claim,
    payload: records.map(({ value }) => value),
    headers: {
      kafka_receivedTopic: origins.map((each) => each.kafka_receivedTopic),
      kafka_receivedPartitionId: origins.map((each) => each.kafka_receivedPartitionId),
      kafka_receivedMessageKey: origins.map((each) => each.kafka_receivedMessageKey ?? null),
      kafka_receivedTimestamp: origins.map((each) => each.kafka_receivedTimestamp),
      kafka_offset: origins.map((each) => each.kafka_offset),
      kafka_batchConvertedHeaders: records.map((record) => reader.headersOf(record)),
      kafka_groupId: groupId,
    },
    // A later attempt reads the records anew, as the first may have changed what it was given.
    decode: () =>
      payloads.length > 0 ? payloads.splice(0) : records.map((each) => reader.payloadOf(each)),
  };
}

/** An arrival as an intake sees it. One that is never settled comes again with its partition. */
export class RecordDelivery implements Delivery {
  readonly payload: unknown;
  readonly headers: Record<string, unknown>;
  readonly decode: () => unknown;
  readonly #claim: Claim;

  constructor(
    { claim, payload, headers, decode }: Arrival,
    /** Without them the context parks what fails. */
    private readonly deadLetters: DeadLetterTopics | undefined,
  ) {
    this.#claim = claim;
    this.payload = payload;
    this.headers = headers;
    this.decode = decode;
  }

  makeWay(): void {
    this.#claim.passOn();
  }

  acknowledge(): void {
    this.#claim.settle();
  }

  /** The partition's new owner makes the next attempt. */
  get retry(): Delivery['retry'] {
    return this.#claim.partition.isRevoked ? () => undefined : undefined;
  }

  get park(): Delivery['park'] {
    const { deadLetters } = this;
    return deadLetters && ((error: MessagingError) => deadLetters.park(this.#claim, error));
  }
}
