import {
  type Annotated,
  type ChannelLike,
  type ChannelRef,
  type MaybePromise,
  type Message,
  type MessageGroup,
  type MessageHeaders,
  MessagingError,
  type Transformer as TransformerFunction,
  type WorkScope,
} from '@millrace/core';
import { configured } from '../builder/base.js';
import type { FlowBuilder } from '../builder/flow-builder.js';
import type { Configure } from '../builder/types.js';
import { IntegrationFlows } from '../integration-flows.js';
import type { AggregatorSpec } from '../specs/correlation.js';
import type { ReplyingSpec } from '../specs/endpoint.js';
import type { FilterSpec, SplitSpec } from '../specs/filter-and-split.js';
import type { RouteKey, RouterSpec } from '../specs/routers.js';
import type { SourceEndpointSpec } from '../specs/source.js';
import { bind, type EndpointInput } from './binding.js';
import { type Declarations, declare, type Method } from './declarations.js';

/** A decorator for a method that takes `Args` and gives `Result`, or a promise of it. */
export type EndpointDecorator<Args extends unknown[], Result> = (
  method: (...args: Args) => MaybePromise<Result>,
  context: ClassMethodDecoratorContext,
) => void;

/** Where results go. Without a channel, they are replies. */
interface Output<Out> {
  readonly outputChannel?: ChannelRef<Out>;
}

type OfMessage<T> = [payload: T, headers: MessageHeaders, scope: WorkScope];
type Giving<Out> = NoInfer<Out | Message<Out> | Annotated<Out>>;
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a method may return nothing
type Nothing = undefined | void;
type Parts<Part> = Iterable<Part> | AsyncIterable<Part>;
type Builder = FlowBuilder<never, unknown>;

/** The decorators check the types, so here a flow can be of any. */
function endpoint(
  channels: { inputChannel?: ChannelRef; outputChannel?: ChannelRef },
  build: (method: Method, declarations: Declarations) => unknown,
  isAggregator = false,
): (method: unknown, context: ClassMethodDecoratorContext) => void {
  const { inputChannel: input, outputChannel } = channels;
  return (_, context) =>
    declare(context, (declarations, name, method) => {
      const flow = () => {
        const built = build(method, declarations) as Builder;
        return (outputChannel === undefined ? built : built.channel(outputChannel as string)).get();
      };
      // A subclass that decorates its override for the same channel replaces what it inherited.
      const others = declarations.endpoints.filter((e) => e.name !== name || e.input !== input);
      declarations.endpoints = [...others, { name, input, isAggregator, flow }];
    });
}

function from({ inputChannel }: { inputChannel: ChannelRef }): Builder {
  return IntegrationFlows.from(inputChannel as ChannelLike);
}

/**
 * Calls the method for each message. Its result, if any, is the next payload.
 *
 * @example
 * class Billing {
 *   @ServiceActivator({ inputChannel: 'orders', outputChannel: 'invoices' })
 *   bill(order: Order) { return { amount: order.total }; }
 * }
 */
export function ServiceActivator<T = never, Out = unknown>(
  options: EndpointInput<T> & Output<Out>,
  configure?: Configure<ReplyingSpec<T>>,
): EndpointDecorator<OfMessage<T>, Giving<Out> | Nothing> {
  return endpoint(options, (method) =>
    from(options).handle(bind(method, options), configure as never),
  );
}

/** A function for `transform`. The name serves for this type and for the decorator. */
export type Transformer<In, Out> = TransformerFunction<In, Out>;

/** Replaces each payload with the method's result, which there must be. */
export function Transformer<T = never, Out = unknown>(
  options: EndpointInput<T> & Output<Out>,
  configure?: Configure<ReplyingSpec<T>>,
): EndpointDecorator<OfMessage<T>, Giving<Out>> {
  return endpoint(options, (method) =>
    from(options).transform(bind(method, options), configure as never),
  );
}

/** Passes on the messages that the method accepts. */
export function Filter<T = never>(
  options: EndpointInput<T> & Output<NoInfer<T>>,
  configure?: Configure<FilterSpec<T>>,
): EndpointDecorator<OfMessage<T>, boolean> {
  return endpoint(options, (method) =>
    from(options).filter(bind(method, options), configure as never),
  );
}

type Routes = RouteKey | ChannelLike | null | undefined | readonly Routes[];

/** Sends each message to the channels that the method names, or to those mapped to its keys. */
export function Router<T = never>(
  options: EndpointInput<T>,
  configure?: Configure<RouterSpec<T, unknown, RouteKey>, object>,
): EndpointDecorator<[payload: T, headers: MessageHeaders], Routes> {
  return endpoint(options, (method) =>
    from(options).route(bind(method, options), configure as never),
  );
}

/** Sends one message for each part that the method gives. It may be a generator. */
export function Splitter<T = never, Out = unknown>(
  options: EndpointInput<T> & Output<Out>,
  configure?: Configure<SplitSpec<T>>,
): EndpointDecorator<OfMessage<T>, Parts<Giving<Out>> | Nothing> {
  return endpoint(options, (method) =>
    from(options).split(bind(method, options), configure as never),
  );
}

/** Gathers messages into groups, and has the method make each group into one payload. */
export function Aggregator<T = never, Out = unknown>(
  options: { readonly inputChannel: string | ChannelLike<never, T> } & Output<Out>,
  configure?: Configure<AggregatorSpec<T>>,
): EndpointDecorator<[group: MessageGroup<T>], Giving<Out>> {
  const build = (method: Method, { strategies: { correlation, release } }: Declarations) =>
    from(options).aggregate((blank) => {
      let spec = blank;
      if (correlation) spec = spec.correlationStrategy(correlation.method);
      if (release) spec = spec.releaseStrategy(release.method as () => boolean);
      return configured(spec, configure).outputProcessor(method);
    });
  return endpoint(options, build, true);
}

function strategy(
  kind: keyof Declarations['strategies'],
): (method: unknown, context: ClassMethodDecoratorContext) => void {
  return (_, context) =>
    declare(context, ({ strategies }, name, method) => {
      const { name: other = name } = strategies[kind] ?? {};
      if (other !== name) {
        throw new MessagingError(`Both '${other}' and '${name}' are the ${kind} strategy.`, {
          code: 'INVALID_FLOW',
        });
      }
      strategies[kind] = { name, method };
    });
}

/** Makes the method give each message's key, for the aggregators of its class. */
export function CorrelationStrategy(): EndpointDecorator<
  [payload: never, headers: MessageHeaders],
  unknown
> {
  return strategy('correlation');
}

/** Makes the method say whether a group goes on, for the aggregators of its class. */
export function ReleaseStrategy(): EndpointDecorator<[group: MessageGroup<never>], boolean> {
  return strategy('release');
}

/** Polls the method, each second by default. `undefined` and `null` mean no message. */
export function InboundChannelAdapter<Out = unknown>(
  { channel }: { readonly channel: ChannelRef<Out> },
  configure?: Configure<SourceEndpointSpec>,
): EndpointDecorator<[], NoInfer<Out | Message<Out>> | null | undefined> {
  return endpoint({ outputChannel: channel }, (method) =>
    IntegrationFlows.from(() => method(), configure),
  );
}
