import { define, type Duration, type SourceDefinition, SourceSpec } from '@millrace/core';
import type { z } from 'zod';
import type { consumingOptions } from './backlog.js';

/** What all that work off a list or a stream have in common. */
export class RedisConsumingSpec<T, H, Options> extends SourceSpec<
  T,
  H,
  z.input<typeof consumingOptions> & Options
> {
  private readonly limits: SourceDefinition['endpoint'] = {};

  /** How many messages are worked on at once. An adapter's default is 1, which keeps their order. */
  concurrentConsumers(concurrency: number): this {
    return this.copy({ limits: { ...this.limits, concurrency } });
  }

  /** How many messages may be unacknowledged. 250 by default. It is the source's `maxUnsettled`. */
  prefetchCount(maxUnsettled: number): this {
    return this.copy({ limits: { ...this.limits, maxUnsettled } });
  }

  /** How long a consumer may be silent before others take over its messages. 30 s by default. */
  claimAfter(claimAfter: Duration): this {
    return this.copy({ options: { ...this.options, claimAfter } });
  }

  /** The stream to which a message goes after its last attempt. `<key>.dlq` by default. */
  deadLetterStream(deadLetterStream: string): this {
    return this.copy({ options: { ...this.options, deadLetterStream } });
  }

  override [define](): SourceDefinition {
    const definition = super[define]();
    return { ...definition, endpoint: { ...definition.endpoint, ...this.limits } };
  }
}
