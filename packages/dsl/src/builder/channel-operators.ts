import {
  builtIn,
  type ChannelInterceptor,
  type ChannelLike,
  type ChannelRef,
  define,
  type ErrorHeaders,
  type LogLevel,
  type MessageFunction,
  type MessagingError,
} from '@millrace/core';
import { type Channels, MessageChannels, PublishSubscribeSpec } from '../specs/channels.js';
import { DelayerSpec } from '../specs/delayer.js';
import { EndpointSpec } from '../specs/endpoint.js';
import { LogSpec, WireTapSpec } from '../specs/observers.js';
import { BuilderBase, configured, type SubFlow } from './base.js';
import type { FlowBuilder } from './flow-builder.js';
import type { Configure, EndsInChannel } from './types.js';

const { steps, graph } = builtIn;

/** After a typed channel the payload is of its type, since other flows may send to it too. */
type Through<T, Carried> = unknown extends Carried ? T : Carried;

/** The operators that move messages, or watch them, without changing them. */
export abstract class ChannelOperators<In, T, H> extends BuilderBase<In, T, H> {
  /**
   * Sends to a channel. Steps after it consume that channel. A name that nothing defines makes a
   * direct channel, through which flows connect.
   *
   * @example
   * flow.channel(MessageChannels.executor().concurrency(8));
   */
  channel<Carried = unknown>(
    channel:
      string | ChannelLike<T, Carried> | ((channels: Channels<T>) => ChannelLike<T, Carried>),
  ): FlowBuilder<In, Through<T, Carried>, H> & EndsInChannel {
    return this.append(
      graph.toDefinition(typeof channel === 'function' ? channel(MessageChannels) : channel),
    );
  }

  /** Ends the flow by dropping each message. */
  nullChannel(): FlowBuilder<In, never, H> & EndsInChannel {
    return this.append(graph.toDefinition('nullChannel'));
  }

  /** Names the link to the next step. Nothing else may subscribe to it. */
  fixedSubscriberChannel(name?: string): FlowBuilder<In, T, H> {
    return this.append({
      ...MessageChannels.direct(name).maxSubscribers(1)[define](),
      fixed: true,
    });
  }

  /** Gives each message to every sub-flow in turn, and then to the steps after this one. */
  publishSubscribeChannel(
    configure: Configure<PublishSubscribeSpec<T, H>>,
  ): FlowBuilder<In, T, H> & EndsInChannel;
  publishSubscribeChannel(
    name: string,
    configure?: Configure<PublishSubscribeSpec<T, H>>,
  ): FlowBuilder<In, T, H> & EndsInChannel;
  publishSubscribeChannel(
    first: string | Configure<PublishSubscribeSpec<T, H>>,
    second?: Configure<PublishSubscribeSpec<T, H>>,
  ): never {
    const [name, configure] = typeof first === 'string' ? [first, second] : [undefined, first];
    return this.append(
      configured(new PublishSubscribeSpec(name, this.branch), configure)[define](),
    );
  }

  /** Adds interceptors to the channel before this point, or to a new direct one if there is none. */
  intercept(...interceptors: ChannelInterceptor<T>[]): FlowBuilder<In, T, H> {
    const { definition, previous } = this.chain ?? {};
    const added = interceptors as ChannelInterceptor[];
    if (definition?.kind !== 'channel')
      return this.append({ ...MessageChannels.direct()[define](), interceptors: added });
    const intercepted = {
      ...definition,
      original: definition.original ?? definition,
      interceptors: [...(definition.interceptors ?? []), ...added],
    };
    return this.create({ definition: intercepted, origin: new graph.Origin(), previous }) as never;
  }

  /** Sends each message to a second channel or sub-flow first. */
  wireTap(
    tap: ChannelRef<T> | SubFlow<T, H>,
    configure?: Configure<WireTapSpec<T, H>>,
  ): FlowBuilder<In, T, H> {
    const target =
      typeof tap === 'function' ? this.branch('tap', tap as never) : graph.toTarget('tap', tap);
    return this.step(WireTapSpec, steps.wireTap, { tap: target }, configure);
  }

  /**
   * Logs each message, or what a function makes of it, and passes it on. The level is `info` by
   * default. Headers that look like secrets are masked.
   */
  log(
    describe?: MessageFunction<T, unknown, H>,
    configure?: Configure<LogSpec<T, H>>,
  ): FlowBuilder<In, T, H>;
  log(
    level: LogLevel | Uppercase<LogLevel>,
    describe?: MessageFunction<T, unknown, H>,
  ): FlowBuilder<In, T, H>;
  log(
    level: LogLevel | Uppercase<LogLevel>,
    category: string,
    describe?: MessageFunction<T, unknown, H>,
  ): FlowBuilder<In, T, H>;
  log(...args: unknown[]): never {
    const [level, category] = args.filter((arg) => typeof arg === 'string');
    const [expression, configure] =
      level === undefined ? args : args.filter((arg) => typeof arg !== 'string');
    return this.step(
      LogSpec,
      steps.log,
      { level, category, expression, fullMessage: !expression },
      configure as never,
    );
  }

  /** Passes each message on. With a poller, it works off a queue at a controlled rate. */
  bridge(configure?: Configure<EndpointSpec<T, H>>): FlowBuilder<In, T, H> {
    return this.step(EndpointSpec, steps.bridge, {}, configure);
  }

  /**
   * Frees the sender, and sends each message on later. `id` is the step's id, under which a store
   * keeps its messages.
   *
   * @example
   * flow.delay('reminders', (d) => d.defaultDelay('24h'));
   */
  delay(configure: Configure<DelayerSpec<T, H>>): FlowBuilder<In, T, H>;
  delay(id: string, configure?: Configure<DelayerSpec<T, H>>): FlowBuilder<In, T, H>;
  delay(
    first: string | Configure<DelayerSpec<T, H>>,
    second?: Configure<DelayerSpec<T, H>>,
  ): never {
    const configure =
      typeof first === 'string'
        ? (spec: DelayerSpec<T, H>) => configured(spec.id(first), second)
        : first;
    return this.step(DelayerSpec, steps.delay, {}, configure);
  }

  /** Lets the source acknowledge here. What fails after this step is parked, not redelivered. */
  acknowledge(configure?: Configure<EndpointSpec<T, H>>): FlowBuilder<In, T, H> {
    return this.step(EndpointSpec, steps.acknowledge, {}, configure);
  }

  /** Has a sub-flow handle every failure of the steps after this one, also past a hand-off. */
  errorFlow(flow: SubFlow<MessagingError, H & ErrorHeaders>): FlowBuilder<In, T, H> {
    return this.step(EndpointSpec, steps.errorScope, {
      errorChannel: this.branch('error', flow as never),
    });
  }

  /** Has a channel handle every failure of the steps after this one, also past a hand-off. */
  errorChannel(channel: ChannelRef<MessagingError>): FlowBuilder<In, T, H> {
    return this.step(EndpointSpec, steps.errorScope, {
      errorChannel: graph.toTarget('error', channel),
    });
  }
}
