import { Call } from '../delivery/call.js';
import { withEither } from '../delivery/signals.js';
import type { Sink } from '../delivery/sink.js';
import { LifecycleError } from '../errors/errors.js';
import { requirePayload } from '../messages/message-builder.js';
import {
  isBirthHeader,
  isMessage,
  withHeaders,
  type HeadersInit,
  type Message,
} from '../messages/message.js';
import { toTimeLimit, type Duration } from '../time/duration.js';
import { sharedController } from './component.js';
import type { Services } from './services.js';

/** How long a send may wait. */
export interface SendOptions {
  /** The longest wait for room in a channel. No limit by default. */
  timeout?: Duration;
}

/** How a call waits for its reply. */
export interface CallOptions {
  /** Runs from the call. The context's `defaultTimeout` by default; a negative one is no limit. */
  timeout?: Duration;
  /** Gives up waiting. The work itself goes on. */
  signal?: AbortSignal;
}

/** Where ordinary code sends: a channel, or the start of a flow. */
export interface Door {
  readonly id: string;
  /** `timeout` bounds the wait for room. */
  readonly sink: (timeout: number) => Sink;
}

/** Sends messages into flows from ordinary code. */
export class Messaging {
  /** Whether the context takes messages. */
  open = false;
  #closed = sharedController();

  constructor(private readonly services: Services) {}

  async send(
    door: () => Door,
    payload: unknown,
    headers?: HeadersInit,
    { timeout }: SendOptions = {},
  ): Promise<void> {
    const { failures, activity, ambient } = this.services;
    const message = this.#messageOf(payload, headers);
    const { id, sink } = door();
    const receipt = failures.unsourced(message, id);
    activity.enter();
    try {
      const pending = ambient.serving(() => sink(toTimeLimit(timeout))(message, receipt));
      if (pending) await pending;
    } catch (thrown) {
      const error = failures.asError(thrown, message, id);
      // The sender is told, so whatever waits for the rest of this message need not be kept.
      receipt.tally.condemn(error);
      throw error;
    } finally {
      receipt.done();
      activity.leave();
    }
  }

  async call(
    door: () => Door,
    payload: unknown,
    headers?: HeadersInit,
    options: CallOptions & { requestTimeout?: number } = {},
  ): Promise<Message> {
    const { services } = this;
    const { signal, requestTimeout = Infinity } = options;
    const message = this.#messageOf(payload, headers);
    const { id: callerId, sink } = door();
    const timeout =
      options.timeout === undefined
        ? services.settings.defaultTimeout
        : toTimeLimit(options.timeout);
    const counted = services.activity.around(sink(requestTimeout));
    return services.ambient.serving(() =>
      Call.make(services, counted, message, { callerId, timeout, signal }),
    );
  }

  /** Takes a message from a queue, which settles its receipt. */
  async receive(
    channel: unknown,
    timeout?: Duration,
    signal?: AbortSignal,
  ): Promise<Message | undefined> {
    const limit = this.open ? toTimeLimit(timeout) : 0;
    const queue = this.services.channels.get(channel);
    const entry = await withEither(this.#closed.signal, signal, (ends) =>
      queue.take(limit, limit > 0 ? ends : signal),
    );
    if (!entry) return undefined;
    entry.receipt.tally.mayReplyLater = true;
    entry.receipt.done();
    return entry.message;
  }

  /** Ends every wait, so that none keeps the process alive. */
  close(): void {
    this.open = false;
    this.#closed.abort();
    this.#closed = sharedController();
    for (const call of this.services.calls)
      call.reject(new LifecycleError('The context stopped before a reply came.'));
  }

  #messageOf(payload: unknown, headers: HeadersInit | undefined): Message {
    if (!this.open) throw new LifecycleError('The context is not running. Call start() first.');
    requirePayload(payload);
    if (!isMessage(payload)) return this.services.born(payload, headers);
    const changes = Object.entries(headers ?? {}).filter(([name]) => !isBirthHeader(name));
    return changes.length > 0 ? withHeaders(payload, Object.fromEntries(changes)) : payload;
  }
}

export function channelDoor(services: Services, reference: unknown): Door {
  const { channels } = services;
  const channel = channels.find(reference);
  if (!channel) throw channels.unknown(reference);
  return {
    id: channel.name,
    sink: (timeout) => (message, receipt) => channel.deliver(message, receipt, timeout),
  };
}
