import {
  describeError,
  type Lease,
  type MessagingError,
  sleep,
  type SourceContext,
} from '@millrace/core';
import type { KafkaMessage } from 'kafkajs';
import type { KafkaClient } from '../cluster/client.js';
import type { OutgoingRecord } from '../cluster/producer.js';
import type { Claim, Partition } from '../group/partition.js';
import { int32, int64 } from '../messages/header-values.js';
import { valuesOf } from '../messages/mapper.js';
import { deadLetterTopicOf } from './options.js';

// The copy must still fit its topic.
const shortened = (text = ''): Buffer => Buffer.from(text.slice(0, 2000));

/** Copies failed records to a topic of their own, with the headers that Spring gives such copies. */
export class DeadLetterTopics {
  constructor(
    private readonly lease: Lease<KafkaClient>,
    private readonly options: { readonly deadLetterTopic?: string | undefined },
    private readonly groupId: string,
    private readonly context: SourceContext,
  ) {}

  /**
   * Settles the claim once its records are copied. Until then no later offset can be committed,
   * so it keeps trying for as long as the source runs and the partition is its own.
   */
  async park(claim: Claim, error: MessagingError): Promise<void> {
    const { id, clock, logger, intake } = this.context;
    const copies = claim.records.map((record) => this.#copyOf(claim.partition, record, error));
    const unconfirmed = new Set(copies);
    claim.passOn();
    for (let failures = 0; unconfirmed.size > 0; failures++) {
      try {
        await this.#send(unconfirmed);
      } catch (cause) {
        const text = `A failed record cannot be parked, and holds its partition's offset back`;
        logger.error({}, `[${id}] ${text}: ${describeError(cause)}`);
        const pause = Math.min(250 * 2 ** failures, 30_000);
        if (!(await sleep(clock, pause, intake.signal)) || claim.partition.isRevoked) throw cause;
      }
    }
    claim.settle();
  }

  async #send(unconfirmed: Set<OutgoingRecord>): Promise<void> {
    const client = await this.lease.get();
    const results = await Promise.allSettled(
      [...unconfirmed].map(async (copy) => {
        await client.send(copy, Infinity);
        unconfirmed.delete(copy);
      }),
    );
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }

  #copyOf({ topic, id }: Partition, record: KafkaMessage, error: MessagingError): OutgoingRecord {
    const names = Object.keys(record.headers ?? {});
    // KafkaJS reads a header without a value, and cannot write one.
    const writable = (name: string): Buffer[] =>
      valuesOf(record, name).map((bytes) => bytes ?? Buffer.alloc(0));
    return {
      topic: deadLetterTopicOf(this.options, topic),
      key: record.key,
      value: record.value,
      headers: {
        ...Object.fromEntries(names.map((name) => [name, writable(name)])),
        'kafka_dlt-original-topic': Buffer.from(topic),
        'kafka_dlt-original-partition': int32(id),
        'kafka_dlt-original-offset': int64(record.offset),
        'kafka_dlt-original-timestamp': int64(record.timestamp),
        'kafka_dlt-original-consumer-group': Buffer.from(this.groupId),
        'kafka_dlt-exception-fqcn': Buffer.from(error.name),
        'kafka_dlt-exception-code': Buffer.from(error.code),
        'kafka_dlt-exception-message': shortened(error.message),
        'kafka_dlt-exception-stacktrace': shortened(error.stack),
      },
    };
  }
}
