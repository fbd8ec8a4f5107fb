import { type Duration, type Dynamic, HandlerSpec } from '@millrace/core';
import type { z } from 'zod';
import type { KafkaHeaders, KafkaRecordMetadata } from '../messages/headers.js';
import { reportingAdapter } from './adapter.js';
import type { outboundGatewayOptions } from './gateway.js';

type Options = z.input<typeof outboundGatewayOptions>;

/** What the outbound adapter and gateway have in common. */
export class KafkaProducingSpec<In, Out, H> extends HandlerSpec<In, Out, H, Options> {
  /** In place of the `kafka_topic` header. */
  topic(topic: Dynamic<In, string>): this {
    return this.with({ topic: topic as string });
  }

  /** In place of the `kafka_messageKey` header. Records with one key keep their order. */
  messageKey(key: Dynamic<In, string | Uint8Array | null | undefined>): this {
    return this.with({ key: key as string });
  }

  /** In place of the `kafka_partitionId` header. Without either, the key chooses. */
  partitionId(partition: Dynamic<In, number | undefined>): this {
    return this.with({ partition: partition as number });
  }

  /** In place of the `contentType` header. It holds if the payload fits it. */
  contentType(contentType: Dynamic<In, string>): this {
    return this.with({ contentType: contentType as string });
  }

  /** The headers that are sent. All by default. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.with({ headers: patterns });
  }
}

/** Sends each message as a record. Its work ends when all in-sync replicas have it. */
export class KafkaOutboundAdapterSpec<T> extends KafkaProducingSpec<T, never, unknown> {
  /** Lets the message go on once it is confirmed, with a header that says where it was written. */
  withRecordMetadata(): KafkaProducingSpec<
    T,
    T,
    { readonly kafka_recordMetadata: KafkaRecordMetadata }
  > {
    return new KafkaProducingSpec(reportingAdapter, this.options);
  }
}

/** Sends each message as a request, and goes on with the reply. */
export class KafkaOutboundGatewaySpec<T, Reply> extends KafkaProducingSpec<
  T,
  Reply,
  Omit<KafkaHeaders, 'kafka_groupId'>
> {
  /** Where replies come. It is required, and several processes may share it. */
  replyTopic(replyTopic: string): this {
    return this.with({ replyTopic });
  }

  /** Asks for replies in one partition of the reply topic. */
  replyPartition(replyPartition: number): this {
    return this.with({ replyPartition });
  }

  /** How long to wait for the reply. 5 s by default. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }

  /** How to read a reply that names no content type. It is a `Buffer` by default. */
  defaultContentType(defaultContentType: string): this {
    return this.with({ defaultContentType });
  }

  /** The headers that are taken from the reply. All by default. */
  mappedReplyHeaders(...patterns: string[]): this {
    return this.with({ replyHeaders: patterns });
  }
}
