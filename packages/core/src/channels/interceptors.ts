import type { Receipt } from '../delivery/receipt.js';
import type { MaybePromise, Pending } from '../delivery/sink.js';
import { describeError } from '../errors/describe.js';
import { MessageDeliveryError } from '../errors/errors.js';
import { attribute } from '../errors/messaging-error.js';
import { isMessage, type Message, unrouted } from '../messages/message.js';
import type { MessageFunction } from '../graph/option.js';
import type { Identity } from '../runtime/ambient.js';
import { logFailure } from '../runtime/logger.js';
import type { Services } from '../runtime/services.js';
import { type Duration, toTimeLimit } from '../time/duration.js';
import type { ChannelRef } from './channel-ref.js';

/** The channel that an interceptor is called for. */
export interface InterceptedChannel {
  readonly name: string;
  /** Who is sending or receiving. */
  readonly identity: Identity | undefined;
}

/** Hooks around a channel's sends and receives. Each may be asynchronous. */
export interface ChannelInterceptor<T = unknown> {
  /** Returns the message to send. `undefined` is a veto, which fails the send. */
  preSend?(message: Message<T>, channel: InterceptedChannel): MaybePromise<Message<T> | undefined>;
  /** Called after a send that succeeded. */
  postSend?(message: Message<T>, channel: InterceptedChannel): unknown;
  /** Called last, in reverse order, if this interceptor's `preSend` let the message through. */
  afterSendCompletion?(message: Message<T>, channel: InterceptedChannel, error?: unknown): unknown;
  /** Called before `receive` or a poller asks a queue. `false` calls that off. */
  preReceive?(channel: InterceptedChannel): MaybePromise<boolean>;
  /** Returns the message that leaves a queue. `undefined` drops it. */
  postReceive?(
    message: Message<T>,
    channel: InterceptedChannel,
  ): MaybePromise<Message<T> | undefined>;
  /** Called last, in reverse order, if this interceptor's `preReceive` agreed. */
  afterReceiveCompletion?(
    message: Message<T> | undefined,
    channel: InterceptedChannel,
    error?: unknown,
  ): unknown;
  /** Carries the sender's identity across the channel's hand-off. */
  readonly propagatesIdentity?: boolean;
}

/** A wire tap on a channel: sends each message to a second channel first. */
export interface ChannelTap<T = unknown> {
  readonly wireTap: ChannelRef<T>;
  selector?(...args: Parameters<MessageFunction<T, boolean>>): MaybePromise<boolean>;
  /** How long to wait for room. After that the copy is dropped with a warning. */
  readonly timeout?: Duration;
}

/** An interceptor for every channel whose name matches. */
export type GlobalInterceptor = (ChannelInterceptor | ChannelTap) & {
  /** `*` by default. A leading `!` excludes. */
  readonly patterns?: readonly string[];
  /** Negative ones run before a channel's own interceptors, the others after. 0 by default. */
  readonly order?: number;
};

/** Makes a tap's send: one that finds no room is only logged. */
export async function sendToTap(services: Services, send: () => Pending): Promise<void> {
  try {
    await send();
  } catch (error) {
    if (!(error instanceof MessageDeliveryError) || error.code !== 'CHANNEL_FULL') throw error;
    services.logger.warn({}, `A wire tap dropped its copy: ${describeError(error)}`);
  }
}

/** The interceptors of one channel, in the order they run. */
export class InterceptorChain {
  readonly #hooks: readonly ChannelInterceptor[];
  readonly #channel: InterceptedChannel;

  constructor(
    private readonly all: readonly (ChannelInterceptor | ChannelTap)[],
    name: string,
    private readonly services: Services,
  ) {
    this.#hooks = all.filter((each): each is ChannelInterceptor => !('wireTap' in each));
    this.#channel = {
      name,
      get identity() {
        return services.ambient.current.identity;
      },
    };
  }

  get propagatesIdentity(): boolean {
    return this.#hooks.some((hook) => hook.propagatesIdentity);
  }

  async send(given: Message, receipt: Receipt, deliver: (m: Message) => Pending): Promise<void> {
    const passed: ChannelInterceptor[] = [];
    let message = given;
    let failure: unknown;
    try {
      for (const each of this.all) {
        const next =
          'wireTap' in each ? this.#tap(each, message, receipt) : this.#preSend(each, message);
        // Senders that do not await each other keep their order unless a hook itself waits.
        message = isMessage(next) ? next : await next;
        if (!('wireTap' in each)) passed.unshift(each);
      }
      await deliver(message);
      for (const hook of this.#hooks) await hook.postSend?.(message, this.#channel);
    } catch (error) {
      failure = attribute(error, MessageDeliveryError, this.#channel.name, message);
      throw failure;
    } finally {
      await this.#complete(passed, (hook) =>
        hook.afterSendCompletion?.(message, this.#channel, failure),
      );
    }
  }

  /** Runs the hooks around `take`. Without `asks`, the message came unasked and cannot be refused. */
  async receive(
    take: () => MaybePromise<Message | undefined>,
    asks: boolean,
  ): Promise<Message | undefined> {
    const passed: ChannelInterceptor[] = [];
    let message: Message | undefined;
    let failure: unknown;
    try {
      for (const hook of this.#hooks) {
        if (asks && (await hook.preReceive?.(this.#channel)) === false) return undefined;
        passed.unshift(hook);
      }
      message = await take();
      for (const hook of this.#hooks) {
        if (message && hook.postReceive) message = await hook.postReceive(message, this.#channel);
      }
      return message;
    } catch (error) {
      failure = attribute(error, MessageDeliveryError, this.#channel.name, message);
      throw failure;
    } finally {
      await this.#complete(passed, (hook) =>
        hook.afterReceiveCompletion?.(message, this.#channel, failure),
      );
    }
  }

  #preSend(hook: ChannelInterceptor, message: Message): Message | Promise<Message> {
    const result = hook.preSend ? hook.preSend(message, this.#channel) : message;
    if (isMessage(result)) return result;
    return Promise.resolve(result).then((next) => {
      if (isMessage(next)) return next;
      if (next !== undefined) throw new MessageDeliveryError('preSend must return a message.');
      throw new MessageDeliveryError('An interceptor vetoed the send.', { code: 'VETOED' });
    });
  }

  async #tap(tap: ChannelTap, message: Message, receipt: Receipt): Promise<Message> {
    const target = this.services.channels.get(tap.wireTap);
    if (target.name === this.#channel.name) return message;
    if (tap.selector && !(await tap.selector(message.payload, message.headers))) return message;
    await sendToTap(this.services, () =>
      target.deliver(unrouted(message), receipt.pin(), toTimeLimit(tap.timeout ?? 0)),
    );
    return message;
  }

  async #complete(
    hooks: ChannelInterceptor[],
    call: (hook: ChannelInterceptor) => unknown,
  ): Promise<void> {
    for (const hook of hooks) {
      try {
        await call(hook);
      } catch (error) {
        logFailure(this.services.logger, `An interceptor of '${this.#channel.name}' failed`)(error);
      }
    }
  }
}
