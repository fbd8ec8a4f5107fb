import { isDeepStrictEqual } from 'node:util';
import type { Receipt } from '../delivery/receipt.js';
import { attempt, ignore, type Outlet, type Pending, type Sink } from '../delivery/sink.js';
import { LifecycleError, MessageDeliveryError } from '../errors/errors.js';
import { attribute } from '../errors/messaging-error.js';
import type { ChannelDefinition, ChannelType } from '../graph/definitions.js';
import type { Message } from '../messages/message.js';
import type { Identity } from '../runtime/ambient.js';
import { Component } from '../runtime/component.js';
import type { Services } from '../runtime/services.js';
import type { ChannelInterceptor, ChannelTap, InterceptorChain } from './interceptors.js';
import type { ChannelRegistry } from './registry.js';
import type { Entry, Subscriber, Transport, TransportContext } from './transport.js';

/** A kind of channel with its checked options. */
export interface ChannelShape {
  readonly type: ChannelType;
  readonly options: unknown;
}

export function isSameShape(a: ChannelShape, b: ChannelShape): boolean {
  if (a.type !== b.type) return false;
  // Connections and stores are compared as objects: two that look alike are not one.
  const [x, y] = [a.options, b.options] as [Record<string, unknown>, Record<string, unknown>];
  const isData = (value: unknown): boolean =>
    typeof value === 'object' && value !== null && !('open' in value);
  return Object.keys({ ...x, ...y }).every(
    (key) => x[key] === y[key] || (isData(x[key]) && isDeepStrictEqual(x[key], y[key])),
  );
}

/** One flow's use of a channel. */
export interface Claim {
  readonly flowId: string;
  readonly definition: ChannelDefinition;
  /** Absent where the flow only names the channel. */
  readonly shape: ChannelShape | undefined;
  readonly consumes: boolean;
}

/** What a transport sees of its channel. */
class ChannelView extends Component implements TransportContext {
  constructor(
    private readonly channel: Channel,
    services: Services,
    private readonly only?: readonly Subscriber[],
  ) {
    super(channel.name, services);
  }

  get subscribers(): readonly Subscriber[] {
    return this.only ?? this.channel.subscribers;
  }

  get expected(): boolean {
    return this.channel.expected > 0;
  }

  identityToCarry(): Identity | undefined {
    return this.channel.interceptors?.propagatesIdentity
      ? this.services.ambient.current.identity
      : undefined;
  }

  restrictedTo(subscriber: Subscriber): TransportContext {
    return new ChannelView(this.channel, this.services, [subscriber]);
  }

  received(sink: Sink, message: Message, receipt: Receipt): Pending {
    const { interceptors } = this.channel;
    if (!interceptors) return sink(message, receipt);
    return interceptors.receive(() => message, false).then((left) => left && sink(left, receipt));
  }
}

interface Running extends ChannelShape {
  readonly transport: Transport;
  readonly view: ChannelView;
}

/** A channel of a context. It stays the same object while flows come, go and reshape it. */
export class Channel implements Outlet {
  readonly claims = new Set<Claim>();
  /** The claims that say what kind of channel this is, and those that consume it. */
  readonly definers = new Set<Claim>();
  readonly consumers = new Set<Claim>();
  subscribers: readonly Subscriber[] = [];
  interceptors: InterceptorChain | undefined;
  /** How many consuming steps have a handler. */
  expected = 0;
  readonly #own = new Map<ChannelInterceptor | ChannelTap, number>();
  #latest: Claim | undefined;
  #running: Running | undefined;
  #opening = Promise.resolve();
  #decorated = false;

  constructor(
    readonly name: string,
    private readonly fallback: ChannelShape,
    private readonly services: Services,
    private readonly registry: ChannelRegistry,
  ) {
    this.rewire();
  }

  get shape(): ChannelShape {
    return this.#latest?.shape ?? this.fallback;
  }

  get transport(): Transport | undefined {
    return this.#running?.transport;
  }

  /** Whether a send does no more than call one subscriber. */
  get isInline(): boolean {
    return this.shape.type.delivery === 'inline';
  }

  readonly send: Sink = (message, receipt) => this.deliver(message, receipt, Infinity);

