import { decodePayload, Option, sourceType } from '@millrace/core';
import {
  bodyOf,
  BrokerDelivery,
  type Content,
  DEFAULT_PREFETCH,
  type Frame,
  hasOneParkingPlace,
  receivingOptions,
  ReceivingSpec,
  Subscriptions,
  UserHeaders,
  whenExhaustedOption,
} from '@millrace/stomp-client';
import { z } from 'zod';
import { type StompConnection, stompConnectionOption } from './connection.js';
import { follow, StompDestinations } from './destinations.js';

/** The headers of a message from `Stomp.inboundAdapter`. */
export interface StompHeaders {
  /** Where the message was sent. It is not `stomp_destination`, which says where one goes. */
  readonly stomp_receivedDestination: string;
  readonly 'stomp_message-id': string;
  readonly stomp_subscription: string;
  /** Whether the broker says that it has delivered the message before. */
  readonly stomp_redelivered: boolean;
}

const OWN_HEADERS = /^(destination|ack|receipt|prefetch-count|activemq\.prefetchSize)$/;

const schema = receivingOptions
  .extend({
    connection: stompConnectionOption,
    destinations: z.union([
      z.array(Option.name).min(1, 'name at least one destination'),
      z.instanceof(StompDestinations),
    ]),
    headers: z
      .record(z.string(), z.string())
      .refine(
        (headers) => !Object.keys(headers).some((name) => OWN_HEADERS.test(name)),
        'the destination, ack, receipt and prefetch of a subscription are set by the adapter',
      )
      .optional(),
    clientId: Option.name.optional(),
    deadLetterQueue: Option.name.optional(),
    whenExhausted: whenExhaustedOption,
  })
  .refine(...hasOneParkingPlace)
  .refine(
    ({ destinations, deadLetterQueue }) => ![...destinations].includes(deadLetterQueue ?? ''),
    'the dead-letter queue must not be subscribed to, or failed messages would go round for ever',
  )
  .refine(
    ({ clientId, destinations }) =>
      !clientId || (Array.isArray(destinations) && destinations.length === 1),
    'a client id serves one fixed destination',
  );

function contentReader({
  requestHeaders,
  raw,
}: z.output<typeof schema>): (frame: Frame) => Content {
  const userHeaders = new UserHeaders(requestHeaders);
  return (frame) => {
    const contentType = frame.headers['content-type'];
    const headers = userHeaders.fromFrame(frame.headers);
    headers.contentType = contentType;
    headers.stomp_receivedDestination = frame.headers.destination;
    headers['stomp_message-id'] = frame.headers['message-id'];
    headers.stomp_subscription = frame.headers.subscription;
    headers.stomp_redelivered = frame.headers.redelivered === 'true';
    const decode = (): unknown =>
      raw ? bodyOf(frame) : decodePayload(bodyOf(frame), contentType || 'text/plain');
    return { headers, decode };
  };
}

const type = sourceType({
  name: 'stomp:inbound-adapter',
  schema,
  concurrency: 1,
  maxUnsettled: DEFAULT_PREFETCH,
  async create(options, context) {
    const { destinations } = options;
    const contentOf = contentReader(options);
    const subscriptions = new Subscriptions(options, context, (arrival) =>
      context.intake.deliver(new BrokerDelivery(arrival, contentOf(arrival.frame), options)),
    );
    if (!Array.isArray(destinations)) follow(destinations, subscriptions, context.signal);
    return subscriptions.start();
  },
});

/** Subscribes to destinations, and acknowledges each message once all its work is done. */
export class StompInboundSpec<T> extends ReceivingSpec<T, StompHeaders, z.input<typeof schema>> {
  constructor(connection: StompConnection, destinations: string[] | StompDestinations) {
    super(type, { connection, destinations });
  }

  /** How many messages are worked on at once. 1 by default, which keeps their order. */
  concurrentConsumers(concurrency: number): this {
    return this.limited({ concurrency });
  }

  /** Further headers of the `SUBSCRIBE` frame, such as a `selector` or `durable`. */
  subscriptionHeaders(headers: Record<string, string>): this {
    return this.with({ headers });
  }

  /** The `client-id` of the subscription's login, by which ActiveMQ knows a durable subscriber. */
  clientId(clientId: string): this {
    return this.with({ clientId });
  }

  /** Where a message goes after its last attempt. `CONTEXT` is `context.deadLetters`. */
  whenExhausted(whenExhausted: 'DEAD_LETTER_QUEUE' | 'CONTEXT'): this {
    return this.with({ whenExhausted });
  }
}
