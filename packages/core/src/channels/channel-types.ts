import { z } from 'zod';
import { requireKey } from '../correlation/keys.js';
import { andThen } from '../delivery/sink.js';
import { MessageDeliveryError } from '../errors/errors.js';
import type { ChannelType } from '../graph/definitions.js';
import { Option } from '../graph/option.js';
import { messageStoreOption } from '../stores/store.js';
import { rateOption } from '../time/rate-limiter.js';
import { BufferedTransport, consumers, pool } from './buffered-transport.js';
import { Dispatcher, dispatchOptions, noSubscriber } from './dispatcher.js';
import { Fifo, Partitioned, Ranked, type MessageComparator } from './orderings.js';
import { storedQueue } from './stored-queue.js';
import type { Entry, Transport, TransportContext } from './transport.js';

export const DEFAULT_CAPACITY = 10_000;
export const DEFAULT_CONCURRENCY = 10;

/** Infers a channel type's options from its schema. */
export function channelType<Options>(type: ChannelType<Options>): ChannelType<Options> {
  return type;
}

export const direct = channelType({
  name: 'direct',
  delivery: 'inline',
  schema: z.object(dispatchOptions),
  create: (options, channel) => ({ send: new Dispatcher(options, channel).dispatch }),
});

const poolOptions = {
  ...dispatchOptions,
  capacity: Option.count.default(DEFAULT_CAPACITY),
  concurrency: Option.count.default(DEFAULT_CONCURRENCY),
  rateLimit: rateOption.optional(),
};

type PoolOptions = z.output<z.ZodObject<typeof poolOptions>> & { ordering?: Partitioned };

/** Accepts no message that nobody is there to run. */
function pooled(options: PoolOptions, channel: TransportContext): BufferedTransport {
  const workers = pool(channel, options.concurrency, new Dispatcher(options, channel).dispatch);
  const transport = new BufferedTransport(channel, workers, options);
  const send = transport.send.bind(transport);
  transport.send = (message, ...rest) => {
    if (channel.subscribers.length === 0) throw noSubscriber(channel.id, message);
    return send(message, ...rest);
  };
  return transport;
}

export const executor = channelType({
  name: 'executor',
  delivery: 'hand-off',
  schema: z.object(poolOptions),
  create: pooled,
});

export const partitioned = channelType({
  name: 'partitioned',
  delivery: 'hand-off',
  schema: z.object({
    ...poolOptions,
    partitionKey: Option.callback().default(
      () => (_: unknown, h: { correlationId?: unknown }) => h.correlationId,
    ),
  }),
  create(options, channel): Transport {
    const transport = pooled({ ...options, ordering: new Partitioned() }, channel);
    return {
      backlog: transport.backlog,
      size: () => transport.size(),
      changed: () => transport.changed(),
      send: (message, receipt, timeout) =>
        andThen(options.partitionKey(message.payload, message.headers), (key) =>
          transport.send(message, receipt, timeout, requireKey(key, 'partition key')),
        ),
    };
  },
});

const queueOptions = z.object({
  capacity: Option.count.optional(),
  messageStore: messageStoreOption.optional(),
  comparator: Option.fn<MessageComparator>().optional(),
  concurrency: Option.count.optional(),
});

function queueType(name: 'queue' | 'priority'): ChannelType<z.output<typeof queueOptions>> {
  return {
    name,
    delivery: 'queue',
    schema: queueOptions
      .refine(
        (o) => !(o.messageStore && o.comparator),
        'a store cannot sort by a comparator; use the priority header',
      )
      .refine((o) => !(o.messageStore && o.capacity), 'a queue in a store has no capacity')
      .refine(
        (o) => o.messageStore ?? !o.concurrency,
        'only a queue in a store has a concurrency; use an executor',
      ),
    create({ capacity = DEFAULT_CAPACITY, messageStore, comparator, concurrency = 1 }, channel) {
      const byPriority = name === 'priority';
      if (messageStore) return storedQueue(messageStore, { byPriority, concurrency }, channel);
      const ordering = byPriority ? new Ranked(comparator) : new Fifo();
      return new BufferedTransport(channel, consumers(channel), { capacity, ordering });
    },
  };
}

export const queue = queueType('queue');
export const priority = queueType('priority');

export const rendezvous = channelType({
  name: 'rendezvous',
  delivery: 'queue',
  schema: z.object({}),
  create: (_, channel) => new BufferedTransport(channel, consumers(channel), { capacity: 0 }),
});

/** A queue of which each request sees its own, and which ends with the request. */
export const requestScoped = channelType({
  name: 'request-scoped',
  delivery: 'queue',
  schema: z.object({ capacity: Option.count.default(DEFAULT_CAPACITY) }),
  create({ capacity }, channel) {
    const { ambient } = channel.services;
    const queues = new WeakMap<object, Fifo<Entry['message']>>();
    const current = (): Fifo<Entry['message']> => {
      const { request } = ambient.current;
      if (!request)
        throw new MessageDeliveryError(
          'The channel is request-scoped, and no request is being served here.',
        );
      const messages = queues.get(request) ?? new Fifo();
      queues.set(request, messages);
      return messages;
    };
    ambient.scopeRequests = true;
    return {
      size: () => current().size,
      send(message) {
        if (current().size >= capacity)
          throw new MessageDeliveryError(
            `The request has filled the channel's ${capacity} places.`,
          );
        current().add(message);
        return undefined;
      },
      take() {
        const message = current().next();
        return Promise.resolve(
          message && { message, receipt: channel.services.failures.unsourced(message, channel.id) },
        );
      },
    };
  },
});

export const nullChannel = channelType({
  name: 'null',
  delivery: 'broadcast',
  schema: z.object({}),
  create: (_, { id }) => ({
    send(_message, receipt) {
      receipt.tally.endedAt = id;
      return undefined;
    },
  }),
});
