import {
  type Advice,
  builtIn,
  type ChannelRef,
  define,
  type Duration,
  type MessageFunction,
  type MessagingError,
  type Store,
} from '@millrace/core';
import { EndpointSpec } from './endpoint.js';

/** The options of a delayer. */
export class DelayerSpec<T, H = unknown> extends EndpointSpec<T, H> {
  /** The delay of messages for which no function gives one. 0 by default. */
  defaultDelay(defaultDelay: Duration): this {
    return this.with({ defaultDelay });
  }

  /** Gives each message's delay, or the date when it is due. One that is due goes on inline. */
  delayFunction(
    delayFunction: MessageFunction<T, Duration | `${number}` | Date | null | undefined, H>,
  ): this {
    return this.with({ delayFunction });
  }

  /** Whether the default applies when the function fails, as it does by default, or the message fails. */
  ignoreExpressionFailures(ignoreExpressionFailures: boolean): this {
    return this.with({ ignoreExpressionFailures });
  }

  /** Keeps the messages in a store, where they survive a restart. The step then needs an id. */
  messageStore(messageStore: Store): this {
    return this.with({ messageStore });
  }

  /** How many messages wait in memory before senders do. 100,000 by default. */
  capacity(capacity: number): this {
    return this.with({ capacity });
  }

  /** How often a due message is sent on before it counts as failed. 5 by default. */
  maxAttempts(maxAttempts: number): this {
    return this.with({ maxAttempts });
  }

  /** The pause between those attempts. 1 s by default. */
  retryDelay(retryDelay: Duration): this {
    return this.with({ retryDelay });
  }

  /** Takes the error of each failed attempt. If its flow succeeds, there is no further attempt. */
  delayedMessageErrorChannel(channel: ChannelRef<MessagingError>): this {
    return this.with({ delayedMessageErrorChannel: builtIn.graph.toTarget('error', channel) });
  }

  /** Wraps the sending of each due message. */
  delayedAdvice(...advice: Advice<T>[]): this {
    return this.adding('delayedAdvice', ...advice.map((each) => each[define]()));
  }
}
