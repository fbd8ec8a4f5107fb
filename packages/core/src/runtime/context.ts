// Only the types: the global classes are loaded on first use, which keeps the start quick.
import type { ReadableStream, UnderlyingSource, WritableStream } from 'node:stream/web';
import type { EventEmitter } from 'eventemitter3';
import { isChannelLike, type ChannelLike, type ChannelRef } from '../channels/channel-ref.js';
import type { GroupControl } from '../correlation/correlator.js';
import type { DelayerControl } from '../endpoints/delayer.js';
import { LifecycleError, LockError } from '../errors/errors.js';
import type { IntegrationFlow } from '../graph/flow-graph.js';
import type { HeadersInit, Message } from '../messages/message.js';
import type { PollerControl } from '../polling/poller.js';
import type { RecipientListControl } from '../routing/recipient-list.js';
import type { RouterControl } from '../routing/router.js';
import { DeadLetterOffice, type DeadLetters } from '../stores/dead-letters.js';
import type { Lock, LockOptions } from '../stores/locks.js';
import type { Store } from '../stores/store.js';
import type { Clock } from '../time/clock.js';
import type { Duration } from '../time/duration.js';
import type { Identity } from './ambient.js';
import { toSettings, type ContextOptions } from './context-options.js';
import {
  channelControl,
  endpointControl,
  stepControls,
  type ChannelControl,
  type EndpointControl,
} from './controls.js';
import type { ContextEvents, StopReport } from './events.js';
import { FlowSet } from './flow-set.js';
import { createGateway, GatewaySpec, type GatewayInterface } from './gateway.js';
import { drawGraph, type IntegrationGraph } from './graph-view.js';
import { channelDoor, type CallOptions, type SendOptions } from './messaging.js';
import type { Operations } from './operations.js';
import { RegistrationSpec } from './registration-spec.js';
import type { FlowRegistration, StopOptions } from './registration.js';
import type { RoleController } from './roles.js';
import { Services } from './services.js';

/** The key under which instrumentation finds a context's flows. */
export const internals = Symbol('internals');

type Configure<S> = (spec: S) => S;

/**
 * Runs flows. All run-time state belongs to a context.
 *
 * @example
 * const context = new IntegrationContext();
 * await context.register('orders', flow);
 * await context.start();
 */
export class IntegrationContext implements AsyncDisposable {
  readonly #flows: FlowSet;
  readonly #services: Services;

  constructor(options: ContextOptions = {}) {
    this.#services = new Services(toSettings(options));
    this.#flows = new FlowSet(this.#services);
  }

  get [internals](): unknown {
    return this.#flows;
  }

  get name(): string {
    return this.#services.settings.name;
  }

  get events(): EventEmitter<ContextEvents> {
    return this.#services.events;
  }

  get clock(): Clock {
    return this.#services.settings.clock;
  }

  /** Whether it has started, and not yet finished stopping. */
  get running(): boolean {
    return this.#flows.messaging.open;
  }

  /** Adds a flow. Before `start` it is checked with the others; later it is checked and started now. */
  register<In, Out>(
    id: string,
    flow: IntegrationFlow<In, Out>,
  ): Promise<FlowRegistration<In, Out>> {
    return this.registration(flow).id(id).register();
  }

