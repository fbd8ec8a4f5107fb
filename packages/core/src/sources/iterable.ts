import { z } from 'zod';
import { nextTurn } from '../delivery/activity.js';
import type { Pending, Sink } from '../delivery/sink.js';
import type { SourceType } from '../graph/definitions.js';
import { isMessage, type Message, messageOf } from '../messages/message.js';
import { logFailure } from '../runtime/logger.js';
import { feed, MESSAGES_PER_TURN } from './feed.js';
import type { ShortWay, SourceIntake } from './intake.js';
import { runtimeOf, type SourceRuntime } from './source-runtime.js';
import { Ticket } from './ticket.js';

type Items = Iterable<unknown> | AsyncIterable<unknown>;

/** How far an iterable has been read. A flow that is started again goes on from here. */
class Cursor {
  readonly isAsync: boolean;
  /** An array is read by index, which is much faster than its iterator. */
  readonly #array: readonly unknown[] | undefined;
  #index = 0;
  #iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined;
  /** An item that was asked for before a stop, and is still to be delivered. */
  #asked: Promise<IteratorResult<unknown>> | undefined;
  done = false;

  constructor(
    readonly items: Items,
    private readonly source: SourceRuntime,
  ) {
    this.isAsync = Symbol.asyncIterator in Object(items);
    this.#array = Array.isArray(items) ? items : undefined;
  }

  /** The next item of a synchronous iterable, or `undefined` at its end. */
  take(): unknown {
    const array = this.#array;
    if (array && this.#index < array.length) return array[this.#index++];
    const next = array ? undefined : (this.#open().next() as IteratorResult<unknown>);
    if (next && !next.done) return next.value;
    this.done = true;
    return undefined;
  }

  /** The next item of an asynchronous iterable, or `undefined` at its end or if the signal aborts. */
  next(signal: AbortSignal): Promise<unknown> {
    const asked = (this.#asked ??= Promise.resolve(this.#open().next()));
    return new Promise((resolve, reject) => {
      const giveUp = (): void => resolve(undefined);
      signal.addEventListener('abort', giveUp);
      const settle = (tell: () => void): void => {
        signal.removeEventListener('abort', giveUp);
        if (signal.aborted) return;
        this.#asked = undefined;
        tell();
      };
      asked.then(
        ({ done = false, value }) =>
          settle(() => {
            this.done = done;
            resolve(done ? undefined : value);
          }),
        (error: unknown) => settle(() => reject(error)),
      );
    });
  }

  /** Ends the iteration, without waiting: a generator does not end while it awaits something. */
  close(): void {
    const { id, intake, logger } = this.source;
    const iterator = this.done ? undefined : this.#iterator;
    this.done ||= iterator !== undefined;
    void this.#asked?.then(
      ({ done, value }) => (done ? undefined : intake.deliver({ payload: value })),
      () => undefined,
    );
    this.#asked = undefined;
    (async () => iterator?.return?.())().catch(
      logFailure(logger, `[${id}] The iterable did not close`),
    );
  }

  #open(): Iterator<unknown> | AsyncIterator<unknown> {
    const { items } = this;
    return (this.#iterator ??= this.isAsync
      ? (items as AsyncIterable<unknown>)[Symbol.asyncIterator]()
      : (items as Iterable<unknown>)[Symbol.iterator]());
  }
}

/** Feeds an iterable's items to a flow, one inline stretch after another. */
class Pump {
  readonly #intake: SourceIntake;
  /** Serves message after message, for as long as each is over when its send returns. */
  #spare: Ticket | undefined;
  /** How many more items this turn may take. */
  #left = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly source: SourceRuntime,
  ) {
    this.#intake = source.intake;
  }

  async run(): Promise<void> {
    if (!this.cursor.done)
      await feed(this.#intake, this.source.registrationActivity, () => this.#sendSome());
  }

  async #sendSome(): Promise<boolean> {
    const { cursor } = this;
    const intake = this.#intake;
    try {
      if (
        !cursor.isAsync &&
        intake.wiring.concurrency === 1 &&
        !this.source.services.ambient.scopeRequests
      ) {
        await (this.#burst() ?? (cursor.done ? undefined : nextTurn()));
      } else {
        const payload = cursor.isAsync ? await cursor.next(intake.signal) : cursor.take();
        if (payload !== undefined) await intake.dispatch({ payload });
      }
    } catch (error) {
      cursor.done = true;
      throw error;
    }
    return !cursor.done;
  }

  /** Sends items until one is not over inline, or it is time to let others run. */
  #burst(): Pending {
    const intake = this.#intake;
    const { wiring } = intake;
    const way = wiring.shortWay?.() ?? longWay(wiring.entrance());
    this.#left = MESSAGES_PER_TURN;
    for (let first; (first = this.#take());) {
      const ticket = (this.#spare ??= new Ticket(intake, first));
      const { receipt } = ticket;
      const pending = this.#sendWhileClean(first, ticket, way);
      if (pending === undefined && ticket.isClean) break;
      this.#spare = undefined;
      if (ticket.isOpen) intake.adopt(ticket);
      const rest = this.source.services.failures.run(() => pending, ticket.message, receipt);
      if (rest) return wiring.activity.track(rest);
      if (!intake.hasRoom) break;
    }
    return undefined;
  }

  /** The hot loop. It holds nothing rare, which would cost it a fifth of its speed. */
  #sendWhileClean(first: Message, ticket: Ticket, { run, counter }: ShortWay): Pending {
    const intake = this.#intake;
    const { gate } = intake.wiring;
    const { receipt } = ticket;
    for (let message: Message | undefined = first; message; message = this.#take()) {
      ticket.message = message;
      if (counter) counter.messages++;
      try {
        const pending = run(message.payload, message.headers, receipt, message);
        if (pending !== undefined || !ticket.isClean) return pending;
      } catch (error) {
        return Promise.reject(error as Error);
      }
      if (gate?.open === false || intake.halted) break;
    }
    return undefined;
  }

  /** The next message, unless the items or this turn are at their end. */
  #take(): Message | undefined {
    while (this.#left-- > 0 && !this.cursor.done) {
      const value = this.cursor.take();
      if (value !== undefined) return isMessage(value) ? value : this.#intake.messageOf(value);
    }
    return undefined;
  }
}

const longWay = (sink: Sink): ShortWay => ({
  run: (payload, headers, receipt, message = messageOf(payload, headers)) => sink(message, receipt),
  counter: undefined,
});

const isItems = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (Symbol.iterator in value || Symbol.asyncIterator in value);

export const iterableSource: SourceType<{ items: Items }> = {
  name: 'iterable',
  concurrency: 1,
  schema: z.object({
    items: z.custom<Items>(
      isItems,
      'expected a channel, a source, a producer, a function or an iterable',
    ),
  }),
  create({ items }, context) {
    const source = runtimeOf(context);
    const state = source.retained(() => ({
      cursor: new Cursor(items, source),
      close: () => state.cursor.close(),
    }));
    if (state.cursor.items !== items) {
      // The old iterable is its own until this source has taken over.
      const cursor = new Cursor(items, source);
      void source.intake.ready().then((live) => {
        if (!live) return undefined;
        state.close();
        return new Pump((state.cursor = cursor), source).run();
      });
    } else {
      void new Pump(state.cursor, source).run();
    }
    return {};
  },
};
