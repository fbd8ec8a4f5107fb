import type { Activity } from '../delivery/activity.js';
import type { Receipt } from '../delivery/receipt.js';
import type { Pending, Sink } from '../delivery/sink.js';
import type { Message } from '../messages/message.js';
import type { Identity } from '../runtime/ambient.js';
import type { Component } from '../runtime/component.js';
import type { Gate } from '../runtime/gate.js';

/** A step that consumes a channel. */
export interface Subscriber {
  readonly id: string;
  /** The same for a step and the one that replaces it, so that the two never overlap on a queue. */
  readonly lane: string;
  readonly order: number;
  readonly sink: Sink;
  /** That of its flow, which the messages waiting for it keep busy. */
  readonly activity: Activity;
  /** Closed while it takes no messages. */
  readonly gate: Gate | undefined;
  /** It fetches messages itself, when its poller says. */
  readonly polls: boolean;
}

export function isTaking(subscriber: Subscriber): boolean {
  return subscriber.gate?.open ?? true;
}

/** A message that has been handed off, with the branch of its receipt that waits with it. */
export interface Entry {
  readonly message: Message;
  readonly receipt: Receipt;
  readonly identity?: Identity | undefined;
  /** Lets the message's origin write in the poller's transaction. */
  readonly beforeCommit?: (() => unknown) | undefined;
  /** Has the taker make any later attempts, as it made the first. */
  readonly redeliverBy?: (attempt: (entry: Entry) => Pending) => void;
}

/**
 * How one kind of channel moves messages.
 * @internal
 */
export interface Transport {
  /** `timeout` bounds only the wait for room. */
  send(message: Message, receipt: Receipt, timeout: number): Pending;
  /** The subscribers, or their gates, have changed. */
  changed?(): void;
  /** Resolves once it receives for the subscribers that are about to come. */
  ready?(): Promise<void>;
  /** Takes the next message of a queue. The taker must end its receipt. */
  take?(timeout: number, signal?: AbortSignal): Promise<Entry | undefined>;
  /** How many messages wait, wherever that is. */
  size?(): number | Promise<number>;
  /** The messages that wait in memory. */
  readonly backlog?: {
    readonly size: number;
    /** Takes out the messages that fail a test, and with `andSenders` those that wait for room. */
    remove(keep: (message: Message) => boolean, andSenders?: boolean): Entry[];
    /** Fails the senders that wait for room. */
    turnAway(error: (message: Message) => unknown): void;
    /** Resolves once the messages that wait now have been taken, or cannot be. */
    flush(): Promise<void>;
  };
  /** Takes no more messages from outside the process. */
  halt?(): void;
  /** Lets go of connections, and returns how many messages it leaves unacknowledged. */
  stop?(): Promise<number>;
}

/**
 * What a transport gets from its channel. Its `id` is the channel's name.
 * @internal
 */
export interface TransportContext extends Component {
  /** In rank order. The array is replaced, never changed. */
  readonly subscribers: readonly Subscriber[];
  /** Whether a step that consumes the channel is running, starting or draining. */
  readonly expected: boolean;
  /** The identity to carry across a hand-off, if the channel does that. */
  identityToCarry(): Identity | undefined;
  /** The same channel, as if it had only this subscriber. */
  restrictedTo(subscriber: Subscriber): TransportContext;
  /** Shows a message that leaves a queue to the channel's interceptors, then to `sink`. */
  received(sink: Sink, message: Message, receipt: Receipt): Pending;
}
