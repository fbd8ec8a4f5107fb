import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  builtIn,
  type ChannelRef,
  define,
  type HandlerLike,
  type StepFunction,
  type Store,
} from '@millrace/core';
import { ReplyingSpec } from '../specs/endpoint.js';
import { ClaimCheckOutSpec, EnricherSpec, GatewayStepSpec } from '../specs/enricher.js';
import { HeaderEnricherSpec, HeaderFilterSpec } from '../specs/headers.js';
import type { SubFlow } from './base.js';
import { ChannelOperators } from './channel-operators.js';
import type { FlowBuilder } from './flow-builder.js';
import type {
  Configure,
  HeadersOf,
  OutputOf,
  PayloadOf,
  ReplyOf,
  SomeBuilder,
  With,
} from './types.js';

const { steps, graph } = builtIn;

/** A callback whose result is inferred as it is written, promise and all. */
type Callback<T, H, R> = (...args: Parameters<StepFunction<T, R, H>>) => R;

/** The operators that do work on a message, or change it. */
export abstract class TransformingOperators<In, T, H> extends ChannelOperators<In, T, H> {
  /**
   * Replaces the payload with a function's result, which there must be.
   *
   * @example
   * flow.transform((order) => order.total);
   */
  transform<R>(
    transformer: Callback<T, H, R>,
    configure?: Configure<ReplyingSpec<T, H>>,
  ): FlowBuilder<In, PayloadOf<R>, H & HeadersOf<R>> {
    return this.step(ReplyingSpec, steps.transform, { callback: transformer }, configure);
  }

  /** Checks the payload against a zod schema, or any Standard Schema, and goes on with its output. */
  validate<Schema extends StandardSchemaV1>(
    schema: Schema,
    configure?: Configure<ReplyingSpec<T, H>>,
  ): FlowBuilder<In, StandardSchemaV1.InferOutput<Schema>, H> {
    return this.step(ReplyingSpec, steps.validate, { schema }, configure);
  }

  // First, since the compiler types an adapter's own callbacks under the first overload that it tries.
  /** Sends each message to an outbound adapter, or to a gateway whose reply is the next payload. */
  handle<Out, Added>(
    adapter: HandlerLike<T, Out, Added>,
    configure?: Configure<ReplyingSpec<T, H>>,
  ): FlowBuilder<In, Out, H & Added>;
  /**
   * Calls a function. Its result is the next payload;
   * `undefined` ends the flow for this message.
   *
   * @example
   * flow.handle(charge, (e) => e.id('charge').advice(Advices.retry()));
   */
  handle<R>(
    handler: Callback<T, H, R>,
    configure?: Configure<ReplyingSpec<T, H>>,
  ): FlowBuilder<In, ReplyOf<R>, H & HeadersOf<R>>;

  /** Calls a method of a service. */
  handle<Name extends string, R>(
    service: Record<NoInfer<Name>, Callback<T, H, R>>,
    method: Name,
    configure?: Configure<ReplyingSpec<T, H>>,
  ): FlowBuilder<In, ReplyOf<R>, H & HeadersOf<R>>;
  handle(
    handler: unknown,
    second?: string | Configure<ReplyingSpec<T, H>>,
    third?: Configure<ReplyingSpec<T, H>>,
  ): never {
    if (typeof second === 'string') {
      const method: unknown = Reflect.get(Object(handler), second);
      return this.step(
        ReplyingSpec,
        steps.handle,
        { callback: typeof method === 'function' ? (method.bind(handler) as unknown) : method },
        third,
      );
    }
    const adapter =
      define in Object(handler) ? (handler as HandlerLike<T, unknown>)[define]() : undefined;
    if (adapter?.kind === 'step')
      return this.step(ReplyingSpec, adapter.type, adapter.options as object, second);
    return this.step(ReplyingSpec, steps.handle, { callback: handler }, second);
  }

