import type { Receipt } from '../delivery/receipt.js';
import { isThenable, type Outlet, type Pending, type Sink } from '../delivery/sink.js';
import type { ErrorClass } from '../errors/messaging-error.js';
import type { StepFunction } from '../graph/option.js';
import { Annotated } from '../messages/annotated.js';
import { isMessage, type Message, messageOf } from '../messages/message.js';
import type { Continuation, StepContext } from './step-context.js';

/** An outlet that may lead straight to a plain step. */
export interface PlainOutlet extends Outlet {
  readonly plain?: PlainStep | undefined;
}

interface Behaviour {
  readonly kind: 'transform' | 'handle' | 'filter' | 'route';
  readonly callback: StepFunction<unknown, unknown>;
  /** Deals with any result. The loop below is only a shorter way for the common ones. */
  readonly then: Continuation<unknown>;
  /** Whether `undefined` from a handler, or `false` from a filter, just ends the branch. */
  readonly endsQuietly?: boolean;
  readonly routes?: ReadonlyMap<unknown, { readonly outlet: PlainOutlet }>;
  readonly Wrapper?: ErrorClass;
}

/**
 * A step that is no more than its callback. A run of them is worked off in one loop, with no call
 * from step to step and no message between them. A probe, advice or a channel ends the run.
 */
export class PlainStep {
  private readonly output: PlainOutlet;
  // Copied, so that the loop finds the same fields in the same places for every kind of step.
  private readonly kind;
  private readonly callback;
  private readonly endsQuietly;
  private readonly routes;
  /** Its result is a reply, whose way depends on the request. */
  private readonly isLast;

  private constructor(
    private readonly step: StepContext,
    private readonly behaviour: Behaviour,
  ) {
    this.output = step.output;
    this.kind = behaviour.kind;
    this.callback = behaviour.callback;
    this.endsQuietly = behaviour.endsQuietly ?? false;
    this.routes = behaviour.routes;
    this.isLast = step.endpoint.replies !== undefined;
  }

  static sink(step: StepContext, behaviour: Behaviour): Sink {
    const plain = new PlainStep(step, behaviour);
    const sink: Sink = (message, receipt) => PlainStep.run(plain, message, receipt);
    return Object.assign(sink, { plain });
  }

  /** The plain step that a sink is, unless something has wrapped it. */
  static of(sink: Sink): PlainStep | undefined {
    return (sink as { plain?: PlainStep }).plain;
  }

  private static run(first: PlainStep, given: Message, receipt: Receipt): Pending {
    const { headers } = given;
    let { payload } = given;
    let message: Message | undefined = given;
    for (let current = first; ;) {
      const { kind, callback, step } = current;
      let result: unknown;
      try {
        result = callback(payload, headers, step.scope);
      } catch (error) {
        throw step.fail(error, message ?? messageOf(payload, headers), current.behaviour.Wrapper);
      }

      let outlet: PlainOutlet | undefined;
      if (kind === 'filter') {
        if (result === true) outlet = current.output;
        else if (result === false && current.endsQuietly)
          return void (receipt.tally.endedAt = step.id);
      } else if (kind === 'route') {
        outlet = current.routes?.get(
          typeof result === 'boolean' || typeof result === 'number' ? String(result) : result,
        )?.outlet;
      } else if (result === undefined) {
        if (current.endsQuietly) return void (receipt.tally.endedAt = step.id);
      } else if (!current.isLast && (typeof result !== 'object' || isPayload(result, kind))) {
        outlet = current.output;
        payload = result;
        message = undefined;
      }

      if (outlet?.plain) current = outlet.plain;
      else if (outlet) return outlet.send(message ?? messageOf(payload, headers), receipt);
      else return current.finish(result, message ?? messageOf(payload, headers), receipt);
    }
  }

  private finish(result: unknown, message: Message, receipt: Receipt): Pending {
    const { then, Wrapper } = this.behaviour;
    return isThenable(result)
      ? this.step.resume(result, then, message, receipt, Wrapper)
      : then(result, message, receipt);
  }
}

/** A handler's list may hold messages, which are sent one by one. */
function isPayload(result: unknown, kind: Behaviour['kind']): boolean {
  return !(
    isThenable(result) ||
    isMessage(result) ||
    result instanceof Annotated ||
    (kind === 'handle' && Array.isArray(result))
  );
}
