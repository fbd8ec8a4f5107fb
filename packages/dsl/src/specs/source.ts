import { builtIn, define, type Duration, type SourceDefinition, Spec } from '@millrace/core';
import { type Branch, configured } from '../builder/base.js';
import type { Configure } from '../builder/types.js';
import { ComponentSpec, type Gathered } from './component.js';

/** How often a source delivers a failing message before it parks it, and how long it pauses. */
export class RedeliverySpec extends Spec<Gathered> {
  /** Attempts in all. 3 by default. */
  maxAttempts(maxAttempts: number): this {
    return this.with({ maxAttempts });
  }

  /** The same pause each time. */
  fixedBackoff(pause: Duration): this {
    return this.exponentialBackoff(pause, 1, pause);
  }

  /** A pause that grows with each attempt, up to `max`. */
  exponentialBackoff(initial: Duration, multiplier = 2, max: Duration = Infinity): this {
    return this.with({ backoff: { initial, multiplier, max } });
  }

  /** The share of each pause, from 0 to 1, that chance may take off it. */
  jitter(jitter: number): this {
    return this.with({ jitter });
  }
}

/** The options of the source that a flow starts from. */
export class SourceEndpointSpec<H = unknown> extends ComponentSpec<H> {
  constructor(
    private readonly source: SourceDefinition,
    branch: Branch,
  ) {
    super({}, branch, source.endpoint);
  }

  /** The most messages whose work has not ended. The source then waits. 10,000 for most sources. */
  maxUnsettled(maxUnsettled: number): this {
    return this.withEndpoint({ maxUnsettled });
  }

  /** How many messages run their inline work at once. With 1, they keep their order. */
  concurrency(concurrency: number): this {
    return this.withEndpoint({ concurrency });
  }

  /** How a failed message is delivered again. By default twice more, after about 250 and 500 ms. */
  redelivery(configure: Configure<RedeliverySpec>): this {
    return this.withEndpoint({
      redelivery: builtIn.graph.optionsOf(configured(new RedeliverySpec({}), configure)),
    });
  }

  [define](): SourceDefinition {
    return { ...this.source, endpoint: this.endpoint };
  }
}
