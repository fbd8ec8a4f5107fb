import {
  describeError,
  type Message,
  MessageDeliveryError,
  MessagingError,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import type { KafkaMessage } from 'kafkajs';
import type { z } from 'zod';
import { isTopicName, TOPIC_FORM } from '../cluster/names.js';
import type { OutgoingRecord } from '../cluster/producer.js';
import type { Partition } from '../group/partition.js';
import { readInteger } from '../messages/header-values.js';
import { ERROR_REPLY } from '../messages/headers.js';
import { headerOf, KafkaHeaderMapper } from '../messages/mapper.js';
import { contentOf, keyBytes } from '../messages/records.js';
import { type Arrival, takeRecord } from './deliveries.js';
import { feed } from './feeding.js';
import { inboundGatewayOptions } from './options.js';
import { consume } from './sources.js';

type Options = z.output<typeof inboundGatewayOptions>;
type Address = Pick<OutgoingRecord, 'topic' | 'partition'>;
type Answer = Omit<OutgoingRecord, keyof Address>;

const asMessagingError = (cause: unknown): MessagingError =>
  cause instanceof MessagingError ? cause : new MessagingError(describeError(cause), { cause });

function addressOf(request: KafkaMessage, { topics, defaultReplyTopic }: Options): Address {
  const topic = headerOf(request, 'kafka_replyTopic')?.toString() ?? defaultReplyTopic;
  const partition = headerOf(request, 'kafka_replyPartition');
  const refuse = (reason: string): never => {
    throw new MessageDeliveryError(`The request cannot be answered: ${reason}.`);
  };
  if (topic === undefined)
    return refuse('it has no kafka_replyTopic, and the gateway has no defaultReplyTopic()');
  if (!isTopicName(topic)) refuse(`its kafka_replyTopic is not ${TOPIC_FORM}`);
  if (topics.includes(topic)) refuse('its kafka_replyTopic is a topic of requests');
  if (partition && partition.length !== 4) refuse('its kafka_replyPartition is not 4 bytes long');
  return { topic, partition: partition && readInteger(partition) };
}

function errorAnswer({ code, message }: MessagingError): Answer {
  const headers = { [ERROR_REPLY]: Buffer.from(code), contentType: Buffer.from('text/plain') };
  return { key: null, value: Buffer.from(message.slice(0, 10_000)), headers };
}

/** Answers requests. Each is settled once the cluster has confirmed its answer. */
class Responder {
  readonly serving = new Set<Promise<void>>();
  readonly #mapper: KafkaHeaderMapper;
  #hasRoomAgain: (() => void) | undefined;

  constructor(
    private readonly options: Options,
    private readonly context: SourceContext,
    private readonly consumer: Awaited<ReturnType<typeof consume>>,
  ) {
    this.#mapper = new KafkaHeaderMapper(options.replyHeaders);
  }

  /** Gives a promise to wait for if too many answers are unconfirmed, which no intake counts. */
  take(partition: Partition): Promise<void> | undefined {
    const { id, logger, intake } = this.context;
    const arrival = takeRecord(partition, this.consumer.reader, this.options.groupId);
    arrival.claim.passOn();
    const served = this.#serve(arrival)
      .catch((error: unknown) => {
        logger.error({}, `[${id}] A request stays uncommitted: ${describeError(error)}`);
      })
      .finally(() => {
        this.serving.delete(served);
        this.#hasRoomAgain?.();
      });
    this.serving.add(served);
    if (this.serving.size < intake.capacity) return undefined;
    return new Promise((resolve) => (this.#hasRoomAgain = resolve));
  }

  async #serve(arrival: Arrival): Promise<void> {
    const { claim } = arrival;
    const [request] = claim.records as [KafkaMessage];
    try {
      const address = addressOf(request, this.options);
      const answer = await this.#answer(arrival);
      if (!answer) return;
      const correlationId = headerOf(request, 'kafka_correlationId');
      if (correlationId) answer.headers.kafka_correlationId = correlationId;
      await (await this.consumer.lease.get()).send({ ...address, ...answer });
      claim.settle();
    } catch (thrown) {
      const error = asMessagingError(thrown);
      this.context.logger.error({ err: error }, `[${this.context.id}] ${error.message}`);
      await this.consumer.deadLetters.park(claim, error);
    }
  }

  /** Resolves to `undefined` if the flow did not take the request, or was stopped in mid-work. */
  async #answer({ payload, headers, decode }: Arrival): Promise<Answer | undefined> {
    const { intake, signal } = this.context;
    const timeout = this.options.replyTimeout;
    try {
      return this.#answerOf(await intake.request(payload, headers, { timeout, signal, decode }));
    } catch (thrown) {
      const error = asMessagingError(thrown);
      const wasRefused = error.code === 'NOT_ACCEPTING' && intake.signal.aborted;
      return wasRefused || signal.aborted ? undefined : errorAnswer(error);
    }
  }

  #answerOf(reply: Message): Answer {
    return { key: keyBytes(reply.headers.kafka_messageKey), ...contentOf(reply, this.#mapper) };
  }
}

export const inboundGateway = sourceType({
  name: 'kafka:inbound-gateway',
  schema: inboundGatewayOptions,
  maxUnsettled: 250,
  async create(options, context) {
    const consumer = await consume(options, context);
    const responder = new Responder(options, context, consumer);
    feed(consumer.subscription, context, (partition) => responder.take(partition));
    // The drain ends with the flow's last reply, which has yet to reach the cluster.
    return { stop: () => consumer.subscription.stop(Promise.all(responder.serving)) };
  },
});
