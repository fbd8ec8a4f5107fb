import type { MaybePromise } from '../delivery/sink.js';
import type { MessagingError } from '../errors/messaging-error.js';
import type { HeadersInit, Message } from '../messages/message.js';
import type { ComponentContext } from '../runtime/component.js';

/** One thing that a source has received, and the ways to tell its origin how it went. */
export interface Delivery<T = unknown> {
  /** The payload as it came, or a whole message. */
  readonly payload: T;
  readonly headers?: HeadersInit;
  /** Gives the payload or message for the flow, on each attempt. If it throws, the message fails. */
  readonly decode?: () => unknown;
  /**
   * The next message can go in without overtaking this one: an attempt's inline work has ended
   * well, or the delivery is over. It may be called more than once.
   */
  makeWay?(): void;
  /** Called inside the poller's transaction, if all the message's work has ended there. `acknowledge` follows the commit. */
  beforeCommit?(): unknown;
  /** All the work that the message caused is done. */
  acknowledge?(): unknown;
  /**
   * The message has failed for the last time: put it aside with its error, so that it does not
   * come again. If this throws, the message stays unacknowledged. Without it the context parks the
   * message, and acknowledges it only if that was in a store.
   */
  park?(error: MessagingError, attempts: number): unknown;
  /** The source has stopped with the message unfinished: give it back to its origin. */
  release?(): unknown;
  /** Has the origin deliver the message again after `pause`. Without it, that happens in process. */
  retry?(pause: number, attempts: number, error: MessagingError): unknown;
  /** How often the origin has seen the message fail, for a source with `retry`. */
  readonly priorAttempts?: number;
}

/** How a delivery ended. After `released`, its origin still has the message. */
export type DeliveryOutcome = 'acknowledged' | 'parked' | 'retried' | 'released';

/** How a request waits for its reply. */
export interface RequestOptions {
  /** In milliseconds. The context's `defaultTimeout` otherwise. */
  readonly timeout?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Gives the payload for the flow. If it throws, the request fails. */
  readonly decode?: () => unknown;
}

/** A source's way into its flow. It bounds what is unsettled, redelivers, parks and drains. */
export interface Intake {
  /** Aborts when the source should take no more. Unsettled messages are then still drained. */
  readonly signal: AbortSignal;
  /** The most messages that may be unsettled: the right prefetch for a broker. */
  readonly capacity: number;
  /** Whether a message would go in at once: the flow runs, is not paused, and has room. */
  readonly hasRoom: boolean;
  /** Whether the flow has started, as opposed to being made ready beside the one it replaces. */
  readonly live: boolean;
  /** Resolves to `true` when there is room, or to `false` once the source should stop. */
  ready(): Promise<boolean>;
  /** Sends a message in, waiting for room, and sees it to its end. It never rejects. */
  deliver(delivery: Delivery): Promise<DeliveryOutcome>;
  /**
   * Feeds a finite source: calls `next` whenever there is room and a free worker, until it gives
   * `undefined` or the source stops. The context is not idle until then. What `next` throws goes
   * to the source's error channel, and ends the feeding.
   */
  pull(next: () => MaybePromise<Delivery | undefined>): void;
  /** Sends a message in once. Resolves when its receipt settles, and rejects when it fails. */
  emit(payload: unknown, headers?: HeadersInit, decode?: () => unknown): Promise<void>;
  /** Sends a request in once, and resolves with the reply. */
  request(payload: unknown, headers?: HeadersInit, options?: RequestOptions): Promise<Message>;
}

/** What a running source gets from its context. */
export interface SourceContext extends ComponentContext {
  readonly intake: Intake;
  /** The flow that it is the source of, whose versions share this id. For a channel, its name. */
  readonly flowId: string;
  /**
   * State that outlives a stop, and passes to the source that replaces this one. Its `close` method,
   * if it has one, is called when the context stops or the source is removed for good.
   */
  retained<T>(create: () => T): T;
}

/** A running source. A message-driven one feeds its intake by itself; a polled one is asked. */
export interface Source {
  /** The next message, if there is one now. */
  poll?(): MaybePromise<Delivery | undefined>;
  /** Called after the drain, while the source's connections are still open. */
  stop?(): unknown;
}

/** A source that pushes messages. */
export interface MessageProducer<T> {
  /** `emit` resolves when the message's receipt settles, and rejects when it fails. */
  start(
    emit: (payload: T, headers?: HeadersInit) => Promise<void>,
    signal: AbortSignal,
  ): void | Promise<void>;
  stop?(): void | Promise<void>;
}

/** A source that is polled. `undefined` and `null` mean that there is no message now. */
export interface MessageSource<T> {
  receive(): MaybePromise<T | Message<T> | undefined | null>;
}
