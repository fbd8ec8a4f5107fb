import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  describeError,
  type Message,
  MessageDeliveryError,
  MessagingError,
  Option,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import type { z } from 'zod';
import { type Envelope, isDirectReplyTo, type Route } from '../broker/confirm-channel.js';
import { brokerName } from '../broker/topology.js';
import { envelopeOf } from '../messages/body.js';
import { ERROR_REPLY } from '../messages/headers.js';
import { AmqpHeaderMapper, sentPatterns } from '../messages/mapper.js';
import type { Arrival } from './arrival.js';
import { contentReader, deadLetterQueueOf, receivingOptions } from './deliveries.js';
import { DEFAULT_PREFETCH } from './sources.js';
import { subscribe } from './subscription.js';

export const inboundGatewayOptions = receivingOptions.extend({
  replyHeaders: sentPatterns,
  defaultReplyTo: brokerName.optional(),
  replyTimeout: Option.timeout.default(30_000),
});

type Options = z.output<typeof inboundGatewayOptions>;

/** Table entries by which older Spring callers find their reply. */
const ECHOED = ['spring_reply_correlation', 'spring_reply_to'];

/** An address is `exchange/routingKey`, or the name of a queue. */
function routeTo(address: string): Route {
  const slash = isDirectReplyTo(address) ? -1 : address.indexOf('/');
  return {
    exchange: address.slice(0, Math.max(0, slash)),
    routingKey: address.slice(slash + 1),
    // A caller that has gone away is no fault of the request.
    mandatory: false,
    confirmTimeout: 30_000,
  };
}

const asMessagingError = (cause: unknown): MessagingError =>
  cause instanceof MessagingError ? cause : new MessagingError(describeError(cause), { cause });

/** Answers requests. Each is acknowledged once the broker has confirmed its answer. */
class Responder {
  /** The requests that have left the flow, and are not yet settled. */
  readonly concluding = new Set<Promise<void>>();
  readonly #contentOf: ReturnType<typeof contentReader>;
  readonly #mapper: AmqpHeaderMapper;

  constructor(
    private readonly options: Options,
    private readonly context: SourceContext,
  ) {
    this.#contentOf = contentReader(options);
    this.#mapper = new AmqpHeaderMapper(options.replyHeaders);
  }

  async serve(arrival: Arrival): Promise<void> {
    const { replyTo } = arrival.message.properties as { replyTo?: string };
    const address = replyTo || this.options.defaultReplyTo;
    if (!address) {
      const reason = 'The request has no replyTo, and the gateway has no defaultReplyTo().';
      return this.#conclude(arrival, Promise.reject(new MessageDeliveryError(reason)));
    }
    const answer = await this.#answer(arrival);
    if (!answer) return this.#conclude(arrival, undefined);
    this.#correlate(answer, arrival);
    return this.#conclude(arrival, arrival.channel.client.publish(routeTo(address), answer));
  }

  /** Resolves to `undefined` if the flow did not take the request, or was stopped in mid-work. */
  async #answer(arrival: Arrival): Promise<Envelope | undefined> {
    const { intake, signal } = this.context;
    const { payload, headers, decode } = this.#contentOf(arrival);
    const timeout = this.options.replyTimeout;
    try {
      return this.#envelopeOf(await intake.request(payload, headers, { timeout, signal, decode }));
    } catch (thrown) {
      const { code, message } = asMessagingError(thrown);
      if (code === 'NOT_ACCEPTING' || signal.aborted) return undefined;
      return envelopeOf(message, undefined, { headers: { [ERROR_REPLY]: code } });
    }
  }

  #envelopeOf({ payload, headers }: Message): Envelope {
    const properties = { ...this.#mapper.toProperties(headers, true), replyTo: undefined };
    return envelopeOf(payload, headers.contentType, properties);
  }

  #correlate({ properties }: Envelope, { message }: Arrival): void {
    const { correlationId, messageId, headers } = message.properties as Envelope['properties'];
    properties.correlationId = correlationId ?? messageId;
    for (const name of ECHOED) properties.headers[name] = headers?.[name];
  }

  /** Settles a request by how its answer fared. Without one it goes back to its queue. */
  async #conclude(arrival: Arrival, answered: Promise<void> | undefined): Promise<void> {
    const { id, logger } = this.context;
    const settle = async (): Promise<void> => {
      if (!answered) return arrival.reject(true);
      try {
        await answered;
        arrival.acknowledge();
      } catch (thrown) {
        const error = asMessagingError(thrown);
        logger.error({ err: error }, `[${id}] A request cannot be answered: ${error.message}`);
        await arrival.park(deadLetterQueueOf(this.options, arrival), error, 1);
      }
    };
    const settled = settle().catch((error: unknown) => {
      logger.error({}, `[${id}] A request stays unacknowledged: ${describeError(error)}`);
    });
    this.concluding.add(settled);
    await settled;
    this.concluding.delete(settled);
  }
}

export const inboundGateway = sourceType({
  name: 'amqp:inbound-gateway',
  schema: inboundGatewayOptions,
  maxUnsettled: DEFAULT_PREFETCH,
  async create(options, context) {
    const responder = new Responder(options, context);
    const subscription = await subscribe(options, context, (each) => void responder.serve(each));
    return {
      async stop() {
        // The drain ends with the flow's last reply, which has yet to reach the broker.
        await nextTurn();
        await Promise.all(responder.concluding);
        await subscription.stop();
      },
    };
  },
});
