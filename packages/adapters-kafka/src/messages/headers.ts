/** A record's key: text if it is valid UTF-8, and otherwise its bytes. */
export type KafkaKey = string | Buffer;

/** Where a record was written. */
export interface KafkaRecordMetadata {
  readonly topic: string;
  readonly partition: number;
  readonly offset: number;
}

/** The headers of a message that came from a topic. */
export interface KafkaHeaders {
  readonly kafka_receivedTopic: string;
  readonly kafka_receivedPartitionId: number;
  /** Absent if the record has no key. */
  readonly kafka_receivedMessageKey?: KafkaKey;
  /** In epoch milliseconds. */
  readonly kafka_receivedTimestamp: number;
  readonly kafka_offset: number;
  readonly kafka_groupId: string;
  /** What a request wants echoed in its reply. */
  readonly kafka_correlationId?: Buffer;
  readonly kafka_replyTopic?: string;
  readonly kafka_replyPartition?: number;
}

/** The headers of a message that a poll took from a topic. */
export interface KafkaPolledHeaders extends KafkaHeaders {
  /** How many more records this process has fetched. The topic may hold further ones. */
  readonly kafka_remainingRecords: number;
}

/** The headers of a batch. Each list has an item for each record of the payload. */
export interface KafkaBatchHeaders {
  readonly kafka_receivedTopic: readonly string[];
  readonly kafka_receivedPartitionId: readonly number[];
  readonly kafka_receivedMessageKey: readonly (KafkaKey | null)[];
  readonly kafka_receivedTimestamp: readonly number[];
  readonly kafka_offset: readonly number[];
  /** The records' own headers. */
  readonly kafka_batchConvertedHeaders: readonly Readonly<Record<string, unknown>>[];
  readonly kafka_groupId: string;
}

/** The record header that marks a reply as an error, and holds its code. */
export const ERROR_REPLY = 'x-millrace-error';
