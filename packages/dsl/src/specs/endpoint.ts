import {
  type Advice,
  builtIn,
  define,
  type StepDefinition,
  type StepType,
  type TransactionManager,
  TransactionSpec,
} from '@millrace/core';
import { type Branch, configured } from '../builder/base.js';
import type { Configure } from '../builder/types.js';
import { ComponentSpec, type Gathered } from './component.js';

/** The options of every step. It takes payloads of type `T` with the headers `H`. */
export class EndpointSpec<T, H = unknown> extends ComponentSpec<H> {
  constructor(
    private readonly type: StepType,
    options: Gathered,
    branch: Branch,
  ) {
    super(options, branch);
  }

  /** Its rank among the subscribers of its channel, lowest first. */
  order(order: number): this {
    return this.withEndpoint({ order });
  }

  /** Wraps the step's own work. The first listed is outermost. */
  advice(...advice: Advice<T>[]): this {
    return this.withEndpoint({
      advice: [...(this.endpoint.advice ?? []), ...advice.map((each) => each[define]())],
    });
  }

  /**
   * Runs the step's work in a transaction, inside any advice listed before. With `wholeFlow`, the
   * transaction also covers the steps after it, up to the next hand-off.
   */
  transactional(manager: TransactionManager, hooks?: Configure<TransactionSpec<T, H>>): this;
  transactional(
    manager: TransactionManager,
    wholeFlow: boolean,
    hooks?: Configure<TransactionSpec<T, H>>,
  ): this;
  transactional(
    manager: TransactionManager,
    second?: boolean | Configure<TransactionSpec<T, H>>,
    third?: Configure<TransactionSpec<T, H>>,
  ): this {
    const type = second === true ? builtIn.advice.transactionalFlow : builtIn.advice.transactional;
    const options = builtIn.graph.optionsOf(
      configured(new TransactionSpec({ manager }), typeof second === 'function' ? second : third),
    );
    return this.advice({ [define]: () => ({ type, options }) });
  }

  [define](): StepDefinition {
    return { kind: 'step', type: this.type, options: this.options, endpoint: this.endpoint };
  }
}

/** The options of a step that has a result. */
export class ReplyingSpec<T, H = unknown> extends EndpointSpec<T, H> {
  /** Whether having no result is an error. It is only for a transformer, by default. */
  requiresReply(requiresReply = true): this {
    return this.withEndpoint({ requiresReply });
  }

  /** Patterns of the request's headers that the result does not inherit. */
  notPropagatedHeaders(...patterns: string[]): this {
    return this.withEndpoint({ notPropagatedHeaders: patterns });
  }
}