  /** Begins a registration that has more to say than an id. */
  registration<In, Out>(flow: IntegrationFlow<In, Out>): RegistrationSpec<In, Out> {
    return new RegistrationSpec((options) => this.#flows.register(flow, options) as Promise<never>);
  }

  /** The registered flows, oldest first. */
  registrations(): FlowRegistration[] {
    return [...this.#flows.registrations.values()] as never[];
  }

  getRegistration<In = unknown, Out = unknown>(id: string): FlowRegistration<In, Out> | undefined {
    return this.#flows.registrations.get(id) as never;
  }

  /** Throws a `FlowDefinitionError` with every mistake in the flows. It connects to nothing. */
  check(): void {
    this.#flows.check();
  }

  /** Checks all flows together, and starts them. If one cannot start, none does. */
  start(): Promise<void> {
    return this.#flows.start();
  }

  /** Ends intake, drains within the grace period, reports what is left, and closes connections. */
  stop(options?: StopOptions): Promise<StopReport> {
    return this.#flows.stop(options);
  }

  /**
   * Resolves once finite sources have ended, and nothing is running or waiting for a running
   * consumer. Open groups, delayed messages and later polls are not waited for.
   */
  idle(): Promise<void> {
    return this.#services.activity.quiet();
  }

  /** Sends a payload or a message. Resolves at the first hand-off, or when the flow has ended. */
  send<T>(
    channel: ChannelRef<T>,
    payload: NoInfer<T> | Message<NoInfer<T>>,
    headers?: HeadersInit,
    options?: SendOptions,
  ): Promise<void> {
    return this.#flows.messaging.send(
      () => channelDoor(this.#services, channel),
      payload,
      headers,
      options,
    );
  }

  /** Sends a payload or a message, and resolves with the payload of the reply. */
  async sendAndReceive<Reply = unknown>(
    channel: ChannelRef,
    payload: unknown,
    headers?: HeadersInit,
    options?: CallOptions,
  ): Promise<Reply> {
    return (await this.exchange<Reply>(channel, payload, headers, options)).payload;
  }

  /** Sends a payload or a message, and resolves with the whole reply. */
  exchange<Reply = unknown>(
    channel: ChannelRef,
    payload: unknown,
    headers?: HeadersInit,
    options?: CallOptions,
  ): Promise<Message<Reply>> {
    return this.#flows.messaging.call(
      () => channelDoor(this.#services, channel),
      payload,
      headers,
      options,
    ) as Promise<Message<Reply>>;
  }

  /** Takes a message from a queue, which settles its receipt. With no timeout, it waits until the stop. */
  receive<T = unknown>(
    channel: string | ChannelLike<never, T>,
    timeout?: Duration,
  ): Promise<Message<T> | undefined> {
    return this.#flows.messaging.receive(channel, timeout) as Promise<Message<T> | undefined>;
  }

  /** The messages of a queue, each taken when it is asked for, until the context stops. */
  async *messages<T = unknown>(
    channel: string | ChannelLike<never, T>,
    signal?: AbortSignal,
  ): AsyncGenerator<Message<T>, void> {
    while (this.running && !signal?.aborted) {
      const message = await this.#flows.messaging.receive(channel, undefined, signal);
      if (message) yield message as Message<T>;
    }
  }

  /** The payloads of a queue as a web stream, each taken when it is read. */
  readable<T = unknown>(channel: string | ChannelLike<never, T>): ReadableStream<T> {
    const cancelled = new AbortController();
    const messages = this.messages(channel, cancelled.signal);
    const source: UnderlyingSource<T> = {
      async pull(controller) {
        const { done, value } = await messages.next();
        if (!done) controller.enqueue(value.payload);
        else if (!cancelled.signal.aborted) controller.close();
      },
      cancel: () => cancelled.abort(),
    };
    return new globalThis.ReadableStream(source, { highWaterMark: 0 });
  }

  /** A web stream that sends what is written to it, and is ready for more when the send is done. */
  writable<T>(channel: ChannelRef<T>): WritableStream<T> {
    return new globalThis.WritableStream({ write: (payload) => this.send(channel, payload) });
  }

  /**
   * Implements an interface, or a function type, with messages. A last argument that is an
   * `AbortSignal` gives up the wait.
   *
   * @example
   * const cafe = context.gateway<Cafe>('orders', (g) => g.method('cancel', (m) => m.oneWay()));
   */
  gateway<
    I extends GatewayInterface<I> = (payload: unknown, signal?: AbortSignal) => Promise<unknown>,
  >(
    ...args:
      | [requestChannel: ChannelRef, configure?: Configure<GatewaySpec<I>>]
      | [configure: Configure<GatewaySpec<I>>]
  ): I {
    const [first, second] = args;
    const requestChannel = typeof first === 'string' || isChannelLike(first) ? first : undefined;
    const configure = requestChannel === undefined ? (first as Configure<GatewaySpec<I>>) : second;
    const spec = new GatewaySpec<I>({ requestChannel });
    return createGateway(
      (configure?.(spec) ?? spec) as never,
      this.#flows.messaging,
      this.#services,
    ) as I;
  }

  /** Every flow, or those with these ids, as one graph of plain nodes and links. */
  graph(...flowIds: string[]): IntegrationGraph {
    const { registrations } = this.#flows;
    const ids = flowIds.length > 0 ? flowIds : [...registrations.keys()];
    return drawGraph(ids.flatMap((id) => registrations.get(id)?.current.plan ?? []));
  }

  endpoint(id: string): EndpointControl {
    return endpointControl(id, this.#services);
  }

  channel<T = unknown>(channel: string | ChannelLike<never, T>): ChannelControl<T> {
    return channelControl(this.#services.channels.get(channel)) as ChannelControl<T>;
  }

  /** The mappings of a running router. */
  router(id: string): RouterControl {
    return stepControls(id, ['route'], this.#services);
  }

  /** The recipients of a running recipient-list router. */
  recipientList(id: string): RecipientListControl {
    return stepControls(id, ['recipient-list'], this.#services);
  }

  /** The groups of a running aggregator or resequencer. */
  groups(id: string): GroupControl {
    return stepControls(id, ['aggregate', 'resequence'], this.#services);
  }

  delayer(id: string): DelayerControl {
    return stepControls(id, ['delay'], this.#services);
  }

  /** The poller of a running source or step. */
  poller(id: string): PollerControl {
    const { poller } = this.#services.directory.get(id);
    if (poller) return poller;
    throw new LifecycleError('It has no running poller.', { endpointId: id });
  }

  /** What a control bus can call. */
  get operations(): Operations {
    return this.#services.operations;
  }

  get roles(): RoleController {
    return this.#flows.roles;
  }

  /** The messages that are parked in the context's store, or without one in memory. */
  get deadLetters(): DeadLetters {
    return this.#services.deadLetters;
  }

  /** The messages that queues, delayers and aggregators have parked in a store of their own. */
  deadLettersIn(store: Store): DeadLetters {
    return new DeadLetterOffice(this.#services, store);
  }

  /** Takes a lock that all processes on one store share. Rejects if it cannot be had in time. */
  async lock(name: string, options: LockOptions = {}): Promise<Lock> {
    const lock = await this.#flows.locks.take(name, options);
    if (lock) return lock;
    throw new LockError(`The lock '${name}' is held by someone else.`, { code: 'LOCK_TIMEOUT' });
  }

  /** Takes a lock if it is free, or becomes so within `timeout`. */
  tryLock(name: string, options: LockOptions = {}): Promise<Lock | undefined> {
    return this.#flows.locks.take(name, { timeout: 0, ...options });
  }

  /** Runs work as a caller. The identity holds for the inline flow of whatever the work sends. */
  runAs<T>(identity: Identity, work: () => T): T {
    return this.#services.ambient.with({ identity }, work);
  }

  /** The caller that the current inline work runs as. */
  get identity(): Identity | undefined {
    return this.#services.ambient.current.identity;
  }

  /** Runs work as one request, to which request-scoped channels are confined. */
  withRequestScope<T>(work: () => T): T {
    return this.#services.ambient.with({ request: {} }, work);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.stop();
    for (const registration of this.registrations().reverse()) await registration.destroy();
  }
}
