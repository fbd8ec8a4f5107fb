import { Option } from '@millrace/core';
import {
  type Content,
  type Frame,
  hasOneParkingPlace,
  type Interest,
  receivingOptions,
  whenExhaustedOption,
} from '@millrace/stomp-client';
import { z } from 'zod';
import { jmsConnectionOption } from '../connection.js';
import { payloadOf, readingOptions, transformationFor } from '../messages/body.js';
import { destinationOption, toStomp } from '../messages/destinations.js';
import { JmsHeaderMapper } from '../messages/headers.js';

const isTopic = ({ destination, pubSubDomain }: { destination: string; pubSubDomain: boolean }) =>
  /^(queue|topic):\/\//.test(destination) ? destination.startsWith('topic:') : pubSubDomain;

/** The options of everything that takes messages from a destination. */
export const consumingOptions = receivingOptions
  .extend({
    ...readingOptions,
    connection: jmsConnectionOption,
    destination: destinationOption,
    pubSubDomain: z.boolean().default(false),
    selector: Option.name.optional(),
    subscriptionName: Option.name.optional(),
    clientId: Option.name.optional(),
    deadLetterQueue: destinationOption.transform((name) => toStomp(name)).optional(),
    whenExhausted: whenExhaustedOption,
  })
  .refine(...hasOneParkingPlace)
  .refine(
    (options) => !options.subscriptionName || isTopic(options),
    'only a topic has durable subscriptions; say pubSubDomain()',
  )
  .refine(
    ({ clientId, subscriptionName }) => !clientId || subscriptionName,
    'clientId() is of no use without a durableSubscriptionName()',
  )
  .refine(
    (options) =>
      isTopic(options) ||
      options.deadLetterQueue !== `/queue/${options.destination.replace('queue://', '')}`,
    'the dead-letter queue must not be the one that is consumed, or failed messages would go round for ever',
  );

export type Consuming = z.output<typeof consumingOptions>;

export function interestOf(options: Consuming): Interest {
  const { connection, selector, subscriptionName, clientId = subscriptionName } = options;
  return {
    connection,
    clientId,
    deadLetterQueue: options.deadLetterQueue,
    destinations: [toStomp(options.destination, options.pubSubDomain)],
    headers: {
      ...transformationFor(options),
      selector,
      'activemq.subscriptionName': subscriptionName,
    },
  };
}

export function contentReader(options: Consuming): (frame: Frame) => Content {
  const mapper = new JmsHeaderMapper(options.requestHeaders);
  return (frame) => ({ headers: mapper.fromFrame(frame), decode: () => payloadOf(frame, options) });
}
