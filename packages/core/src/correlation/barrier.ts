import { z } from 'zod';
import { nestReceipt } from '../delivery/nested-receipt.js';
import type { Receipt, Tally } from '../delivery/receipt.js';
import { attempt, type Sink } from '../delivery/sink.js';
import { WaitingLine } from '../delivery/waiting-line.js';
import { timedOut } from '../endpoints/exchange.js';
import type { StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { describeError, describeValue, isError } from '../errors/describe.js';
import { LifecycleError, MessageHandlingError, MessageTimeoutError } from '../errors/errors.js';
import { Option } from '../graph/option.js';
import { type Message, withHeaders } from '../messages/message.js';
import { stepControls } from '../runtime/controls.js';
import { mergeHeaders, replyRouting, withMergedHeaders } from './combine.js';
import type { Seat } from './departure.js';
import { Group, type MessageGroup } from './group.js';
import { requireKey } from './keys.js';

const schema = z.object({
  timeout: Option.timeout,
  correlationStrategy: Option.callback().default(
    () => (_: unknown, headers: { correlationId?: unknown }) => headers.correlationId,
  ),
  outputProcessor: Option.fn<(group: MessageGroup) => unknown>().optional(),
  discard: Option.target.optional(),
});

/** Those who wait for each other, by key. A version that replaces the step shares them. */
interface Meetings {
  readonly heldMessages: Map<string, WaitingLine<Seat>>;
  readonly triggers: Map<string, Set<Seat & { line: WaitingLine }>>;
}

const taken = ({ message, receipt }: Seat): Seat => ({ message, receipt: receipt.fork() });

class Barrier {
  readonly #meetings: Meetings;
  /** For the work on each held message, the receipts of the triggers that it has used up. */
  readonly #used = new WeakMap<Tally, Receipt[]>();

  constructor(
    private readonly options: z.output<typeof schema>,
    private readonly step: StepContext,
  ) {
    this.#meetings = step.retained(() => ({ heldMessages: new Map(), triggers: new Map() }));
  }

  /** A trigger shares the fate of the message that it released, so that both can come again. */
  sharingFate(sink: Sink): Sink {
    return (message, lent) => {
      const triggers: Receipt[] = [];
      const receipt = nestReceipt(lent, {
        failed(error, parent, isolated) {
          for (const each of [parent, ...triggers]) each.report(error, isolated);
        },
        ended() {
          for (const each of triggers) each.done();
        },
      });
      this.#used.set(receipt.tally, triggers);
      return attempt(
        () => sink(message, receipt),
        () => void receipt.done(),
        (error) => {
          for (const each of triggers) each.report(this.step.fail(error, message));
          receipt.done();
          throw error;
        },
      );
    };
  }

  async hold(
    message: Message,
    signal: AbortSignal,
    receipt: Receipt,
  ): Promise<Message | undefined> {
    const { step, options } = this;
    const key = await options.correlationStrategy(message.payload, message.headers);
    const met = await this.#awaitTrigger(key, signal);
    if (!met) {
      signal.throwIfAborted();
      const reason = `No trigger came for the key ${describeValue(key)} within ${options.timeout} ms.`;
      return timedOut(
        step,
        new MessageTimeoutError(reason, { endpointId: step.id, failedMessage: message }),
        receipt,
      );
    }
    const trigger = met.message;
    if (isError(trigger.payload)) {
      met.receipt.done();
      throw new MessageHandlingError(`The trigger is an error: ${describeError(trigger.payload)}`, {
        cause: trigger.payload,
      });
    }
    this.#used.get(receipt.tally)?.push(met.receipt);

    const pair = new Group(key, message.headers.timestamp).with([message, trigger]);
    const result = options.outputProcessor ? await options.outputProcessor(pair) : pair.payloads;
    if (result === undefined) return undefined;
    // The reply is the held message's, never that of whoever sent the trigger.
    const anonymous = withHeaders(trigger, {
      replyChannel: undefined,
      errorChannel: undefined,
      routingSlip: undefined,
    });
    const { payload, headers } = withMergedHeaders(result, () =>
      mergeHeaders([message, anonymous]),
    );
    return step.services.born(payload, { ...headers, ...replyRouting(message) });
  }

  async trigger(message: Message, signal: AbortSignal, receipt: Receipt): Promise<void> {
    const { step, options } = this;
    const key = await options.correlationStrategy(message.payload, message.headers);
    if (await this.#awaitHeld(requireKey(key, 'correlation key'), { message, receipt }, signal))
      return;
    if (signal.aborted) throw new LifecycleError('It stopped while the trigger waited.');
    const reason = `No message was held for the trigger with the key ${describeValue(key)} within ${options.timeout} ms.`;
    step.logger.warn({ messageId: message.headers.id }, `[${step.id}] ${reason}`);
    if (options.discard) await step.target(options.discard).send(message, receipt);
  }

  async #awaitTrigger(key: unknown, signal: AbortSignal): Promise<Seat | undefined> {
    const { heldMessages, triggers } = this.#meetings;
    const text = requireKey(key, 'correlation key');
    if (heldMessages.get(text)?.size)
      throw new MessageHandlingError(
        `A message with the key ${describeValue(key)} is already held.`,
      );
    const early = [...(triggers.get(text) ?? [])].find(({ line }) => line.size > 0);
    early?.line.serve(true);
    if (early) return taken(early);

    const line = new WaitingLine<Seat>(this.step.clock);
    heldMessages.set(text, line);
    const trigger = await line.wait(this.options.timeout, signal);
    if (heldMessages.get(text) === line) heldMessages.delete(text);
    return trigger;
  }

  async #awaitHeld(text: string, trigger: Seat, signal: AbortSignal): Promise<boolean> {
    const { heldMessages, triggers } = this.#meetings;
    const held = heldMessages.get(text);
    if (held?.size) return (held.serve(taken(trigger)), true);

    const waiting = triggers.get(text) ?? new Set();
    const entry = { ...trigger, line: new WaitingLine(this.step.clock) };
    triggers.set(text, waiting.add(entry));
    const met = await entry.line.wait(this.options.timeout, signal);
    if (waiting.delete(entry) && waiting.size === 0) triggers.delete(text);
    return met === true;
  }
}

export const barrier = stepType({
  name: 'barrier',
  replies: true,
  schema,
  create(options, step) {
    const controls = new Barrier(options, step);
    return {
      controls,
      handle: controls.sharingFate(
        step.perform(
          (message, { signal }, receipt) => controls.hold(message, signal, receipt),
          step.reply,
        ),
      ),
    };
  },
});

export const trigger = stepType({
  name: 'trigger',
  oneWay: true,
  schema: z.object({ barrierId: Option.name }),
  create({ barrierId }, step) {
    const { directory } = step.services;
    const prefixed = `${step.endpoint.flow.id}.${barrierId}`;
    const find = (): Barrier =>
      stepControls(directory.find(prefixed) ? prefixed : barrierId, ['barrier'], step.services);
    return {
      handle: step.perform(
        (message, { signal }, receipt) => find().trigger(message, signal, receipt),
        step.end,
      ),
    };
  },
});
