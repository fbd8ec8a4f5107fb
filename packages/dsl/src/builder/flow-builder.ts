import { builtIn, type Chain, type IntegrationFlow } from '@millrace/core';
import { CorrelatingOperators } from './correlating-operators.js';

/**
 * An operator of your own, or a reusable part of a flow, for `pipe`. It takes payloads of type `T`
 * with the headers `Needs`, and gives payloads of type `R` with the headers `Adds` as well.
 *
 * @example
 * const trimmed: Operator<string, string> = (flow) => flow.transform((text) => text.trim());
 */
export type Operator<T, R, Needs = unknown, Adds = unknown> = <In, H extends Needs>(
  flow: FlowBuilder<In, T, H>,
) => FlowBuilder<In, R, H & Adds>;

/**
 * A flow under construction. It takes payloads of type `In`, and at this point they are of type `T`
 * and have the headers `H`. It never changes, so a half-built flow can be reused.
 */
export class FlowBuilder<in In, in out T, in out H = unknown> extends CorrelatingOperators<
  In,
  T,
  H
> {
  /** Applies an operator of your own, or a reusable part of a flow. */
  pipe<Result>(operator: (flow: FlowBuilder<In, T, H>) => Result): Result {
    return operator(this);
  }

  /** Finishes the flow. The result holds no state, and can be registered any number of times. */
  get(): IntegrationFlow<In, T> {
    return new builtIn.graph.FlowGraph(this.chain);
  }

  protected create(chain: Chain | undefined): FlowBuilder<never, never, never> {
    return new FlowBuilder(chain);
  }
}
