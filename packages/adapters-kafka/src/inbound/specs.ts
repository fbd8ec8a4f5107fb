import { type Duration, SourceSpec } from '@millrace/core';
import type { z } from 'zod';
import type { KafkaBatchHeaders, KafkaHeaders, KafkaPolledHeaders } from '../messages/headers.js';
import type { inboundGatewayOptions, messageDrivenOptions } from './options.js';

type Options = Partial<
  z.input<typeof messageDrivenOptions> & z.input<typeof inboundGatewayOptions>
>;

/** What all that take records from topics have in common. */
export class KafkaConsumingSpec<T, H> extends SourceSpec<T, H, Options> {
  /** The consumer group, which shares the partitions and remembers the offsets. It is required. */
  groupId(groupId: string): this {
    return this.with({ groupId });
  }

  /** Where a group starts in a topic that it has never read. `earliest` by default. */
  startFrom(startFrom: 'earliest' | 'latest'): this {
    return this.with({ startFrom });
  }

  /** How to read a record that names no content type. It is a `Buffer` by default. */
  defaultContentType(defaultContentType: string): this {
    return this.with({ defaultContentType });
  }

  /** Gives the flow each value as a `Buffer`, whatever its content type. */
  rawPayload(raw = true): this {
    return this.with({ raw });
  }

  /** The headers that are taken from a record. All by default. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.with({ headers: patterns });
  }

  /** Where a record that cannot be handled goes. `<topic>-dlt` by default. */
  deadLetterTopic(deadLetterTopic: string): this {
    return this.with({ deadLetterTopic });
  }
}

/** What the two one-way sources have in common. */
export class KafkaOneWaySpec<T, H> extends KafkaConsumingSpec<T, H> {
  /**
   * What becomes of a record after its last attempt. It goes to the dead-letter topic by default.
   * `CONTEXT` parks it in `context.deadLetters`, which must be in a store.
   */
  whenExhausted(whenExhausted: 'DEAD_LETTER_TOPIC' | 'CONTEXT'): this {
    return this.with({ whenExhausted });
  }
}

/** Consumes topics. */
export class KafkaMessageDrivenAdapterSpec<T> extends KafkaOneWaySpec<T, KafkaHeaders> {
  /** Makes each message a list of up to `maxSize` records of one partition. It waits for none. */
  batch(maxSize = 500): KafkaOneWaySpec<T[], KafkaBatchHeaders> {
    return this.with({ batchSize: maxSize }) as never;
  }
}

/** Takes a record on each poll. */
export class KafkaPolledAdapterSpec<T> extends KafkaOneWaySpec<T, KafkaPolledHeaders> {}

/** Consumes requests, and answers each with its flow's reply or error. */
export class KafkaInboundGatewaySpec<T> extends KafkaConsumingSpec<T, KafkaHeaders> {
  /** Where to answer a request without `kafka_replyTopic`. */
  defaultReplyTopic(defaultReplyTopic: string): this {
    return this.with({ defaultReplyTopic });
  }

  /** How long the flow may take. 30 s by default. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }

  /** The headers that are sent with the reply. All by default. */
  mappedReplyHeaders(...patterns: string[]): this {
    return this.with({ replyHeaders: patterns });
  }
}
