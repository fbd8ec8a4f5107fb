import { types } from 'node:util';
import { z } from 'zod';
import { adviceOption } from '../advice/advice.js';
import type { Receipt } from '../delivery/receipt.js';
import { attempt, ignore, type Outlet, type Pending, type Sink } from '../delivery/sink.js';
import { describeValue } from '../errors/describe.js';
import { MessageHandlingError } from '../errors/errors.js';
import { Option } from '../graph/option.js';
import { withHeaders, type Message } from '../messages/message.js';
import { SourceIntake } from '../sources/intake.js';
import { QueueReader } from '../stores/queue-reader.js';
import { messageStoreOption, type Store } from '../stores/store.js';
import { parseDuration } from '../time/duration.js';
import { DelayedMessages } from './delayed-messages.js';
import type { Handler, StepContext } from './step-context.js';
import { stepType } from './step-type.js';

/** What can be asked of a running delayer. */
export interface DelayerControl {
  getDelayedMessageCount(): Promise<number>;
  /** Looks for due messages in the store now. It never delivers one twice. */
  reschedulePersistedMessages(): void;
}

const schema = z
  .object({
    defaultDelay: Option.duration.default(0),
    delayFunction: Option.callback().optional(),
    ignoreExpressionFailures: z.boolean().default(true),
    messageStore: messageStoreOption.optional(),
    capacity: Option.count.optional(),
    retryDelay: Option.duration.default(1000),
    maxAttempts: Option.count.default(5),
    delayedMessageErrorChannel: Option.target.optional(),
    delayedAdvice: z.array(adviceOption).default([]),
  })
  .refine((o) => !(o.messageStore && o.capacity), 'a delayer in a store has no capacity');

type Options = z.output<typeof schema>;

/** The milliseconds until a message is due. */
async function delayOf(
  { payload, headers }: Message,
  options: Options,
  step: StepContext,
): Promise<number> {
  try {
    const value = await options.delayFunction?.(payload, headers);
    if (value === undefined || value === null) return options.defaultDelay;
    const millis = types.isDate(value)
      ? value.getTime() - step.clock.now()
      : parseDuration(typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value);
    if (millis !== undefined && millis < Infinity) return millis;
    throw new MessageHandlingError(`${describeValue(value)} is neither a duration nor a date.`, {
      permanent: true,
    });
  } catch (error) {
    if (!options.ignoreExpressionFailures) throw error;
    step.logger.warn(
      { err: error },
      `[${step.id}] The delay could not be computed, so the default applies.`,
    );
    return options.defaultDelay;
  }
}

/** One attempt to send a due message on. A failure that the error channel handles is no failure. */
async function createRelease(options: Options, step: StepContext): Promise<Sink> {
  const { failures } = step.services;
  const advice = await step.createAdvice(options.delayedAdvice);
  const send = step.around(advice, (message, receipt) => step.output.send(message, receipt));
  const errors: Outlet | undefined =
    options.delayedMessageErrorChannel && step.target(options.delayedMessageErrorChannel);
  if (!errors) return send;
  return (message, receipt) =>
    attempt(
      () => send(message, receipt),
      ignore,
      (thrown): Pending => {
        const error = step.fail(thrown, message);
        const report = withHeaders(failures.errorMessage(error, message), {
          deliveryAttempt: message.headers.deliveryAttempt ?? 1,
        });
        return attempt(
          () => errors.send(report, receipt),
          ignore,
          (second) => {
            failures.observe(step.fail(second, message));
            throw error;
          },
        );
      },
    );
}

interface Keeper extends Omit<Handler, 'handle'> {
  hold(message: Message, receipt: Receipt, dueAt: number): Pending;
  readonly controls: DelayerControl;
}

function inMemory(options: Options, release: Sink, step: StepContext): Keeper {
  const delayed = step.retained(() => new DelayedMessages(step.services));
  const { capacity = 100_000, retryDelay, maxAttempts } = options;
  const rules = {
    id: step.id,
    release,
    capacity,
    retryDelay,
    maxAttempts,
    activity: step.endpoint.flow.activity,
  };
  return {
    hold: (message, receipt, dueAt) => delayed.add(message, receipt, dueAt, rules),
    activate: () => delayed.attach(rules),
    stop: () => delayed.detach(rules),
    controls: {
      getDelayedMessageCount: () => Promise.resolve(delayed.held),
      reschedulePersistedMessages: ignore,
    },
  };
}

async function inStore(
  store: Store,
  options: Options,
  release: Sink,
  step: StepContext,
): Promise<Keeper> {
  const { activity } = step.endpoint.flow;
  const { maxAttempts, retryDelay } = options;
  const redelivery = {
    maxAttempts,
    backoff: { initial: retryDelay, max: retryDelay, multiplier: 1, jitter: 0 },
  };
  const intake = SourceIntake.internal(step, {
    sink: release,
    activity,
    concurrency: Infinity,
    redelivery,
  });
  let active = false;
  const reader = await QueueReader.open(await step.connect(store), step, {
    queue: `delay:${step.id}`,
    intake,
    prefetch: 64,
    consumer: () => (active ? activity : undefined),
  });
  step.endpoint.replayInto = release;
  return {
    async hold(message, receipt, dueAt) {
      await reader.push(reader.encode(message, { availableAt: Math.ceil(dueAt) }));
      receipt.tally.mayReplyLater = true;
    },
    activate() {
      active = true;
      reader.wake();
    },
    halt: () => intake.halt(),
    stop: () => reader.stop(),
    controls: {
      getDelayedMessageCount: () => reader.size(),
      reschedulePersistedMessages: reader.wake,
    },
  };
}

export const delay = stepType({
  name: 'delay',
  stateful: true,
  schema,
  async create(options, step) {
    const store = options.messageStore ?? step.services.settings.store;
    const release = await createRelease(options, step);
    const keeper = store
      ? await inStore(store, options, release, step)
      : inMemory(options, release, step);
    const handle = step.own(
      (message) => (options.delayFunction ? delayOf(message, options, step) : options.defaultDelay),
      (millis, message, receipt) => {
        if (millis <= 0) return step.output.send(message, receipt);
        return attempt(
          () => keeper.hold(message, receipt, step.clock.now() + millis),
          ignore,
          (error) => {
            throw step.fail(error, message);
          },
        );
      },
    );
    return { ...keeper, handle };
  },
});
