import {
  builtIn,
  type ChannelLike,
  type Definition,
  define,
  type IntegrationFlow,
  type MaybePromise,
  type MessageProducer,
  type MessageSource,
  MessagingError,
  type SourceDefinition,
  type SourceLike,
} from '@millrace/core';
import { BuilderBase, configured } from './builder/base.js';
import { FlowBuilder } from './builder/flow-builder.js';
import type { Configure, ItemOf, PayloadOf } from './builder/types.js';
import { SourceEndpointSpec } from './specs/source.js';

const { sources, graph } = builtIn;

type Options<H = unknown> = Configure<SourceEndpointSpec<H>>;

function has(value: unknown, key: PropertyKey): boolean {
  return typeof Reflect.get(Object(value), key) === 'function';
}

function definitionOf(start: unknown): Definition {
  const source = (type: SourceDefinition['type'], options: object): Definition => ({
    kind: 'source',
    type,
    options,
    endpoint: {},
  });
  if (typeof start === 'string') return graph.toDefinition(start);
  if (has(start, define)) return (start as SourceLike<unknown>)[define]();
  if (has(start, Symbol.iterator) || has(start, Symbol.asyncIterator))
    return source(sources.iterable, { items: start });
  if (typeof start === 'function') return source(sources.polled, { source: { receive: start } });
  if (has(start, 'receive')) return source(sources.polled, { source: start });
  // Anything else fails the iterable's check, whose message lists what a flow can start from.
  return has(start, 'start')
    ? source(sources.producer, { producer: start })
    : source(sources.iterable, { items: start });
}

/** Starts a flow from a channel's name. */
function from<T = unknown, H = unknown>(channel: string): FlowBuilder<T, T, H>;
/** Starts a flow from a channel. */
function from<T>(channel: ChannelLike<never, T>): FlowBuilder<T, T>;
/** Starts a flow from an inbound adapter or gateway. */
function from<T, H>(adapter: SourceLike<T, H>, configure?: Options<H>): FlowBuilder<T, T, H>;
/** Starts a flow from a source that pushes its messages, or that is polled, each second by default. */
function from<T>(
  source: MessageProducer<T> | MessageSource<T>,
  configure?: Options,
): FlowBuilder<T, T>;
/** Starts a flow from the payloads or messages of an iterable or a stream, read as there is room. */
function from<Item>(
  items: Iterable<Item> | AsyncIterable<Item>,
  configure?: Options,
): FlowBuilder<ItemOf<Item>, ItemOf<Item>>;
/** Starts a flow from a function that is polled. `undefined` and `null` mean no message. */
function from<R>(
  supplier: () => MaybePromise<R>,
  configure?: Options,
): FlowBuilder<PayloadOf<NonNullable<R>>, PayloadOf<NonNullable<R>>>;
function from(start: unknown, configure?: Options): FlowBuilder<never, unknown> {
  const given = definitionOf(start);
  if (configure && given.kind !== 'source') {
    throw new MessagingError(
      'A channel takes no options in from(). A poller belongs on the step that consumes the queue.',
      { code: 'INVALID_OPTIONS' },
    );
  }
  const definition =
    given.kind === 'source'
      ? configured(
          new SourceEndpointSpec(given, BuilderBase.branchOf(new FlowBuilder(undefined))),
          configure,
        )[define]()
      : given;
  return new FlowBuilder({ definition, origin: new graph.Origin(), previous: undefined });
}

/**
 * Where flows begin.
 *
 * @example
 * const shout = IntegrationFlows.from<string>('words').transform((word) => word.toUpperCase()).get();
 */
export const IntegrationFlows = {
  from,

  /** Makes a flow of a function. It starts at a direct channel named `<flow id>.input`. */
  define<In, Out>(
    build: (flow: FlowBuilder<In, In>) => FlowBuilder<In, Out>,
  ): IntegrationFlow<In, Out> {
    return build(
      new FlowBuilder({
        definition: { kind: 'channel' },
        origin: new graph.Origin(),
        previous: undefined,
      }),
    ).get();
  },
};
