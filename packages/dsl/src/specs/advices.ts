import {
  type Advice,
  AdviceSpec,
  builtIn,
  define,
  type ChannelRef,
  type Class,
  type Duration,
  type Invocation,
  type Message,
  type MessageFunction,
  type MessageHeaders,
  type MessagingError,
  type OutcomeError,
  type Store,
} from '@millrace/core';
import type { Gathered } from './component.js';

const { advice: types, graph } = builtIn;

/** Tries a step's work again. Errors that are marked permanent are not retried, unless it is told to. */
export class RetrySpec<T = unknown> extends AdviceSpec<T, Gathered> {
  /** Attempts in all. 3 by default. */
  maxAttempts(maxAttempts: number): this {
    return this.with({ maxAttempts });
  }

  /** The same pause each time. There is none by default. */
  fixedBackoff(pause: Duration): this {
    return this.exponentialBackoff(pause, 1, pause);
  }

  /** A pause that grows with each attempt, up to `max`. */
  exponentialBackoff(initial: Duration, multiplier = 2, max: Duration = Infinity): this {
    return this.with({ backoff: { initial, multiplier, max } });
  }

  /** The share of each pause, from 0 to 1, that chance may take off it. */
  jitter(jitter: number): this {
    return this.with({ jitter });
  }

  /** Retries only errors of these classes. */
  retryOn(...types: Class[]): this {
    return this.with({ retryOn: types });
  }

  /** Has `retryOn` look at an error's causes too. */
  traverseCauses(traverseCauses = true): this {
    return this.with({ traverseCauses });
  }

  /** Retries only the errors that a function accepts. */
  retryIf(retryIf: (error: unknown) => boolean): this {
    return this.with({ retryIf });
  }

  /** Handles the last error. What it returns is the step's result; `undefined` ends the flow there. */
  recoverer(recoverer: (error: MessagingError, message: Message<T>) => unknown): this {
    return this.with({ recoverer });
  }

  /** Handles the last error by sending it to a channel, such as one for dead letters. */
  recoveryChannel(channel: ChannelRef<MessagingError>): this {
    return this.with({ recoveryChannel: graph.toTarget('error', channel) });
  }

  /**
   * Makes one attempt per delivery, and counts by key. The delivery after the last attempt goes to
   * the recoverer, so the source must make one more than `maxAttempts`.
   */
  stateful(key: MessageFunction<T, unknown>): this {
    return this.with({ stateKey: key });
  }
}

/** Refuses calls for a while after several have failed in a row. */
export class CircuitBreakerSpec extends AdviceSpec<unknown, Gathered> {
  /** How many failures in a row open the circuit. 5 by default. */
  threshold(threshold: number): this {
    return this.with({ threshold });
  }

  /** How long after the last failure calls are let in again. 1 s by default. */
  halfOpenAfter(halfOpenAfter: Duration): this {
    return this.with({ halfOpenAfter });
  }
}

/** Makes calls wait for their turn. */
export class RateLimitSpec extends AdviceSpec<unknown, Gathered> {
  /** Fails a call that would have to wait longer. There is no limit by default. */
  maxWait(maxWait: Duration): this {
    return this.with({ maxWait });
  }
}

/** Reuses a step's results. Calls with one key that overlap share one call, and errors are not kept. */
export class CacheSpec<T = unknown> extends AdviceSpec<T, Gathered> {
  /** How long a result is reused. For ever by default. */
  timeToLive(timeToLive: Duration): this {
    return this.with({ timeToLive });
  }

  /** How many of the latest results are sure to be kept; never more than twice as many are. 1,000 by default. */
  maxSize(maxSize: number): this {
    return this.with({ maxSize });
  }
}

/** Reports how a step's work went. */
export class OutcomeSpec<T = unknown> extends AdviceSpec<T, Gathered> {
  /** Runs after a success. Its value, the input's payload by default, goes to the success channel. */
  onSuccess(onSuccess: MessageFunction<T, unknown>): this {
    return this.with({ onSuccess });
  }

  /** Runs after a failure. Its value is the `evaluationResult` of what goes to the failure channel. */
  onFailure(onFailure: (payload: T, headers: MessageHeaders, error: unknown) => unknown): this {
    return this.with({ onFailure });
  }

