import type { Channel } from '../channels/channel.js';
import { LifecycleError } from '../errors/errors.js';
import type { Message } from '../messages/message.js';
import type { Services } from './services.js';

/** A source or step, by its id. It stands for whichever version of its flow is current. */
export interface EndpointControl {
  readonly id: string;
  readonly running: boolean;
  start(): Promise<void>;
  /** A stopped source takes no messages, and a stopped step leaves its queue alone. */
  stop(): Promise<void>;
}

/** A channel of a context. */
export interface ChannelControl<T = unknown> {
  readonly name: string;
  readonly subscriberCount: number;
  /** How many messages wait in it. */
  size(): Promise<number>;
  /** Takes out and returns all that waits in memory. That settles their receipts. */
  clear(): Message<T>[];
  /** Takes out and returns what `keep` does not accept. That settles their receipts. */
  purge(keep: (payload: T, headers: Message<T>['headers']) => boolean): Message<T>[];
}

export function endpointControl(id: string, { directory }: Services): EndpointControl {
  directory.get(id);
  return {
    id,
    get running() {
      return directory.find(id)?.running ?? false;
    },
    start: async () => directory.get(id).start(),
    stop: async () => directory.get(id).stop(),
  };
}

export function channelControl(channel: Channel): ChannelControl {
  const purge: ChannelControl['purge'] = (keep) => {
    const backlog = channel.transport?.backlog;
    if (!backlog)
      throw new LifecycleError('The channel holds no messages in memory.', {
        endpointId: channel.name,
      });
    const removed = backlog.remove(({ payload, headers }) => keep(payload, headers));
    for (const { receipt } of removed) {
      receipt.tally.endedAt = channel.name;
      receipt.done();
    }
    return removed.map(({ message }) => message);
  };
  return {
    name: channel.name,
    get subscriberCount() {
      return channel.subscribers.length;
    },
    size: async () => (await channel.transport?.size?.()) ?? 0,
    clear: () => purge(() => false),
    purge,
  };
}

/** The controls of a running step, which must be of one of these kinds. */
export function stepControls<Controls>(
  id: string,
  kinds: readonly string[],
  { directory }: Services,
): Controls {
  const { node, controls } = directory.get(id);
  if (!kinds.includes(node.type))
    throw new LifecycleError(`It is a ${node.type} step, not ${kinds.join(' or ')}.`, {
      endpointId: id,
    });
  if (!controls) throw new LifecycleError('It is not running.', { endpointId: id });
  return controls as Controls;
}