  /** Sends each message to a channel or sub-flow as a request, and goes on with the reply. */
  gateway<Built extends SomeBuilder>(
    subFlow: SubFlow<T, H, Built>,
    configure?: Configure<GatewayStepSpec<T, H>>,
  ): FlowBuilder<In, OutputOf<Built>, H>;
  gateway<Reply = unknown>(
    channel: ChannelRef<T>,
    configure?: Configure<GatewayStepSpec<T, H>>,
  ): FlowBuilder<In, Reply, H>;
  gateway(to: ChannelRef<T> | SubFlow<T, H>, configure?: Configure<GatewayStepSpec<T, H>>): never {
    const request =
      typeof to === 'function'
        ? this.branch('request', to as never)
        : graph.toTarget('request', to);
    return this.step(GatewayStepSpec, steps.gateway, { request }, configure);
  }

  /**
   * Adds headers. Those that the message has are kept, unless told otherwise.
   *
   * @example
   * flow.enrichHeaders((h) => h.headerFunction('customer', (order) => order.customer));
   */
  enrichHeaders<Added>(
    configure: Configure<HeaderEnricherSpec<T, H>, HeaderEnricherSpec<T, H, Added>>,
  ): FlowBuilder<In, T, H & Added>;
  enrichHeaders<Added extends Record<string, unknown>>(
    headers: Added,
    configure?: Configure<HeaderEnricherSpec<T, H>>,
  ): FlowBuilder<In, T, H & Added>;
  enrichHeaders(
    first: Record<string, unknown> | Configure<HeaderEnricherSpec<T, H>, unknown>,
    second: Configure<HeaderEnricherSpec<T, H>, unknown> = (spec) => spec,
  ): never {
    const configure =
      typeof first === 'function'
        ? first
        : (spec: HeaderEnricherSpec<T, H>) => second(spec.headers(first));
    return this.step(HeaderEnricherSpec, steps.enrichHeaders, {}, configure);
  }

  /** Removes the headers that match a name, in which `*` stands for any text. */
  headerFilter<const Name extends string>(
    ...args: [...names: Name[], configure: Configure<HeaderFilterSpec<T, H>>]
  ): FlowBuilder<In, T, Omit<H, Name>>;
  headerFilter<const Name extends string>(...names: Name[]): FlowBuilder<In, T, Omit<H, Name>>;
  headerFilter(...args: (string | Configure<HeaderFilterSpec<T, H>>)[]): never {
    const names = args.filter((arg) => typeof arg !== 'function');
    return this.step(
      HeaderFilterSpec,
      steps.headerFilter,
      { names },
      args.find((arg) => typeof arg === 'function'),
    );
  }

  /**
   * Adds properties and headers that are computed from the reply of another flow.
   *
   * @example
   * flow.enrich((e) => e.requestSubFlow((f) => f.handle(lookUpScore)).propertyFunction('score', (score) => score));
   */
  enrich<Properties, Added>(
    configure: Configure<EnricherSpec<T, H>, { readonly enriched?: [Properties, Added] }>,
  ): FlowBuilder<In, With<T, Properties>, H & Added> {
    return this.step(EnricherSpec, steps.enrich, {}, configure);
  }

  /**
   * Calls the operation that the payload names, such as `orders.pause`, with the arguments in the
   * `controlBusArguments` header. Its result is the next payload.
   */
  controlBus(configure?: Configure<ReplyingSpec<T, H>>): FlowBuilder<In, unknown, H> {
    return this.step(ReplyingSpec, steps.controlBus, {}, configure);
  }

  /** Puts the message in a store, the context's by default, and goes on with its claim. */
  claimCheckIn(
    store?: Store,
    configure?: Configure<ReplyingSpec<T, H>>,
  ): FlowBuilder<In, string, H> {
    return this.step(ReplyingSpec, steps.claimCheckIn, { store }, configure);
  }

  /** Exchanges a claim for the message that was stored. Current headers win over stored ones. */
  claimCheckOut<Stored = unknown>(
    store?: Store,
    configure?: Configure<ClaimCheckOutSpec<T, H>>,
  ): FlowBuilder<In, Stored, H> {
    return this.step(ClaimCheckOutSpec, steps.claimCheckOut, { store }, configure);
  }
}
