import { z } from 'zod';
import type { Receipt } from '../delivery/receipt.js';
import {
  andThen,
  attempt,
  ignore,
  type MaybePromise,
  type Outlet,
  type Pending,
} from '../delivery/sink.js';
import type { StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { ContentError } from '../errors/errors.js';
import { Option, type WorkScope } from '../graph/option.js';
import { Annotated } from '../messages/annotated.js';
import {
  type HeadersInit,
  isMessage,
  type Message,
  messageOf,
  type MessageHeaders,
} from '../messages/message.js';
import { pushSequence } from '../messages/sequence.js';
import type { ComponentContext } from '../runtime/component.js';
import { BadPart, type Parts, partsOf } from './parts.js';

/** A way to split that an adapter brings. */
export interface SplitterType<Options = unknown> {
  readonly name: string;
  readonly schema: z.ZodType<Options>;
  /** Whether parts are numbered, unless the flow says. They are by default. */
  readonly applySequence?: boolean;
  /**
   * Returns the function that gives a message's parts: an iterable, an async iterable or `Batches`.
   * A part is a payload, one made by `annotate`, or a `BadPart`.
   */
  create(
    options: Options,
    context: ComponentContext,
  ): MaybePromise<(message: Message, scope: WorkScope) => unknown>;
}

export interface SplitterDefinition {
  readonly kind: 'splitter';
  readonly type: SplitterType;
  readonly options: unknown;
}

const schema = z
  .object({
    callback: Option.work().optional(),
    splitter: Option.nested<SplitterType>('a splitter').optional(),
    delimiters: z.string().min(1).optional(),
    applySequence: z.boolean().optional(),
    discard: Option.target.optional(),
  })
  .refine(
    (o) => !(o.delimiters && (o.callback ?? o.splitter)),
    'delimiters cannot accompany a function or a splitter',
  );

const NOTHING = Symbol('nothing');

/** One message on its way out as parts. */
class Splitting {
  /** Whether there has been a part, even a bad one. */
  any = false;
  readonly #shared: HeadersInit;
  #count = 0;
  /** With no size known, a part waits here until the next shows that it is not the last. */
  #ahead: unknown = NOTHING;
  #failedDownstream = false;

  constructor(
    private readonly step: StepContext,
    private readonly input: Message,
    private readonly receipt: Receipt,
    private readonly numbered: boolean,
    private readonly size: number,
  ) {
    const inherited = step.inherited(input);
    this.#shared = numbered ? pushSequence(inherited) : inherited;
  }

  run(parts: Parts): Pending {
    return attempt(
      () =>
        'items' in parts
          ? this.#sendAll(parts.items[Symbol.iterator]())
          : this.#sendBatches(parts.batches),
      () => this.#flush(true),
      (error) => {
        if (this.#failedDownstream) throw error;
        // The part that was read before the failure is as good as those before it.
        return andThen(this.#flush(false), () => {
          throw this.step.fail(error, this.input);
        });
      },
    );
  }

  async #sendBatches(batches: AsyncIterable<Iterable<unknown>>): Promise<void> {
    for await (const batch of batches) {
      const pending = this.#sendAll(batch[Symbol.iterator]());
      if (pending) await pending;
    }
  }

  #sendAll(iterator: Iterator<unknown>): Pending {
    const first = this.#sendInline(iterator);
    return first && this.#resume(first, iterator);
  }

  async #resume(first: Promise<void>, iterator: Iterator<unknown>): Promise<void> {
    for (let pending: Pending = first; pending; pending = this.#sendInline(iterator)) {
      try {
        await pending;
      } catch (error) {
        this.#abandon(iterator, error);
      }
    }
  }

  /** Sends parts until one is not over inline. */
  #sendInline(iterator: Iterator<unknown>): Pending {
    for (let next = iterator.next(); !next.done; next = iterator.next()) {
      try {
        const pending = this.#take(next.value);
        if (pending) return pending;
      } catch (error) {
        this.#abandon(iterator, error);
      }
    }
    return undefined;
  }

  #abandon(iterator: Iterator<unknown>, error: unknown): never {
    this.#failedDownstream = true;
    iterator.return?.();
    throw error;
  }

  #take(item: unknown): Pending {
    if (item === undefined) return undefined;
    this.any = true;
    if (item instanceof BadPart) return this.#report(item);
    if (!this.numbered || this.size > 0) return this.#send(item, this.size);
    const previous = this.#ahead;
    this.#ahead = item;
    return previous === NOTHING ? undefined : this.#send(previous, 0);
  }

  #flush(isLast: boolean): Pending {
    return this.#ahead === NOTHING
      ? undefined
      : this.#send(this.#ahead, isLast ? this.#count + 1 : 0);
  }

  #send(item: unknown, sequenceSize: number): Pending {
    const { step, numbered } = this;
    const { settings, clock } = step.services;
    const hasHeaders = item instanceof Annotated || isMessage(item);
    // `assign` is several times faster than spreading two objects.
    const headers: Record<string, unknown> = Object.assign(
      {},
      this.#shared,
      hasHeaders ? (item.headers as HeadersInit) : undefined,
    );
    if (numbered) {
      if (hasHeaders) {
        const { correlationId, sequenceRun, sequenceDetails } = this.#shared;
        Object.assign(
          headers,
          { correlationId, sequenceRun },
          (sequenceDetails ?? headers.sequenceDetails) && { sequenceDetails },
        );
      }
      headers.sequenceNumber = ++this.#count;
      headers.sequenceSize = sequenceSize;
    }
    headers.id = settings.idGenerator();
    headers.timestamp = clock.now();
    return step.emit(
      messageOf(hasHeaders ? item.payload : item, headers as MessageHeaders),
      this.input,
      this.receipt,
    );
  }

  #report({ error: cause, payload, headers }: BadPart): Pending {
    const { step, receipt } = this;
    const part = step.services.born(payload, { ...step.inherited(this.input), ...headers });
    const error = step.fail(cause, part, ContentError);
    const fail = (thrown: unknown): undefined => void receipt.report(step.fail(thrown, part), true);
    return attempt(() => step.raise(error, part, receipt), ignore, fail);
  }
}

function cutAt(delimiters: string): (message: Message) => unknown {
  const pattern = new RegExp(`[${delimiters.replace(/[\\\]^-]/g, '\\$&')}]`, 'u');
  return ({ payload }) =>
    typeof payload === 'string' ? payload.split(pattern).filter((piece) => piece !== '') : payload;
}

async function workOf(
  { callback, splitter, delimiters }: z.output<typeof schema>,
  step: StepContext,
): Promise<(message: Message, scope: WorkScope) => unknown> {
  if (splitter) return splitter.type.create(splitter.options, step);
  if (callback) return ({ payload, headers }, scope) => callback(payload, headers, scope);
  return delimiters ? cutAt(delimiters) : ({ payload }) => payload;
}

export const split = stepType({
  name: 'split',
  replies: true,
  schema,
  async create(options, step) {
    const numbered = options.applySequence ?? options.splitter?.type.applySequence ?? true;
    const discards: Outlet | undefined = options.discard && step.target(options.discard);
    const work = await workOf(options, step);

    return {
      handle: step.perform(
        (message, scope) => work(message, scope),
        (result, message, receipt) => {
          const parts = partsOf(result);
          const splitting = new Splitting(step, message, receipt.pin(), numbered, parts.size);
          return andThen(splitting.run(parts), (): Pending => {
            if (splitting.any) return undefined;
            return discards ? discards.send(message, receipt) : step.nothing(message, receipt);
          });
        },
      ),
    };
  },
});
