import {
  type BackedChannel,
  backedChannelType,
  ChannelSpec,
  type Duration,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import { consumingOptions, DEFAULT_PREFETCH } from './consuming/backlog.js';
import { Consumer } from './consuming/consumer.js';
import { ListBacklog } from './queues/list-backlog.js';
import type { RedisConnection } from './server/connection.js';
import { subscribe, subscriptionOptions } from './topics/subscription.js';

type Sender = BackedChannel<{ connection: RedisConnection; key: string }>['sender'];

const senderBy =
  (command: 'LPUSH' | 'PUBLISH'): Sender =>
  async ({ connection, key }, context, wire) => {
    const lease = await context.connect(connection);
    return async (message) => {
      const body = wire.encode(message);
      await (await lease.get()).send([command, key, body]);
    };
  };

const listOptions = consumingOptions.safeExtend({
  prefetch: Option.count.default(DEFAULT_PREFETCH),
});

export const pointToPoint = backedChannelType<z.output<typeof listOptions>>({
  name: 'redis:channel',
  schema: listOptions,
  sender: senderBy('LPUSH'),
  receiver(options, context, wire) {
    const backlog = new ListBacklog({ ...options, rightPop: true });
    return Consumer.start(context, options, backlog, (item, consumer) => {
      const decode = (): unknown => wire.decode(item.body);
      return consumer.deliver(item, { payload: item.body, headers: {}, decode });
    });
  },
});

/** A channel whose messages wait in a list. One subscriber, in any process, gets each. */
export class RedisChannelSpec<T> extends ChannelSpec<T, z.input<typeof listOptions>> {
  /** The list's key. `millrace:channel:<name>` by default. */
  key(key: string): this {
    return this.with({ key });
  }

  /** How many messages this process may have unacknowledged. 250 by default. */
  prefetchCount(prefetch: number): this {
    return this.with({ prefetch });
  }

  /** How long a process may be silent before others take over its messages. 30 s by default. */
  claimAfter(claimAfter: Duration): this {
    return this.with({ claimAfter });
  }
}

const topicOptions = subscriptionOptions.extend({ key: Option.name });

export const publishSubscribe = backedChannelType<z.output<typeof topicOptions>>({
  name: 'redis:publish-subscribe-channel',
  schema: topicOptions,
  broadcast: true,
  sender: senderBy('PUBLISH'),
  receiver: (options, context, wire) =>
    subscribe({ ...options, topics: [options.key] }, context, (payload) => ({
      payload,
      decode: () => wire.decode(payload),
    })),
});

/** A channel whose messages reach every subscriber, in every process that is connected. */
export class RedisPublishSubscribeChannelSpec<T> extends ChannelSpec<
  T,
  z.input<typeof topicOptions>
> {
  /** `millrace:channel:<name>` by default. */
  topic(key: string): this {
    return this.with({ key });
  }
}
