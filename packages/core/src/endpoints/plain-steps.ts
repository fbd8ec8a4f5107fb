import type { Receipt } from '../delivery/receipt.js';
import { isThenable, type Outlet, type Pending, type Sink } from '../delivery/sink.js';
import type { ErrorClass, MessagingError } from '../errors/messaging-error.js';
import type { StepFunction } from '../graph/option.js';
import { Annotated } from '../messages/annotated.js';
import { isMessage, type Message, type MessageHeaders, messageOf } from '../messages/message.js';
import { type Counter, wanted } from '../runtime/probes.js';
import { withOwnCode } from './own-code.js';
import type { Continuation, StepContext } from './step-context.js';

/** An outlet that may lead straight to a plain step. */
export interface PlainOutlet extends Outlet {
  readonly plain?: PlainStep | undefined;
}

interface Behaviour {
  readonly kind: 'transform' | 'handle' | 'filter' | 'route';
  readonly callback: StepFunction<unknown, unknown>;
  /** Deals with any result. The short ways below only stand in for it on the common ones. */
  readonly then: Continuation<unknown>;
  /** Whether `undefined` from a handler, or `false` from a filter, just ends the branch. */
  readonly endsQuietly?: boolean;
  readonly routes?: ReadonlyMap<unknown, { readonly outlet: PlainOutlet }>;
  readonly Wrapper?: ErrorClass;
}

/** `message` is absent where no message has been made of the payload and headers. */
export type Run = (
  payload: unknown,
  headers: MessageHeaders,
  receipt: Receipt,
  message?: Message,
) => Pending;

/** After this many messages a step is worth code of its own. */
const BUSY_AFTER = 10_000;

/**
 * A step that is no more than its callback. Once it is busy, it hands its payload straight to the
 * next of its kind, and V8 can make one function of such a run. A probe, advice or a channel ends it.
 */
export class PlainStep {
  /** The short way, once there is one. */
  run: Run | undefined = undefined;
  #untilBusy = BUSY_AFTER;

  private constructor(
    readonly step: StepContext,
    readonly behaviour: Behaviour,
  ) {}

  static sink(step: StepContext, behaviour: Behaviour): Sink {
    const plain = new PlainStep(step, behaviour);
    const sink: Sink = (message, receipt) =>
      plain.run
        ? plain.run(message.payload, message.headers, receipt, message)
        : plain.#takeLongWay(message, receipt);
    return Object.assign(sink, { plain });
  }

  /** The plain step that a sink is, unless something has wrapped it. */
  static of(sink: Sink): PlainStep | undefined {
    return (sink as { plain?: PlainStep }).plain;
  }

  /** What the short way counts in. Without one, V8 drops the counting from its code. */
  get counter(): Counter | undefined {
    return wanted(this.step.endpoint.counter);
  }

  /** Forgets the short way, whose routes or counter have changed. */
  reset(): void {
    this.run = undefined;
    this.#untilBusy = BUSY_AFTER;
  }

  failure(
    error: unknown,
    payload: unknown,
    headers: MessageHeaders,
    message?: Message,
  ): MessagingError {
    return this.step.fail(error, message ?? messageOf(payload, headers), this.behaviour.Wrapper);
  }

  /** Whether an object is just the next payload. A handler's list may hold messages. */
  isPayload(result: object | null): boolean {
    return !(
      isThenable(result) ||
      isMessage(result) ||
      result instanceof Annotated ||
      (this.behaviour.kind === 'handle' && Array.isArray(result))
    );
  }

  finish(
    result: unknown,
    payload: unknown,
    headers: MessageHeaders,
    receipt: Receipt,
    message = messageOf(payload, headers),
  ): Pending {
    const { then, routes, Wrapper } = this.behaviour;
    if (isThenable(result)) return this.step.resume(result, then, message, receipt, Wrapper);
    const route = routes?.get(
      typeof result === 'boolean' || typeof result === 'number' ? String(result) : result,
    );
    return route ? route.outlet.send(message, receipt) : then(result, message, receipt);
  }

  /** The steps that follow go short with it, so that V8 learns nothing of the long way between them. */
  #shorten(): void {
    if (this.run) return;
    const { kind, routes } = this.behaviour;
    this.run = withOwnCode(SHORT_WAYS[kind], this);
    const branches = [...(routes?.values() ?? [])].slice(0, 2).map(({ outlet }) => outlet);
    for (const { plain } of [this.step.output as PlainOutlet, ...branches])
      if (plain) plain.#shorten();
  }

  #takeLongWay(message: Message, receipt: Receipt): Pending {
    const { callback } = this.behaviour;
    const { payload, headers } = message;
    this.step.endpoint.counter.messages++;
    if (--this.#untilBusy === 0) this.#shorten();
    let result: unknown;
    try {
      result = callback(payload, headers, this.step.scope);
    } catch (error) {
      throw this.failure(error, payload, headers, message);
    }
    return this.finish(result, payload, headers, receipt, message);
  }
}

// These are copied by their text, so they use nothing but their argument. Each is kept small and
// calls its callback itself, since V8 inlines only so much, and only from a site of its own.

function transforming(self: PlainStep): Run {
  const { callback, endsQuietly } = self.behaviour;
  const { id, scope } = self.step;
  const { counter } = self;
  const output: PlainOutlet = self.step.output;
  return (payload, headers, receipt, message) => {
    if (counter) counter.messages++;
    let result: unknown;
    try {
      result = callback(payload, headers, scope);
    } catch (error) {
      throw self.failure(error, payload, headers, message);
    }
    const next = output.plain?.run;
    if (result === undefined) {
      if (endsQuietly) return void (receipt.tally.endedAt = id);
    } else if (next && (typeof result !== 'object' || self.isPayload(result))) {
      return next(result, headers, receipt);
    }
    return self.finish(result, payload, headers, receipt, message);
  };
}

function filtering(self: PlainStep): Run {
  const { callback, endsQuietly } = self.behaviour;
  const { id, scope } = self.step;
  const { counter } = self;
  const output: PlainOutlet = self.step.output;
  return (payload, headers, receipt, message) => {
    if (counter) counter.messages++;
    let isKept: unknown;
    try {
      isKept = callback(payload, headers, scope);
    } catch (error) {
      throw self.failure(error, payload, headers, message);
    }
    const next = output.plain?.run;
    if (isKept === true && next) return next(payload, headers, receipt, message);
    if (isKept !== false || !endsQuietly)
      return self.finish(isKept, payload, headers, receipt, message);
    if (counter) counter.filtered++;
    return void (receipt.tally.endedAt = id);
  };
}

function routing(self: PlainStep): Run {
  const { callback, routes } = self.behaviour;
  const { scope } = self.step;
  const { counter } = self;
  // Most routers have two routes, which spare the look-up and get a call site each.
  const [[keyA, a] = [], [keyB, b] = []] = routes ?? [];
  return (payload, headers, receipt, message) => {
    if (counter) counter.messages++;
    let key: unknown;
    try {
      key = callback(payload, headers, scope);
    } catch (error) {
      throw self.failure(error, payload, headers, message);
    }
    let next: Run | undefined;
    if (key === keyA && (next = a?.outlet.plain?.run))
      return next(payload, headers, receipt, message);
    if (key === keyB && (next = b?.outlet.plain?.run))
      return next(payload, headers, receipt, message);
    next = routes?.get(key)?.outlet.plain?.run;
    return next
      ? next(payload, headers, receipt, message)
      : self.finish(key, payload, headers, receipt, message);
  };
}

const SHORT_WAYS = {
  transform: transforming,
  handle: transforming,
  filter: filtering,
  route: routing,
};
