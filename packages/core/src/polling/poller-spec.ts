import { z } from 'zod';
import { toTarget, type ChannelRef } from '../channels/channel-ref.js';
import type { MaybePromise } from '../delivery/sink.js';
import type { MessagingError } from '../errors/messaging-error.js';
import { Option } from '../graph/option.js';
import { define, optionsOf, Spec } from '../graph/spec.js';
import type { Message } from '../messages/message.js';
import type { Duration } from '../time/duration.js';
import {
  transactionOptions,
  TransactionSpec,
  type TransactionManager,
} from '../transactions/transaction.js';
import { triggerOption, type Trigger } from './triggers.js';

/** Wraps one receive together with its inline flow. `proceed` resolves to whether a message came. */
export type PollerAdvice = (proceed: () => Promise<boolean>) => unknown;

/** Hooks around the receive alone. */
export interface ReceiveAdvice {
  /** `false` calls the poll off. */
  beforeReceive?(): MaybePromise<boolean>;
  /** Sees what came, even nothing, and returns the message to go on with, if any. */
  afterReceive?(message: Message | undefined): MaybePromise<Message | undefined>;
}

export const pollerOptions = z
  .object({
    trigger: triggerOption,
    idleTrigger: triggerOption.optional(),
    initialDelay: Option.duration.default(0),
    maxMessagesPerPoll: z
      .union([z.number().int(), z.literal(Infinity)])
      .transform((count) => (count < 0 ? Infinity : count))
      .optional(),
    receiveTimeout: Option.timeout.optional(),
    concurrency: Option.count.default(1),
    advice: z.array(Option.fn<PollerAdvice>()).default([]),
    receiveAdvice: z.array(Option.object<ReceiveAdvice>('receive advice')).default([]),
    errorChannel: Option.target.optional(),
    errorHandler: Option.fn<(error: MessagingError) => unknown>().optional(),
    transaction: transactionOptions.optional(),
  })
  .refine(
    (o) => !(o.idleTrigger && o.concurrency > 1),
    'polls that overlap cannot tell when they are idle',
  )
  .refine(
    (o) => !(o.errorChannel && o.errorHandler),
    'a poller takes an errorChannel or an errorHandler, not both',
  );

export type PollerOptions = z.output<typeof pollerOptions>;

/** When and how a source or queue is polled. */
export class PollerSpec extends Spec<z.input<typeof pollerOptions>> {
  /** How long after the start the trigger is first asked. */
  initialDelay(delay: Duration): this {
    return this.with({ initialDelay: delay });
  }

  /** The most messages per poll. Negative is no limit, and 0 suspends polling. */
  maxMessagesPerPoll(count: number): this {
    return this.with({ maxMessagesPerPoll: count });
  }

  /** How long each receive from a queue waits for a message. 1 s by default. */
  receiveTimeout(timeout: Duration): this {
    return this.with({ receiveTimeout: timeout });
  }

  /** Lets this many polls overlap. The trigger then does not wait for them. */
  concurrency(polls: number): this {
    return this.with({ concurrency: polls });
  }

  /** Uses another poller's trigger after a poll that found nothing. */
  whenIdle(idle: PollerSpec): this {
    return this.with({ idleTrigger: idle.options.trigger });
  }

  /** Wraps each receive with its inline flow. The first listed is outermost. */
  advice(...advice: PollerAdvice[]): this {
    return this.with({ advice: [...(this.options.advice ?? []), ...advice] });
  }

  /** Wraps the receive alone, inside all other advice. */
  receiveAdvice(...advice: ReceiveAdvice[]): this {
    return this.with({ receiveAdvice: [...(this.options.receiveAdvice ?? []), ...advice] });
  }

  /** Handles errors of the poll and its inline flow, unless the message names its own channel. */
  errorChannel(channel: ChannelRef<MessagingError>): this {
    return this.with({ errorChannel: toTarget('error', channel) });
  }

  /** Handles errors with a function. If it returns, the message counts as handled. */
  errorHandler(handler: (error: MessagingError) => unknown): this {
    return this.with({ errorHandler: handler });
  }

  /** Runs each receive and its inline flow in one transaction. */
  transactional(manager: TransactionManager, hooks = (spec: TransactionSpec) => spec): this {
    return this.with({ transaction: optionsOf(hooks(new TransactionSpec({ manager }))) });
  }

  [define](): z.input<typeof pollerOptions> {
    return this.options;
  }
}

/** Makes pollers. */
export const Pollers = {
  /** Polls, and waits this long after each poll has ended. */
  fixedDelay: (period: Duration): PollerSpec =>
    new PollerSpec({ trigger: { kind: 'fixedDelay', period } }),
  /** Polls at this interval, from start to start. */
  fixedRate: (period: Duration): PollerSpec =>
    new PollerSpec({ trigger: { kind: 'fixedRate', period } }),
  /** Polls by a cron expression of six fields, seconds first, in a time zone or the local one. */
  cron: (expression: string, timeZone?: string): PollerSpec =>
    new PollerSpec({ trigger: { kind: 'cron', expression, timeZone } }),
  /** Polls when a function says. */
  trigger: (trigger: Trigger): PollerSpec =>
    new PollerSpec({ trigger: { kind: 'custom', trigger } }),
  /** Pauses for `active` after a poll that found messages, and for `idle` after one that found none. */
  activeIdle: (active: Duration, idle: Duration): PollerSpec =>
    Pollers.fixedDelay(active).whenIdle(Pollers.fixedDelay(idle)),
};
