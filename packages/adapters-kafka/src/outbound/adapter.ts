import { annotate, type ComponentContext, handlerType, type Message } from '@millrace/core';
import type { z } from 'zod';
import type { KafkaRecordMetadata } from '../messages/headers.js';
import { producingOptions, recordMaker } from './addressing.js';

async function sender(
  options: z.output<typeof producingOptions>,
  context: ComponentContext,
): Promise<(message: Message) => Promise<KafkaRecordMetadata>> {
  const lease = await context.connect(options.connection);
  const recordOf = recordMaker(options);
  return async (message) => {
    const record = await recordOf(message);
    return (await lease.get()).send(record);
  };
}

export const outboundAdapter = handlerType({
  name: 'kafka:outbound-channel-adapter',
  schema: producingOptions,
  oneWay: true,
  create: async (options, context) => ({ handle: await sender(options, context) }),
});

export const reportingAdapter = handlerType({
  name: 'kafka:outbound-channel-adapter',
  schema: producingOptions,
  oneWay: false,
  async create(options, context) {
    const send = await sender(options, context);
    return {
      handle: async (message) =>
        annotate(message.payload, { kafka_recordMetadata: await send(message) }),
    };
  },
});
