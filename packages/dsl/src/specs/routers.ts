import {
  builtIn,
  type ChannelRef,
  type Class,
  define,
  type MessageFunction,
  type StepDefinition,
} from '@millrace/core';
import type { SubFlow } from '../builder/base.js';
import type { OutputOf, SomeBuilder } from '../builder/types.js';
import { EndpointSpec } from './endpoint.js';

const { graph } = builtIn;

declare const rejoins: unique symbol;
declare const replies: unique symbol;

/** What a router's function gives. Numbers and booleans match by their string form. */
export type RouteKey = string | number | boolean | bigint;

/** The keys that can be mapped for a function that gives `K`. */
export type KeyOf<K extends RouteKey> = [K] extends [never]
  ? RouteKey
  : K | `${Exclude<K, string>}`;

/** A router's spec, whose sub-flows bring payloads of type `Out` back to the flow. */
export interface Rejoining<Out> {
  readonly [rejoins]: () => Out;
}

/** A recipient list whose recipients reply with payloads of type `Reply`. */
export interface Replying<Reply> {
  readonly [replies]: () => Reply;
}

/** What all routers share. */
export abstract class FanOutSpec<T, H, Out> extends EndpointSpec<T, H> implements Rejoining<Out> {
  declare readonly [rejoins]: () => Out;

  /** Takes the messages that no route does. Without a default, they fail. */
  defaultOutputChannel(channel: ChannelRef<T>): this {
    return this.with({ defaultOutput: graph.toTarget('route', channel, 'default') });
  }

  /** Numbers the copies, so that an aggregator can gather them. */
  applySequence(applySequence = true): this {
    return this.with({ applySequence });
  }

  /** Logs a route's failure and goes on, as if it had not been there. */
  ignoreSendFailures(ignoreSendFailures = true): this {
    return this.with({ ignoreSendFailures });
  }

  protected withDefault(flow: (flow: never) => unknown): never {
    return this.with({
      defaultOutput: this.toFlow('route', flow, { label: 'default', rejoins: true }),
    }) as never;
  }
}

interface Mapping {
  readonly key: unknown;
  readonly channel?: ChannelRef;
}

const labelOf = (key: unknown): string => (typeof key === 'function' ? key.name : String(key));

/** What routers with mappings share. */
export abstract class MappingSpec<T, H, Out> extends FanOutSpec<T, H, Out> {
  /** Goes before each channel name, mapped or not. */
  prefix(prefix: string): this {
    return this.with({ prefix });
  }

  /** Goes after each channel name, mapped or not. */
  suffix(suffix: string): this {
    return this.with({ suffix });
  }

  // Channels become targets only here, since a prefix may be given after their mappings.
  override [define](): StepDefinition {
    const {
      prefix = '',
      suffix = '',
      mappings = [],
    } = this.options as { prefix?: string; suffix?: string; mappings?: Mapping[] };
    const resolved = mappings.map(({ channel, ...mapping }) => {
      if (channel === undefined) return mapping;
      const target = graph.toTarget(
        'route',
        typeof channel === 'string' ? prefix + channel + suffix : channel,
        labelOf(mapping.key),
      );
      return { ...mapping, target, channel: graph.toDefinition(channel).name ?? '' };
    });
    return { ...super[define](), options: { ...this.options, mappings: resolved } };
  }

  protected withSubFlow(key: unknown, flow: (flow: never) => unknown): never {
    return this.adding('mappings', {
      key,
      target: this.toFlow('route', flow, { label: labelOf(key), rejoins: true }),
    }) as never;
  }
}

/** The options of a router whose keys are of type `K`. */
export class RouterSpec<T, H, K, Out = never> extends MappingSpec<T, H, Out> {
  /** Sends the messages with this key to a channel. They do not rejoin the flow. */
  channelMapping(key: K, channel: ChannelRef<T>): this {
    return this.adding('mappings', { key, channel });
  }

  /** Sends the messages with this key through a sub-flow. If that ends in a result, it rejoins the flow. */
  subFlowMapping<Built extends SomeBuilder>(
    key: K,
    flow: SubFlow<T, H, Built>,
  ): RouterSpec<T, H, K, Out | OutputOf<Built>> {
    return this.withSubFlow(key, flow);
  }

  /** Takes the messages that no route does. If it ends in a result, it rejoins the flow. */
  defaultSubFlowMapping<Built extends SomeBuilder>(
    flow: SubFlow<T, H, Built>,
  ): RouterSpec<T, H, K, Out | OutputOf<Built>> {
    return this.withDefault(flow);
  }

