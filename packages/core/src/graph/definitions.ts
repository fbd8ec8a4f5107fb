import type { z } from 'zod';
import type { Handler, StepContext } from '../endpoints/step-context.js';
import type { EndpointOptionsInput } from '../endpoints/endpoint-options.js';
import type { Source, SourceContext } from '../sources/source.js';
import type { Transport, TransportContext } from '../channels/transport.js';
import type { ChannelInterceptor, ChannelTap } from '../channels/interceptors.js';
import type { MaybePromise } from '../delivery/sink.js';
import type { Origin } from './location.js';

/** A kind of step, source or channel: its options, declared once, and how it runs. */
interface Kind<Options, Context, Running> {
  /** Such as `transform` or `file:inbound-adapter`. */
  readonly name: string;
  readonly schema: z.ZodType<Options>;
  /** Makes the running part, anew for each start in each context. */
  create(options: Options, context: Context): MaybePromise<Running>;
}

export interface StepType<Options = unknown> extends Kind<Options, StepContext, Handler> {
  /** No message leaves by the step's own output, as with a router or an outbound adapter. */
  readonly oneWay?: boolean;
  /** It only looks at messages, so they pass it by while it is stopped. */
  readonly observes?: boolean;
  /** Its state goes to a durable store if it has one, where it is found again by the step's id. */
  readonly stateful?: boolean;
  /** It has a result, to which `requiresReply` and `notPropagatedHeaders` apply. */
  readonly replies?: boolean;
}

export interface SourceType<Options = unknown> extends Kind<Options, SourceContext, Source> {
  /** `drains` is polled until it is empty on each poll; `single` yields one message per poll. */
  readonly polled?: 'drains' | 'single';
  /** How many messages run their inline work at once, unless the flow says. No limit by default. */
  readonly concurrency?: number;
  /** How many messages may be unsettled, unless the flow says. 10,000 by default. */
  readonly maxUnsettled?: number;
}

export interface ChannelType<Options = unknown> extends Kind<Options, TransportContext, Transport> {
  /**
   * `inline` and `hand-off` need a subscriber. A `queue` can also be received from or polled, and
   * a `broadcast` may have no subscriber at all. A `remote` one may be consumed by another process.
   */
  readonly delivery: 'inline' | 'hand-off' | 'queue' | 'broadcast' | 'remote';
}

export interface StepDefinition {
  readonly kind: 'step';
  readonly type: StepType;
  readonly options: unknown;
  readonly endpoint: EndpointOptionsInput;
}

export interface SourceDefinition {
  readonly kind: 'source';
  readonly type: SourceType;
  readonly options: unknown;
  readonly endpoint: EndpointOptionsInput;
}

export interface ChannelDefinition {
  readonly kind: 'channel';
  /** Flows share a channel by its name. */
  readonly name?: string | undefined;
  /** Absent where a flow only names the channel. It is direct unless another flow says otherwise. */
  readonly type?: ChannelType;
  readonly options?: unknown;
  readonly interceptors?: readonly (ChannelInterceptor | ChannelTap)[];
  /** Refuses or converts a payload of the wrong type, before any interceptor sees it. */
  readonly admit?: ChannelInterceptor;
  /** It only names the link between two steps, so it must lead to one. */
  readonly fixed?: boolean;
  /** The channels that its interceptors tap to, so that they are made and checked with the flow. */
  readonly taps?: readonly Target[];
  /** The definition that this one adds to, by which a channel without a name is known. */
  readonly original?: ChannelDefinition;
  /** Sub-flows that subscribe to the channel. */
  readonly subscribers?: readonly Target[];
}

export type Definition = StepDefinition | SourceDefinition | ChannelDefinition;

/** A linear run of steps as a builder holds it, last step first, so that builders share beginnings. */
export interface Chain {
  readonly definition: Definition;
  readonly origin: Origin;
  readonly previous: Chain | undefined;
}

export type LinkType = 'output' | 'route' | 'discard' | 'error' | 'tap' | 'request';

/** A channel or sub-flow, other than the next step, that a step's options send to. */
export class Target {
  constructor(
    readonly type: LinkType,
    /** A channel is a chain of one. `undefined` is an empty sub-flow. */
    readonly chain: Chain | undefined,
    readonly details: {
      /** The routing key, for the picture of a flow. */
      readonly label?: string;
      /** Results that reach the sub-flow's end go on to the step after its owner. */
      readonly rejoins?: boolean;
    } = {},
  ) {}
}