  /** Takes the value of `onSuccess`, with the step's input in the `inputMessage` header. */
  successChannel(channel: ChannelRef): this {
    return this.with({ successChannel: graph.toTarget('tap', channel) });
  }

  failureChannel(channel: ChannelRef<OutcomeError>): this {
    return this.with({ failureChannel: graph.toTarget('error', channel) });
  }

  /** Counts a failure as handled, and ends the flow there. */
  trapException(trapException = true): this {
    return this.with({ trapException });
  }

  /** Counts a failure as handled, and goes on with the value of `onFailure`. */
  returnFailureExpressionResult(returnFailureExpressionResult = true): this {
    return this.with({ returnFailureExpressionResult });
  }

  /** Fails the message if `onSuccess` throws. */
  propagateEvaluationFailures(propagateEvaluationFailures = true): this {
    return this.with({ propagateEvaluationFailures });
  }
}

/** Drops a message whose key has been handled before. A key counts once all of its work has succeeded. */
export class IdempotentReceiverSpec<T = unknown> extends AdviceSpec<T, Gathered> {
  /** Keeps the keys in a store. Otherwise they go to the context's, or the latest 500,000 to memory. */
  metadataStore(metadataStore: Store): this {
    return this.with({ metadataStore });
  }

  /** What a store keeps with each key. The message's timestamp by default. */
  value(value: MessageFunction<T, string>): this {
    return this.with({ value });
  }

  /** Takes the duplicates. */
  discardChannel(channel: ChannelRef<T>): this {
    return this.with({ discard: graph.toTarget('discard', channel) });
  }

  /** Fails a duplicate with a `MessageRejectedError`, after any discard. */
  throwExceptionOnRejection(throwExceptionOnRejection = true): this {
    return this.with({ throwExceptionOnRejection });
  }

  /** Handles duplicates too, with the `duplicateMessage` header set. */
  markDuplicates(markDuplicates = true): this {
    return this.with({ markDuplicates });
  }
}

/** Advice of your own. */
export class CustomAdviceSpec<T = unknown> extends AdviceSpec<T, Gathered> {
  /** Wraps the steps after this one too, up to the next hand-off. It then sits outside other advice. */
  wholeFlow(): this {
    return this.copy({ type: types.customAroundFlow });
  }
}

/** Makes advice. Each step that is given some has its own state, even if the spec is shared. */
export const Advices = {
  /** Tries the work again: three attempts with no pause, unless told otherwise. */
  retry: <T = unknown>(): RetrySpec<T> => new RetrySpec(types.retry, {}),

  /** Refuses calls with a `CircuitBreakerOpenError` for a while after several have failed in a row. */
  circuitBreaker: (): CircuitBreakerSpec => new CircuitBreakerSpec(types.circuitBreaker, {}),

  /** Fails work that takes longer, and aborts the signal in its callback's third argument. */
  timeout: (limit: Duration): Advice => ({
    [define]: () => ({ type: types.timeout, options: { limit } }),
  }),

  /** Starts at most `count` calls within any stretch of `per`. */
  rateLimit: (count: number, per: Duration = '1s'): RateLimitSpec =>
    new RateLimitSpec(types.rateLimit, { count, per }),

  /** Reuses results by key, which is compared by value and is the payload by default. */
  cache: <T = unknown>(key?: MessageFunction<T, unknown>): CacheSpec<T> =>
    new CacheSpec(types.cache, { key }),

  /** Reports each success or failure to a function or a channel. */
  outcome: <T = unknown>(): OutcomeSpec<T> => new OutcomeSpec(types.outcome, {}),

  /** Drops a message whose key has been handled before. */
  idempotentReceiver: <T = unknown>(key: MessageFunction<T, unknown>): IdempotentReceiverSpec<T> =>
    new IdempotentReceiverSpec(types.idempotentReceiver, { key }),

  /**
   * Advice of your own. It may proceed any number of times, and what it returns is the step's result.
   *
   * @example
   * Advices.custom(async (call) => (await call.proceed()) ?? 'unknown');
   */
  custom: <T = unknown>(around: (invocation: Invocation<T>) => unknown): CustomAdviceSpec<T> =>
    new CustomAdviceSpec(types.custom, { around }),
};