  /** Lets the messages that no route takes go on to the step after the router. */
  defaultOutputToParentFlow(): RouterSpec<T, H, K, Out | T> {
    return this.withDefault((flow) => flow);
  }

  /** Whether a key with no mapping is a channel's name. It is, unless there is a default output. */
  channelKeyFallback(channelKeyFallback: boolean): this {
    return this.with({ channelKeyFallback });
  }

  /** Whether a name that is no channel's is an error, as it is by default, or is skipped. */
  resolutionRequired(resolutionRequired: boolean): this {
    return this.with({ resolutionRequired });
  }
}

type Primitive<I> = [I] extends [never]
  ? never
  : I extends { valueOf(): infer P extends string | number | boolean | bigint }
    ? I extends Date
      ? I
      : P
    : I;
type Instance<T, C extends Class> = [Extract<T, Primitive<C['prototype']>>] extends [never]
  ? Primitive<C['prototype']>
  : Extract<T, Primitive<C['prototype']>>;

/** The options of a router whose keys are classes. If it `Narrows`, they are the payloads' own. */
export class TypeRouterSpec<T, H, Narrows extends boolean, Out = never> extends MappingSpec<
  T,
  H,
  Out
> {
  /** Sends the messages that match this class to a channel. They do not rejoin the flow. */
  channelMapping<C extends Class>(
    type: C,
    channel: ChannelRef<Narrows extends true ? Instance<T, C> : T>,
  ): this {
    return this.adding('mappings', { key: type, channel });
  }

  /** Sends the messages that match this class through a sub-flow. If that ends in a result, it rejoins. */
  subFlowMapping<C extends Class, Built extends SomeBuilder>(
    type: C,
    flow: SubFlow<Narrows extends true ? Instance<T, C> : T, H, Built>,
  ): TypeRouterSpec<T, H, Narrows, Out | OutputOf<Built>> {
    return this.withSubFlow(type, flow);
  }

  /** Takes the messages that no route does. If it ends in a result, it rejoins the flow. */
  defaultSubFlowMapping<Built extends SomeBuilder>(
    flow: SubFlow<T, H, Built>,
  ): TypeRouterSpec<T, H, Narrows, Out | OutputOf<Built>> {
    return this.withDefault(flow);
  }

  /** Lets the messages that no route takes go on to the step after the router. */
  defaultOutputToParentFlow(): TypeRouterSpec<T, H, Narrows, Out | T> {
    return this.withDefault((flow) => flow);
  }
}

/** The options of a recipient list. `Remote` is what its channels reply with in a scatter-gather. */
export class RecipientListSpec<T, H = unknown, Out = never, Remote = never>
  extends FanOutSpec<T, H, Out>
  implements Replying<Out | Remote>
{
  declare readonly [replies]: () => Out | Remote;

  /** Adds a channel, for the messages that `selector` accepts. They do not rejoin the flow. */
  recipient<Reply = unknown>(
    channel: ChannelRef<T>,
    selector?: MessageFunction<T, boolean, H>,
  ): RecipientListSpec<T, H, Out, Remote | Reply> {
    const { name } = graph.toDefinition(channel);
    return this.withRecipient({
      target: graph.toTarget('route', channel),
      selector,
      channel: name,
    });
  }

  /** Adds a sub-flow, for the messages that `selector` accepts. If it ends in a result, it rejoins. */
  recipientFlow<Built extends SomeBuilder>(
    flow: SubFlow<T, H, Built>,
  ): RecipientListSpec<T, H, Out | OutputOf<Built>, Remote>;
  recipientFlow<Built extends SomeBuilder>(
    selector: MessageFunction<T, boolean, H>,
    flow: SubFlow<T, H, Built>,
  ): RecipientListSpec<T, H, Out | OutputOf<Built>, Remote>;
  recipientFlow(first: (...args: never[]) => unknown, second?: (flow: never) => unknown): never {
    return this.withRecipient({
      target: this.toFlow('route', second ?? first, { rejoins: true }),
      selector: second && first,
    });
  }

  /** Takes the messages that no recipient does. If it ends in a result, it rejoins the flow. */
  defaultSubFlowMapping<Built extends SomeBuilder>(
    flow: SubFlow<T, H, Built>,
  ): RecipientListSpec<T, H, Out | OutputOf<Built>, Remote> {
    return this.withDefault(flow);
  }

  /** Lets the messages that no recipient takes go on to the step after the router. */
  defaultOutputToParentFlow(): RecipientListSpec<T, H, Out | T, Remote> {
    return this.withDefault((flow) => flow);
  }

  private withRecipient(recipient: object): never {
    return this.adding('recipients', recipient) as never;
  }
}
