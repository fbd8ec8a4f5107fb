import { sourceType } from '@millrace/core';
import { Arrival } from './arrival.js';
import { ConsumerChannel } from './consumer-channel.js';
import { contentReader, deliveryOptions, QueueDelivery } from './deliveries.js';
import { subscribe } from './subscription.js';

export const DEFAULT_PREFETCH = 250;

export const inboundAdapter = sourceType({
  name: 'amqp:inbound-adapter',
  schema: deliveryOptions,
  concurrency: 1,
  maxUnsettled: DEFAULT_PREFETCH,
  create(options, context) {
    const contentOf = contentReader(options);
    return subscribe(options, context, (arrival) => {
      void context.intake.deliver(new QueueDelivery(arrival, contentOf(arrival), options));
    });
  },
});

export const polledAdapter = sourceType({
  name: 'amqp:inbound-polled-adapter',
  schema: deliveryOptions,
  polled: 'single',
  async create(options, context) {
    const [queue = ''] = options.queues;
    const contentOf = contentReader(options);
    const lease = await context.connect(options.connection);
    const open = async (): Promise<ConsumerChannel> => {
      const client = await lease.get();
      await client.declare(client.topology);
      if (options.topology) await client.declare(options.topology);
      return ConsumerChannel.open(client);
    };
    let channel = await open();
    let reopening: Promise<ConsumerChannel> | undefined;
    await channel.check(queue);
    return {
      async poll() {
        if (!channel.isOpen)
          channel = await (reopening ??= open().finally(() => (reopening = undefined)));
        const from = channel;
        const message = await from.get(queue);
        const arrival = message && new Arrival(from, queue, message);
        return arrival && new QueueDelivery(arrival, contentOf(arrival), options);
      },
      stop: () => channel.close(),
    };
  },
});
