import {
  builtIn,
  type ChannelLike,
  define,
  type MessageFunction,
  type MessageHeaders,
  type SplitterLike,
  type StepFunction,
  type WorkScope,
} from '@millrace/core';
import { FilterSpec, SplitSpec } from '../specs/filter-and-split.js';
import {
  type KeyOf,
  RecipientListSpec,
  type Rejoining,
  type RouteKey,
  RouterSpec,
  TypeRouterSpec,
} from '../specs/routers.js';
import type { FlowBuilder } from './flow-builder.js';
import { TransformingOperators } from './transforming-operators.js';
import type { Configure, HeadersOf, ItemOf, PartOf, PayloadOf } from './types.js';

const { steps } = builtIn;

type Routing<K> = K | ChannelLike | null | undefined | readonly Routing<K>[];

/** The operators that decide where a message goes. */
export abstract class RoutingOperators<In, T, H> extends TransformingOperators<In, T, H> {
  /** Passes on the messages that a function accepts. A type guard narrows the payload. */
  filter<Kept extends T>(
    guard: (payload: T, headers: MessageHeaders & H, scope: WorkScope) => payload is Kept,
    configure?: Configure<FilterSpec<T, H, Exclude<T, Kept> extends never ? T : Exclude<T, Kept>>>,
  ): FlowBuilder<In, Kept, H>;
  filter(
    selector: StepFunction<T, boolean, H>,
    configure?: Configure<FilterSpec<T, H>>,
  ): FlowBuilder<In, T, H>;
  filter(callback: unknown, configure?: (spec: never) => unknown): never {
    return this.step(FilterSpec, steps.filter, { callback }, configure);
  }

  /** Sends one message for each part that an adapter's splitter finds, such as lines or rows. */
  split<Part, Added>(
    splitter: SplitterLike<T, Part, Added>,
    configure?: Configure<SplitSpec<T, H>>,
  ): FlowBuilder<In, Part, H & Added>;
  /**
   * Sends one message for each part of the payload, or of a function's result. Iterables and streams
   * are read lazily. To set options without a function, give `undefined` in its place.
   *
   * @example
   * flow.split((order) => order.items);
   */
  split<R>(
    parts: (payload: T, headers: MessageHeaders & H, scope: WorkScope) => R,
    configure?: Configure<SplitSpec<T, H>>,
  ): FlowBuilder<In, ItemOf<PartOf<PayloadOf<R>>>, H & HeadersOf<PartOf<Awaited<R>>>>;

  split(
    parts?: undefined,
    configure?: Configure<SplitSpec<T, H>>,
  ): FlowBuilder<In, ItemOf<PartOf<T>>, H>;
  split(parts?: unknown, configure?: Configure<SplitSpec<T, H>>): never {
    const options =
      define in Object(parts)
        ? { splitter: (parts as SplitterLike<T, unknown>)[define]() }
        : { callback: parts };
    return this.step(SplitSpec, steps.split, options, configure);
  }

  /**
   * Sends each message where its key is mapped. Sub-flows that end in a result rejoin the flow.
   *
   * @example
   * flow.route((item) => item.kind, (r) => r
   *   .subFlowMapping('hot', (f) => f.handle(brew))
   *   .channelMapping('iced', 'icedDrinks'));
   */
  route<K extends RouteKey = never, Out = never>(
    key: MessageFunction<T, Routing<K>, H>,
    configure?: Configure<RouterSpec<T, H, KeyOf<NoInfer<K>>>, Rejoining<Out>>,
  ): FlowBuilder<In, Out, H> {
    return this.step(RouterSpec, steps.route, { by: key }, configure);
  }

  /** Routes by the value of one header. */
  routeByHeader<Name extends string, Out = never>(
    name: Name,
    configure?: Configure<
      RouterSpec<T, H, Name extends keyof H ? KeyOf<Extract<H[Name], RouteKey>> : RouteKey>,
      Rejoining<Out>
    >,
  ): FlowBuilder<In, Out, H> {
    return this.step(
      RouterSpec,
      steps.route,
      { by: (_: unknown, headers: MessageHeaders) => headers[name] },
      configure,
    );
  }

  /** Routes by the mapped class that is nearest in the payload's ancestry. */
  routeByPayloadType<Out = never>(
    configure: Configure<TypeRouterSpec<T, H, true>, Rejoining<Out>>,
  ): FlowBuilder<In, Out, H> {
    return this.step(TypeRouterSpec, steps.route, { by: 'payloadType' }, configure);
  }

  /** Routes an error by its deepest cause that is of a mapped class. */
  routeByException<Out = never>(
    configure: Configure<TypeRouterSpec<T, H, false>, Rejoining<Out>>,
  ): FlowBuilder<In, Out, H> {
    return this.step(TypeRouterSpec, steps.route, { by: 'errorType' }, configure);
  }

  /** Sends each message to every recipient that accepts it, in the order they are listed. */
  routeToRecipients<Out = never>(
    configure: Configure<RecipientListSpec<T, H>, Rejoining<Out>>,
  ): FlowBuilder<In, Out, H> {
    return this.step(RecipientListSpec, steps.recipientList, {}, configure);
  }
}
