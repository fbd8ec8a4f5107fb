import type { z } from 'zod';
import type { Receipt } from '../delivery/receipt.js';
import type { MaybePromise } from '../delivery/sink.js';
import type { StepContext } from '../endpoints/step-context.js';
import { Option } from '../graph/option.js';
import { define, Spec } from '../graph/spec.js';
import type { Message } from '../messages/message.js';

/** One call of a step's work, as advice sees it. */
export interface Invocation<T = unknown> {
  readonly endpointId: string;
  readonly message: Message<T>;
  /** Aborts when outer advice gives up on the call, or the step stops. */
  readonly signal: AbortSignal;
  /** Runs the inner advice and the work, and resolves with the result. It may be called again. */
  proceed(changes?: { message?: Message<T>; signal?: AbortSignal }): Promise<unknown>;
}

/** An invocation with what only the runtime's own advice needs. */
export interface Work extends Invocation {
  readonly receipt: Receipt;
  proceed(changes?: {
    message?: Message;
    signal?: AbortSignal;
    receipt?: Receipt;
  }): Promise<unknown>;
}

export type Around = (work: Work) => unknown;

export interface AdviceType<Options = unknown> {
  readonly name: string;
  /** `work` wraps a step's own work; `flow` also wraps the inline flow after it. */
  readonly scope: 'work' | 'flow';
  /** It keeps state in a store, where that is found again by the step's id. */
  readonly stateful?: boolean;
  readonly schema: z.ZodType<Options>;
  /** Called for each step, so state is per step even if the spec is shared. */
  create(options: Options, step: StepContext): MaybePromise<Around>;
}

export interface AdviceDefinition {
  readonly type: AdviceType;
  readonly options: unknown;
}

/** Infers an advice type's options from its schema. */
export function adviceType<Options>(type: AdviceType<Options>): AdviceType<Options> {
  return type;
}

export const adviceOption = Option.nested<AdviceType>('advice');

/** The result of advice that has dealt with the message itself, so that its branch ends quietly. */
export const ENDED = Symbol('ended');

declare const payloadType: unique symbol;

/** Behaviour around a step that takes payloads of type `T`. */
export interface Advice<T = unknown> {
  [define](): AdviceDefinition;
  readonly [payloadType]?: (payload: T) => void;
}

/** The base of the specs that `Advices` makes. */
export abstract class AdviceSpec<T, Options extends object>
  extends Spec<Options>
  implements Advice<T>
{
  declare readonly [payloadType]?: (payload: T) => void;

  constructor(
    protected readonly type: AdviceType,
    options: Options,
  ) {
    super(options);
  }

  [define](): AdviceDefinition {
    return { type: this.type, options: this.options };
  }
}

type Call = Pick<Work, 'message' | 'receipt' | 'signal'>;

/** Nests work in advice, the first outermost. */
export function advise(
  arounds: readonly Around[],
  endpointId: string,
  work: (call: Call) => unknown,
): (call: Call) => Promise<unknown> {
  return arounds.reduceRight<(call: Call) => Promise<unknown>>(
    (inner, around) => async (call) =>
      await around({ ...call, endpointId, proceed: (changes) => inner({ ...call, ...changes }) }),
    async (call) => await work(call),
  );
}
