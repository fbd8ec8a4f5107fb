import {
  builtIn,
  type ChannelDefinition,
  ChannelSpec,
  define,
  type Duration,
  type MessageComparator,
  type MessageFunction,
  MessagingError,
  type Store,
  type Target,
} from '@millrace/core';
import type { Branch, SubFlow } from '../builder/base.js';
import type { Gathered } from './component.js';

const types = builtIn.channels;

/** A channel that gives each message to one subscriber. */
export class DirectChannelSpec<T> extends ChannelSpec<T, Gathered> {
  /** Whether subscribers take turns, as they do by default. Otherwise the first in rank is always asked. */
  loadBalancing(loadBalancing: boolean): this {
    return this.with({ loadBalancing });
  }

  /** Whether a message goes to the next subscriber when one fails. It does by default. */
  failover(failover: boolean): this {
    return this.with({ failover });
  }

  maxSubscribers(maxSubscribers: number): this {
    return this.with({ maxSubscribers });
  }
}

/** A channel that frees its sender, and runs several messages at once. */
export class ExecutorChannelSpec<T> extends DirectChannelSpec<T> {
  /** How many messages run at once. 10 by default. */
  concurrency(concurrency: number): this {
    return this.with({ concurrency });
  }

  /** How many messages wait before senders do. 10,000 by default. */
  capacity(capacity: number): this {
    return this.with({ capacity });
  }

  /** Starts at most `count` messages within any stretch of `per`. */
  rateLimit(count: number, per: Duration): this {
    return this.with({ rateLimit: { count, per } });
  }
}

/** An executor that keeps the order of messages with one key. */
export class PartitionedChannelSpec<T> extends ExecutorChannelSpec<T> {
  /** The `correlationId` header by default. */
  partitionKey(partitionKey: MessageFunction<T, unknown>): this {
    return this.with({ partitionKey });
  }
}

/** A channel that holds messages until they are consumed or received. */
export class QueueChannelSpec<T> extends ChannelSpec<T, Gathered> {
  /** How many messages wait before senders do. 10,000 by default. */
  capacity(capacity: number): this {
    return this.with({ capacity });
  }

  /** Keeps the messages in a store, so that they survive a crash and several processes share them. */
  messageStore(messageStore: Store): this {
    return this.with({ messageStore });
  }

  /** How many messages of a queue in a store this process runs at once. 1 by default. */
  concurrency(concurrency: number): this {
    return this.with({ concurrency });
  }
}

/** A queue that serves the highest `priority` header first. */
export class PriorityChannelSpec<T> extends QueueChannelSpec<T> {
  /** Sorts by a function in place of the header. Ties keep their order. */
  comparator(comparator: MessageComparator<T>): this {
    return this.with({ comparator });
  }
}

/** A channel that gives each message to every subscriber. */
export class PublishSubscribeChannelSpec<T> extends ChannelSpec<T, Gathered> {
  /** Numbers the copies, so that an aggregator can gather them. */
  applySequence(applySequence = true): this {
    return this.with({ applySequence });
  }

  /** Logs a subscriber's failure and goes on, as if it had succeeded. */
  ignoreFailures(ignoreFailures = true): this {
    return this.with({ ignoreFailures });
  }

  /** Fails a send that fewer subscribers have taken. */
  minSubscribers(minSubscribers: number): this {
    return this.with({ minSubscribers });
  }

  maxSubscribers(maxSubscribers: number): this {
    return this.with({ maxSubscribers });
  }

  /** Makes each delivery a hand-off. Each subscriber then runs this many messages at once. */
  concurrency(concurrency: number): this {
    return this.with({ concurrency });
  }
}

/** A publish-subscribe channel in a flow, with its sub-flows. */
export class PublishSubscribeSpec<T, H = unknown> extends PublishSubscribeChannelSpec<T> {
  private readonly subscribers: readonly Target[] = [];

  constructor(
    name: string | undefined,
    private readonly branch: Branch,
  ) {
    super(types.publishSubscribe, name, {});
  }

  /** Adds a subscriber. Its results do not rejoin the flow. */
  subscribe(flow: SubFlow<T, H>): this {
    const target = this.branch('output', flow as never);
    if (!target.chain)
      throw new MessagingError('A sub-flow that subscribes needs at least one step.', {
        code: 'INVALID_FLOW',
      });
    return this.copy({ subscribers: [...this.subscribers, target] });
  }

  override [define](): ChannelDefinition {
    return { ...super[define](), subscribers: this.subscribers };
  }
}

/** Makes channels. One with a name is the same channel in every flow that uses the name. */
export const MessageChannels = {
  /** Runs one subscriber, inline. */
  direct: <T = unknown>(name?: string): DirectChannelSpec<T> =>
    new DirectChannelSpec(types.direct, name, {}),

  /** Frees the sender, and runs several messages at once. */
  executor: <T = unknown>(name?: string): ExecutorChannelSpec<T> =>
    new ExecutorChannelSpec(types.executor, name, {}),

  /** Runs messages with one key in their order, and those with different keys side by side. */
  partitioned: <T = unknown>(name?: string): PartitionedChannelSpec<T> =>
    new PartitionedChannelSpec(types.partitioned, name, {}),

  /** Gives each message to every subscriber, in turn. */
  publishSubscribe: <T = unknown>(name?: string): PublishSubscribeChannelSpec<T> =>
    new PublishSubscribeChannelSpec(types.publishSubscribe, name, {}),

  /** Holds messages in their order. A step that consumes it needs no poller. */
  queue: <T = unknown>(name?: string, capacity?: number): QueueChannelSpec<T> =>
    new QueueChannelSpec(types.queue, name, { capacity }),

  /** Holds messages, and serves the highest `priority` header first. */
  priority: <T = unknown>(name?: string): PriorityChannelSpec<T> =>
    new PriorityChannelSpec(types.priority, name, {}),

  /** Holds nothing: a send ends when a receiver takes the message. */
  rendezvous: <T = unknown>(name?: string): ChannelSpec<T> =>
    new ChannelSpec(types.rendezvous, name, {}),

  /** A queue of which each request sees its own, and which ends with the request. */
  requestScoped: <T = unknown>(name: string, capacity?: number): ChannelSpec<T> =>
    new ChannelSpec(types.requestScoped, name, { capacity }),
};

/** `MessageChannels` for one type of payload. */
export interface Channels<T> {
  direct: typeof MessageChannels.direct<T>;
  executor: typeof MessageChannels.executor<T>;
  partitioned: typeof MessageChannels.partitioned<T>;
  publishSubscribe: typeof MessageChannels.publishSubscribe<T>;
  queue: typeof MessageChannels.queue<T>;
  priority: typeof MessageChannels.priority<T>;
  rendezvous: typeof MessageChannels.rendezvous<T>;
}
