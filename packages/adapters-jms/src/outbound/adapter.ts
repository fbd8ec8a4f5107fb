import {
  type ComponentContext,
  evaluate,
  handlerType,
  type Message,
  MessageDeliveryError,
  Option,
} from '@millrace/core';
import type { Envelope, StompClient } from '@millrace/stomp-client';
import { z } from 'zod';
import { jmsConnectionOption } from '../connection.js';
import { envelopeOf } from '../messages/body.js';
import { destinationOption, toStomp } from '../messages/destinations.js';
import { JmsHeaderMapper } from '../messages/headers.js';

export const sendingOptions = z.object({
  connection: jmsConnectionOption,
  destination: z
    .unknown()
    .refine((given) => given !== undefined, { error: 'say where messages go', abort: true })
    .pipe(Option.dynamic(destinationOption)),
  pubSubDomain: z.boolean().default(false),
  priority: z.number().int().min(0).max(9).optional(),
  timeToLive: Option.period.optional(),
  persistent: z.boolean().default(true),
  requestHeaders: z.array(Option.name).default(['*']),
});

export type Sending = z.output<typeof sendingOptions>;

/** What is sent of a message. */
export type Outgoing = Pick<Message, 'payload' | 'headers'>;

/** Connects, and returns the way to address and encode a message. */
export async function addresser(
  options: Sending,
  context: ComponentContext,
): Promise<(message: Outgoing) => Promise<[StompClient, Envelope]>> {
  const { pubSubDomain, priority, timeToLive, persistent } = options;
  const lease = await context.connect(options.connection);
  const mapper = new JmsHeaderMapper(options.requestHeaders);
  return async (message) => {
    const headers = mapper.toFrame(message.headers);
    headers.destination = toStomp(await evaluate(options.destination, message), pubSubDomain);
    headers.persistent = String(persistent);
    headers.priority ??= priority?.toString();
    const client = await lease.get();
    if (timeToLive) headers.expires = String(Math.ceil(context.clock.now() + timeToLive));
    return [
      client,
      envelopeOf(message.payload, message.headers.contentType, headers, client.server),
    ];
  };
}

/** Connects, and returns the way to send a message, as part of the caller's transaction if it has one. */
export async function sender(
  options: Sending,
  context: ComponentContext,
): Promise<(message: Outgoing) => Promise<void>> {
  const address = await addresser(options, context);
  return async (message) => {
    const wasInTransaction = context.transaction(options.connection) !== undefined;
    const [client, envelope] = await address(message);
    const transaction = context.transaction(options.connection);
    if (transaction) transaction.send(envelope);
    else if (!wasInTransaction) await client.send(envelope);
    else throw new MessageDeliveryError('Its transaction has ended.');
  };
}

export const outboundAdapter = handlerType({
  name: 'jms:outbound-adapter',
  schema: sendingOptions,
  oneWay: true,
  create: async (options, context) => ({ handle: await sender(options, context) }),
});
