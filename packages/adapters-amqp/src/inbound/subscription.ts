import type { Source, SourceContext } from '@millrace/core';
import type { AmqpConnection } from '../broker/connection.js';
import type { Declarations } from '../broker/topology.js';
import { Arrival } from './arrival.js';
import { ConsumerChannel } from './consumer-channel.js';

/** What to consume. */
export interface Subscription {
  readonly connection: AmqpConnection;
  readonly topology?: Declarations | undefined;
  /** The queues, or the way to make them on a new channel. */
  readonly queues: readonly string[] | ((channel: ConsumerChannel) => Promise<string[]>);
  /** The intake's capacity by default. */
  readonly prefetch?: number;
}

/** Consumes until the intake ends, and sets everything up again whenever it is lost. */
export async function subscribe(
  { connection, topology, queues, prefetch }: Subscription,
  context: SourceContext,
  receive: (arrival: Arrival) => void,
): Promise<Required<Pick<Source, 'stop'>>> {
  const { intake } = context;
  const lease = await context.connect(connection);
  const channels = new Set<ConsumerChannel>();
  let isFirst = true;

  await lease.keep(async (client, { signal, lost }) => {
    if (intake.signal.aborted) return;
    // The consumer may have been lost with its queue, on a connection that stayed open.
    if (!isFirst) await client.declare(client.topology);
    isFirst = false;
    if (topology) await client.declare(topology);
    const channel = await ConsumerChannel.open(client, lost);
    for (const earlier of channels) if (!earlier.isOpen) channels.delete(earlier);
    channels.add(channel);
    try {
      for (const queue of typeof queues === 'function' ? await queues(channel) : queues) {
        await channel.consume(queue, prefetch ?? intake.capacity, (message) =>
          receive(new Arrival(channel, queue, message)),
        );
      }
    } catch (error) {
      await channel.close();
      throw error;
    }
    if (signal.aborted || intake.signal.aborted) return channel.retire();
    signal.addEventListener('abort', () => channel.retire());
    intake.signal.addEventListener('abort', () => channel.retire(), { signal });
  });
  return { stop: () => Promise.all([...channels].map((channel) => channel.close())) };
}
