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
import {
  type Arrival,
  DEFAULT_PREFETCH,
  type Envelope,
  type FrameHeaders,
  StompRefusedError,
  Subscriptions,
} from '@millrace/stomp-client';
import { z } from 'zod';
import { envelopeOf } from '../messages/body.js';
import { correlationKeyOption, replyFieldOf } from '../messages/correlation.js';
import { destinationOption, toStomp } from '../messages/destinations.js';
import { ERROR_REPLY, JmsHeaderMapper } from '../messages/headers.js';
import { consumingOptions, contentReader, interestOf } from './options.js';

export const inboundGatewayOptions = consumingOptions.safeExtend({
  defaultReplyDestination: destinationOption.transform((name) => toStomp(name)).optional(),
  correlationKey: correlationKeyOption('JMSCorrelationID'),
  replyHeaders: z.array(Option.name).default(['*']),
  replyTimeout: Option.timeout.default(30_000),
});

type Options = z.output<typeof inboundGatewayOptions>;

const NOWHERE_TO_REPLY =
  'The request has no JMSReplyTo, and the gateway has no defaultReplyDestination().';

const failureOf = (thrown: unknown): MessagingError =>
  thrown instanceof MessagingError ? thrown : new MessagingError(describeError(thrown));

/** Answers requests. Each is acknowledged once the broker has confirmed its answer. */
class Responder {
  /** The requests that have left the flow, and are not yet settled. */
  readonly concluding = new Set<Promise<void>>();
  readonly #contentOf: ReturnType<typeof contentReader>;
  readonly #mapper: JmsHeaderMapper;

  constructor(
    private readonly options: Options,
    private readonly context: SourceContext,
  ) {
    this.#contentOf = contentReader(options);
    this.#mapper = new JmsHeaderMapper(options.replyHeaders);
  }

  async serve(request: Arrival): Promise<void> {
    const { id, logger } = this.context;
    const destination = request.frame.headers['reply-to'] ?? this.options.defaultReplyDestination;
    const answer = destination === undefined ? undefined : await this.#answer(request);
    // The flow has stopped, and the broker will deliver the request again.
    if (destination !== undefined && !answer) return;
    const concluded = this.#conclude(request, destination, answer).catch((error: unknown) =>
      logger.error({}, `[${id}] A request stays unacknowledged: ${describeError(error)}`),
    );
    this.concluding.add(concluded);
    await concluded;
    this.concluding.delete(concluded);
  }

  async #answer({ frame, origin }: Arrival): Promise<Envelope | undefined> {
    const { intake, signal } = this.context;
    const { headers, decode } = this.#contentOf(frame);
    const limits = { timeout: this.options.replyTimeout, signal, decode };
    const encode = (reply: Message): Envelope => {
      const mapped = { ...this.#mapper.toFrame(reply.headers), 'reply-to': undefined };
      return envelopeOf(reply.payload, reply.headers.contentType, mapped, origin.client.server);
    };
    try {
      return encode(await intake.request(frame.body, headers, limits));
    } catch (thrown) {
      const { code, message } = failureOf(thrown);
      if (code === 'NOT_ACCEPTING' || signal.aborted) return undefined;
      return envelopeOf(message, undefined, { [ERROR_REPLY]: code }, origin.client.server);
    }
  }

  async #conclude(request: Arrival, destination?: string, answer?: Envelope): Promise<void> {
    const { id, logger } = this.context;
    try {
      if (!answer) throw new MessageDeliveryError(NOWHERE_TO_REPLY);
      const { persistent } = request.frame.headers;
      const correlation = this.#correlation(request.frame.headers, answer.headers);
      const headers = { ...answer.headers, ...correlation, destination, persistent };
      await request.origin.client.send({ headers, body: answer.body });
    } catch (thrown) {
      const error = failureOf(thrown);
      logger.error({ err: error }, `[${id}] A request cannot be answered: ${error.message}`);
      // A caller that has gone away with its temporary queue is no fault of the request.
      const isGone =
        thrown instanceof StompRefusedError && destination?.startsWith('/remote-temp-');
      if (!isGone) return request.park(this.options.deadLetterQueue, error, 1);
    }
    request.acknowledge();
  }

  #correlation(request: FrameHeaders, reply: FrameHeaders): FrameHeaders {
    const { correlationKey } = this.options;
    const field = replyFieldOf(correlationKey);
    if (correlationKey) return { [field]: request[field] };
    return { [field]: reply[field] ?? request[field] ?? request['message-id'] };
  }
}

export const inboundGateway = sourceType({
  name: 'jms:inbound-gateway',
  schema: inboundGatewayOptions,
  maxUnsettled: DEFAULT_PREFETCH,
  async create(options, context) {
    const responder = new Responder(options, context);
    const serve = (request: Arrival): Promise<void> => responder.serve(request);
    const subscriptions = await new Subscriptions(interestOf(options), context, serve).start();
    return {
      async stop() {
        // The drain ends with the flow's last reply, which has yet to reach the broker.
        await nextTurn();
        await Promise.all(responder.concluding);
        await subscriptions.stop();
      },
    };
  },
});
