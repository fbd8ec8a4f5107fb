import { define, type SourceDefinition, SourceSpec } from '@millrace/core';

interface Options {
  requestHeaders?: string[];
  raw?: boolean;
  deadLetterQueue?: string;
}

/** What all that take messages from a broker have in common. */
export class ReceivingSpec<T, H, More> extends SourceSpec<T, H, Options & More> {
  private readonly limits: SourceDefinition['endpoint'] = {};

  /** How many messages may be unacknowledged. It is the source's `maxUnsettled`, 250 by default. */
  prefetchCount(maxUnsettled: number): this {
    return this.limited({ maxUnsettled });
  }

  /** The headers that are taken from a message, besides the standard ones. None by default. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.common({ requestHeaders: patterns });
  }

  /** Gives the flow each body as a `Buffer`, whatever its content type. */
  rawPayload(raw = true): this {
    return this.common({ raw });
  }

  /** Where a message that cannot be handled goes. The queue `DLQ.<name>` by default. */
  deadLetterQueue(deadLetterQueue: string): this {
    return this.common({ deadLetterQueue });
  }

  override [define](): SourceDefinition {
    const definition = super[define]();
    return { ...definition, endpoint: { ...definition.endpoint, ...this.limits } };
  }

  protected limited(limits: SourceDefinition['endpoint']): this {
    return this.copy({ limits: { ...this.limits, ...limits } });
  }

  private common(changes: Options): this {
    return this.with(changes as Partial<Options & More>);
  }
}
