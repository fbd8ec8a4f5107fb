import {
  type ChannelLike,
  type channelPayload,
  type ChannelRef,
  toTarget,
} from '../channels/channel-ref.js';
import type { ChannelInterceptor, ChannelTap } from '../channels/interceptors.js';
import type { EndpointOptionsInput } from '../endpoints/endpoint-options.js';
import type { MessagingError } from '../errors/messaging-error.js';
import type {
  ChannelDefinition,
  ChannelType,
  SourceDefinition,
  SourceType,
  StepDefinition,
  StepType,
} from '../graph/definitions.js';
import { define, Spec } from '../graph/spec.js';
import type { SplitterDefinition, SplitterType } from '../routing/splitter.js';
import { admitting, type Datatype } from './datatypes.js';

declare const payloadTypes: unique symbol;

/** What a flow can start from. It gives payloads of type `T` with headers of type `H`. */
export interface SourceLike<T, H = unknown> {
  [define](): SourceDefinition;
  readonly [payloadTypes]?: () => [T, H];
}

/** What `handle` takes in place of a function. `Out` is `never` if it does not reply. */
export interface HandlerLike<In, Out, H = unknown> {
  [define](): StepDefinition;
  readonly [payloadTypes]?: (payload: In) => [Out, H];
}

/** What `split` takes in place of a function. */
export interface SplitterLike<In, Out, H = unknown> {
  [define](): SplitterDefinition;
  readonly [payloadTypes]?: (payload: In) => [Out, H];
}

/** The base of inbound adapters and gateways. */
export class SourceSpec<T, H, Options extends object>
  extends Spec<Options>
  implements SourceLike<T, H>
{
  declare readonly [payloadTypes]?: () => [T, H];
  private readonly endpoint: EndpointOptionsInput = {};

  constructor(
    protected readonly type: SourceType,
    options: Options,
  ) {
    super(options);
  }

  /** The id by which the source is found, mocked and named in errors. */
  id(id: string): this {
    return this.copy({ endpoint: { ...this.endpoint, id } });
  }

  /** Whether the source starts with its flow. It does by default. */
  autoStartup(autoStartup: boolean): this {
    return this.copy({ endpoint: { ...this.endpoint, autoStartup } });
  }

  /** Handles the errors of the flow. On a gateway, what it replies is the answer. */
  errorChannel(channel: ChannelRef<MessagingError>): this {
    return this.copy({ endpoint: { ...this.endpoint, errorChannel: toTarget('error', channel) } });
  }

  [define](): SourceDefinition {
    return { kind: 'source', type: this.type, options: this.options, endpoint: this.endpoint };
  }
}

/** The base of outbound adapters and gateways. */
export class HandlerSpec<In, Out, H, Options extends object>
  extends Spec<Options>
  implements HandlerLike<In, Out, H>
{
  declare readonly [payloadTypes]?: (payload: In) => [Out, H];

  constructor(
    protected readonly type: StepType,
    options: Options,
  ) {
    super(options);
  }

  [define](): StepDefinition {
    return { kind: 'step', type: this.type, options: this.options, endpoint: {} };
  }
}

/** The base of splitters that adapters bring, such as for lines or rows. */
export class SplitterSpec<In, Out, H, Options extends object>
  extends Spec<Options>
  implements SplitterLike<In, Out, H>
{
  declare readonly [payloadTypes]?: (payload: In) => [Out, H];

  constructor(
    protected readonly type: SplitterType,
    options: Options,
  ) {
    super(options);
  }

  [define](): SplitterDefinition {
    return { kind: 'splitter', type: this.type, options: this.options };
  }
}

// A channel without a name is known by its definition, so each spec has just one.
const definitions = new WeakMap<object, ChannelDefinition>();

/** The base of channels that carry payloads of type `T`. */
export class ChannelSpec<T, Options extends object = object>
  extends Spec<Options>
  implements ChannelLike<T, T>
{
  declare readonly [channelPayload]?: (payload: T) => T;
  private readonly extras: Pick<ChannelDefinition, 'interceptors' | 'admit' | 'taps'> = {};

  constructor(
    protected readonly type: ChannelType,
    readonly name: string | undefined,
    options: Options,
  ) {
    super(options);
  }

  /** Adds hooks around the channel's sends and receives. */
  interceptor(...interceptors: ChannelInterceptor<T>[]): this {
    return this.intercepted(interceptors);
  }

  /** Sends each message to a second channel first. */
  wireTap(channel: ChannelRef<T>, options: Omit<ChannelTap<T>, 'wireTap'> = {}): this {
    const taps = [...(this.extras.taps ?? []), toTarget('tap', channel)];
    return this.copy({ extras: { ...this.extras, taps } }).intercepted([
      { ...options, wireTap: channel } as ChannelTap,
    ]);
  }

  /** Refuses a payload of any other type. A converter among them gets to make it one first. */
  datatype(...types: Datatype<T>[]): this {
    return this.copy({ extras: { ...this.extras, admit: admitting(types) } });
  }

  [define](): ChannelDefinition {
    const { name, type, options, extras } = this;
    const definition = definitions.get(this) ?? { kind: 'channel', name, type, options, ...extras };
    definitions.set(this, definition);
    return definition;
  }

  private intercepted(added: (ChannelInterceptor | ChannelTap)[]): this {
    return this.copy({
      extras: { ...this.extras, interceptors: [...(this.extras.interceptors ?? []), ...added] },
    });
  }
}