  deliver(message: Message, receipt: Receipt, timeout: number): Pending {
    if (this.#decorated)
      return this.decorate((m, r) => this.#transmit(m, r, timeout))(message, receipt);
    return this.#transmit(message, receipt, timeout);
  }

  /** Puts the channel's probes, history entry and interceptors in front of a sink. */
  decorate(sink: Sink): Sink {
    return this.registry.decorate(this.name, this.interceptors, sink);
  }

  /** Takes the next message of a queue. The taker must end its receipt. */
  async take(timeout: number, signal?: AbortSignal): Promise<Entry | undefined> {
    const { transport, type } = this.#require();
    if (!transport.take) {
      const reason = `Only a queue can be received from, and this is a ${type.name} channel.`;
      throw new MessageDeliveryError(reason, { endpointId: this.name });
    }
    if (!this.interceptors) return transport.take(timeout, signal);
    let entry: Entry | undefined;
    try {
      const take = async (): Promise<Message | undefined> =>
        (entry = await transport.take?.(timeout, signal))?.message;
      const message = await this.interceptors.receive(take, true);
      if (message && entry) return { ...entry, message };
      entry?.receipt.done();
      return undefined;
    } catch (error) {
      entry?.receipt.fail(this.services.failures.asError(error, entry.message));
      throw error;
    }
  }

  subscribe(subscriber: Subscriber): () => void {
    const before = this.subscribers.findLastIndex(({ order }) => order <= subscriber.order);
    const changed = (): void => this.transport?.changed?.();
    const unwatch = subscriber.gate?.watch(changed);
    this.subscribers = this.subscribers.toSpliced(before + 1, 0, subscriber);
    changed();
    return () => {
      unwatch?.();
      this.subscribers = this.subscribers.filter((other) => other !== subscriber);
      changed();
    };
  }

  add(claim: Claim): void {
    this.claims.add(claim);
    if (claim.consumes) this.consumers.add(claim);
    if (claim.shape) this.definers.add((this.#latest = claim));
    this.#count(claim, 1);
  }

  remove(claim: Claim): void {
    for (const set of [this.claims, this.consumers, this.definers]) set.delete(claim);
    // A queue stays one for the flows that only name it, after the flow that defined it has gone.
    if (this.#latest === claim) [this.#latest = claim] = this.definers;
    this.#count(claim, -1);
  }

  /** Takes up changed probes and interceptors. */
  rewire(): void {
    this.interceptors = this.registry.interceptorsFor(this.name, this.#latest?.definition.admit, [
      ...this.#own.keys(),
    ]);
    this.#decorated = this.decorate(ignore) !== ignore;
  }

  /** Makes the transport that the latest definition asks for, and hands it what is waiting. */
  open(): Promise<void> {
    const opened = this.#opening.then(() => this.#reshape());
    this.#opening = opened.catch(ignore);
    return opened;
  }

  /** Lets go of connections, and returns how many messages stay unacknowledged. Memory stays. */
  async close(): Promise<number> {
    await this.#opening;
    const running = this.#running;
    running?.transport.backlog?.turnAway(
      (failedMessage) =>
        new LifecycleError('The channel was closed while the sender waited for room.', {
          endpointId: this.name,
          failedMessage,
        }),
    );
    if (!running?.transport.stop) return 0;
    this.#running = undefined;
    return this.#retire(running);
  }

  /** Ends the channel for good. What still waits in it fails. */
  async dispose(): Promise<void> {
    await this.close();
    for (const { message, receipt } of this.transport?.backlog?.remove(() => false, true) ?? []) {
      const details = { endpointId: this.name, failedMessage: message };
      receipt.fail(
        new LifecycleError('The channel was removed while the message waited in it.', details),
      );
    }
    await this.#running?.view.close();
  }

  #transmit(message: Message, receipt: Receipt, timeout: number): Pending {
    const { transport, type } = this.#require();
    if (type.delivery === 'inline') return transport.send(message, receipt, timeout);
    return attempt(
      () => transport.send(message, receipt, timeout),
      ignore,
      (error) => {
        throw attribute(error, MessageDeliveryError, this.name, message);
      },
    );
  }

  #require(): Running {
    if (this.#running) return this.#running;
    throw new LifecycleError('The channel is not open. Is the context started?', {
      endpointId: this.name,
    });
  }

  async #reshape(): Promise<void> {
    const { shape } = this;
    const old = this.#running;
    if (old && isSameShape(old, shape)) return;
    const view = new ChannelView(this, this.services);
    let transport: Transport;
    try {
      transport = await shape.type.create(shape.options, view);
    } catch (error) {
      await view.close();
      throw attribute(error, LifecycleError, this.name);
    }
    this.#running = { ...shape, transport, view };
    for (const { message, receipt } of old?.transport.backlog?.remove(() => false, true) ?? []) {
      void this.services.track(
        this.services.failures.run((m, r) => this.#transmit(m, r, Infinity), message, receipt),
      );
    }
    transport.changed?.();
    if (old) await this.#retire(old);
  }

  async #retire({ transport, view }: Running): Promise<number> {
    transport.halt?.();
    try {
      return (await transport.stop?.()) ?? 0;
    } finally {
      await view.close();
    }
  }

  #count({ definition }: Claim, change: 1 | -1): void {
    for (const interceptor of definition.interceptors ?? []) {
      const users = (this.#own.get(interceptor) ?? 0) + change;
      if (users > 0) this.#own.set(interceptor, users);
      else this.#own.delete(interceptor);
    }
    if (definition.interceptors?.length || definition.admit) this.rewire();
  }
}
