import type { ChannelRef, Duration, MessageFunction, RoutingSlipStrategy } from '@millrace/core';
import { EndpointSpec } from './endpoint.js';

/** A computed header is absent where its function gives `undefined`. */
export type Computed<Name extends string, Value> = undefined extends Value
  ? Partial<Record<Name, Value>>
  : Record<Name, Value>;

/** The options of `enrichHeaders`, which so far adds the headers `Added`. */
export class HeaderEnricherSpec<T, H = unknown, out Added = unknown> extends EndpointSpec<T, H> {
  declare private readonly added?: Added;

  /** Sets a header to a constant. */
  header<Name extends string, Value>(
    name: Name,
    value: Value,
    overwrite?: boolean,
  ): HeaderEnricherSpec<T, H, Added & Record<Name, Value>> {
    return this.adding('headers', { name, compute: () => value, overwrite }) as never;
  }

  /** Sets several headers to constants. */
  headers<More extends Record<string, unknown>>(
    headers: More,
    overwrite?: boolean,
  ): HeaderEnricherSpec<T, H, Added & More> {
    return this.adding(
      'headers',
      ...Object.entries(headers).map(([name, value]) => ({
        name,
        compute: () => value,
        overwrite,
      })),
    ) as never;
  }

  /** Computes a header from the message as it came. */
  headerFunction<Name extends string, Value>(
    name: Name,
    compute: MessageFunction<T, Value, H>,
    overwrite?: boolean,
  ): HeaderEnricherSpec<T, H, Added & Computed<Name, Value>> {
    return this.adding('headers', { name, compute, overwrite }) as never;
  }

  /** Sets the channels that the message visits, each time that a flow ends with it. */
  routingSlip(...path: (ChannelRef | RoutingSlipStrategy)[]): this {
    return this.adding('headers', {
      name: 'routingSlip',
      compute: () => ({ path, position: 0 }),
      overwrite: true,
    });
  }

  /** Whether headers that the message has are replaced. They are not by default. */
  defaultOverwrite(defaultOverwrite = true): this {
    return this.with({ defaultOverwrite });
  }

  /** Whether a computed `undefined` is ignored, as it is by default, or removes the header. */
  shouldSkipNulls(shouldSkipNulls: boolean): this {
    return this.with({ shouldSkipNulls });
  }

  /**
   * Swaps a waiting caller's channels for names, which survive serialisation. A name lasts for
   * `timeToLive`, a minute by default, or with `removeOnGet` for one use.
   */
  headerChannelsToString(
    timeToLive?: Duration,
    { removeOnGet }: { removeOnGet?: boolean } = {},
  ): this {
    return this.with({ channelNames: { timeToLive, removeOnGet } });
  }
}

/** The options of a header filter. */
export class HeaderFilterSpec<T, H = unknown> extends EndpointSpec<T, H> {
  /** Whether `*` in a name stands for any text. It does by default. */
  patternMatch(patternMatch: boolean): this {
    return this.with({ patternMatch });
  }
}
