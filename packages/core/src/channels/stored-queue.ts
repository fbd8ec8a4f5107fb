import { WaitingLine } from '../delivery/waiting-line.js';
import { SourceIntake } from '../sources/intake.js';
import type { Ticket } from '../sources/ticket.js';
import { QueueReader } from '../stores/queue-reader.js';
import type { Store } from '../stores/store.js';
import { Dispatcher } from './dispatcher.js';
import { priorityOf } from './orderings.js';
import {
  type Entry,
  isTaking,
  type Subscriber,
  type Transport,
  type TransportContext,
} from './transport.js';

const PREFETCH = 64;
const RECEIVE_POLL = 250;
const MAX_PRIORITY = 2 ** 31 - 1;

function entryOf(ticket: Ticket): Entry {
  const { message, receipt } = ticket;
  return { message, receipt, redeliverBy: (attempt) => (ticket.runAgain = attempt) };
}

/** A queue in a store. A send is done once the store has the message. */
export async function storedQueue(
  store: Store,
  { byPriority, concurrency }: { byPriority: boolean; concurrency: number },
  channel: TransportContext,
): Promise<Transport> {
  const { clock, services } = channel;
  const isPushed = (subscriber: Subscriber): boolean => !subscriber.polls && isTaking(subscriber);
  const { dispatch } = new Dispatcher({ loadBalancing: true, failover: false }, channel);
  const intake = SourceIntake.internal(channel, {
    sink: (message, receipt) => channel.received(dispatch, message, receipt),
    activity: services.activity,
    concurrency,
  });
  const reader = await QueueReader.open(await channel.connect(store), channel, {
    queue: `channel:${channel.id}`,
    intake,
    // What is claimed early cannot be overtaken by something more urgent.
    prefetch: byPriority ? 1 : Math.max(PREFETCH, Math.min(concurrency, 1000)),
    consumer: () => channel.subscribers.find(isPushed)?.activity,
  });
  const receivers = new WaitingLine(clock);
  reader.onWake = () => receivers.serveAll(true);

  return {
    async send(message, receipt) {
      const rank = Math.max(-MAX_PRIORITY, Math.min(MAX_PRIORITY, Math.round(priorityOf(message))));
      await reader.push(reader.encode(message, { priority: byPriority ? rank : 0 }));
      receipt.tally.mayReplyLater = true;
    },
    async take(timeout, signal = intake.signal) {
      const deadline = clock.now() + timeout;
      while (!signal.aborted && !intake.signal.aborted) {
        const delivery = await reader.take();
        if (delivery) return entryOf(intake.open(delivery));
        if (clock.now() >= deadline) break;
        await receivers.wait(Math.min(RECEIVE_POLL, deadline - clock.now()), signal);
      }
      return undefined;
    },
    size: () => reader.size(),
    changed: reader.wake,
    halt: () => intake.halt(),
    stop: () => reader.stop(),
  };
}
