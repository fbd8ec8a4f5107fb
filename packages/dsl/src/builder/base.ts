import {
  builtIn,
  type Chain,
  type Definition,
  define,
  type LinkType,
  MessagingError,
  type StepDefinition,
  type StepType,
  type Target,
} from '@millrace/core';
import type { FlowBuilder } from './flow-builder.js';
import type { flowTypes, SomeBuilder } from './types.js';

/** Builds a sub-flow, or a part of a flow, that takes payloads of type `T`. */
export type SubFlow<T, H = unknown, Built extends SomeBuilder = SomeBuilder> = (
  flow: FlowBuilder<T, T, H>,
) => Built;

/** Makes the target for a sub-flow. Specs get it from their builder, which they cannot import. */
export type Branch = (
  type: LinkType,
  subFlow: SubFlow<never, never>,
  details?: { label?: string; rejoins?: boolean },
) => Target;

/** A step's spec, as its builder sees it. */
export interface StepSpec {
  [define](): StepDefinition;
}

export type StepSpecClass = new (type: StepType, options: never, branch: Branch) => StepSpec;

/** A chain of steps, which never changes: each operator returns a new builder. */
export abstract class BuilderBase<In, T, H> {
  declare readonly [flowTypes]?: {
    readonly in: (payload: In) => void;
    readonly out: T;
    readonly headers: H;
  };

  constructor(protected readonly chain: Chain | undefined) {}

  /** The way to build sub-flows, for the spec of a source. */
  static branchOf(builder: BuilderBase<never, unknown, unknown>): Branch {
    return builder.branch;
  }

  protected abstract create(chain: Chain | undefined): FlowBuilder<never, never, never>;

  /** The operators declare the types, so here a builder can be of any. */
  protected append(definition: Definition, previous = this.chain): never {
    return this.create({ definition, origin: new builtIn.graph.Origin(), previous }) as never;
  }

  /** Adds a step, with the options that `configure` sets on its spec. */
  protected step(
    Spec: StepSpecClass,
    type: StepType,
    options: object,
    configure?: (spec: never) => unknown,
  ): never {
    return this.append(
      configured(new Spec(type, options as never, this.branch), configure)[define](),
    );
  }

  protected get branch(): Branch {
    return (type, subFlow, details) => {
      const built: unknown = subFlow(this.create(undefined));
      if (built instanceof BuilderBase) return new builtIn.graph.Target(type, built.chain, details);
      throw new MessagingError(
        'A function that builds a sub-flow must return its builder, without get().',
        { code: 'INVALID_FLOW' },
      );
    };
  }
}

/** A spec after a user's function has set its options. */
export function configured<S>(spec: S, configure: ((spec: never) => unknown) | undefined): S {
  if (configure === undefined) return spec;
  const result = configure(spec as never);
  builtIn.graph.optionsOf(result as never);
  return result as S;
}
