import { z } from 'zod';
import type { MaybePromise } from '../delivery/sink.js';
import { Option } from '../graph/option.js';
import type { Logger } from '../runtime/logger.js';
import type { Clock } from '../time/clock.js';
import type { Duration } from '../time/duration.js';
import type { Transaction, TransactionManager } from '../transactions/transaction.js';

/** How a lost connection is made again. */
export interface ReconnectOptions {
  /** The first pause. It doubles with each failure, less some jitter. 100 ms by default. */
  initialDelay?: Duration;
  /** The longest pause. 10 s by default. */
  maxDelay?: Duration;
  /** How long work waits for the connection before it fails. 30 s by default. */
  waitTimeout?: Duration;
  /** How many messages may wait for the connection. Further ones fail. 10,000 by default. */
  maxWaiting?: number;
}

/** Checks a `reconnect` option. */
export const reconnectOption = z
  .strictObject({
    initialDelay: Option.period.default(100),
    maxDelay: Option.period.default(10_000),
    waitTimeout: Option.timeout.default(30_000),
    maxWaiting: z.number().int().nonnegative().default(10_000),
  })
  .prefault({});

/** What an open connection can ask of its context. */
export interface ConnectionLink {
  readonly clock: Clock;
  readonly logger: Logger;
  /** Says that the client is beyond use. The context closes it, and opens another with backoff. */
  readonly lost: (cause: unknown) => void;
  /** The transaction of this manager that the current inline work runs in. */
  transaction<T extends Transaction>(manager: TransactionManager<T>): T | undefined;
}

/**
 * How to reach or be a server. It only describes: a context opens it with its first user, and
 * closes it after its last.
 */
export interface Connection<Client = unknown> {
  /** Names the connection in errors and events. It must hold no password. */
  readonly description: string;
  readonly reconnect?: ReconnectOptions;
  open(link: ConnectionLink): MaybePromise<Client>;
  close(client: Client): MaybePromise<void>;
}

/** One run of a set-up that a lease keeps alive. */
export interface Attachment {
  /** Aborts when this run is over: it or its connection was lost, or the lease has ended. */
  readonly signal: AbortSignal;
  /** Says that what was set up is gone, though the connection may be fine. It is set up again. */
  readonly lost: (cause: unknown) => void;
}

/** A component's use of a connection. */
export interface Lease<Client> {
  /** The client. During an outage this waits for the next one, within the connection's limits. */
  get(): Promise<Client>;
  /**
   * Runs `setUp` now, and again after every loss, as a subscription needs. Rejects if the first
   * run fails; later failures are retried with backoff.
   */
  keep(setUp: (client: Client, attachment: Attachment) => MaybePromise<void>): Promise<void>;
}

/** Checks that an option is a connection. `what` is such as `'an AMQP connection'`. */
export function connectionOption<C extends Connection>(what: string): z.ZodType<C, C> {
  return Option.object<C>(what, 'open', 'close');
}
