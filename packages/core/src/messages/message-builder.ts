import { MessagingError } from '../errors/messaging-error.js';
import { createIdGenerator } from './ids.js';
import {
  changeHeaders,
  isBirthHeader,
  keepHeaders,
  messageOf,
  type HeadersInit,
  type Message,
  type MessageHeaders,
} from './message.js';
import { matchNames } from './name-patterns.js';

const nextId = createIdGenerator();

export function requirePayload(payload: unknown): void {
  if (payload === undefined) {
    throw new MessagingError('A payload cannot be undefined. Send null if there is no value.', {
      code: 'INVALID_MESSAGE',
    });
  }
}

function requireWritable(name: string): void {
  if (isBirthHeader(name)) {
    throw new MessagingError(`The '${name}' header is set at a message's birth, and read-only.`, {
      code: 'INVALID_MESSAGE',
    });
  }
}

/**
 * Builds messages. Each call returns a new builder.
 *
 * @example
 * MessageBuilder.withPayload(order).setHeader('tenant', 'acme').build();
 */
export class MessageBuilder<T> {
  readonly #payload: T;
  readonly #headers: HeadersInit;
  readonly #original: Message<T> | undefined;

  private constructor(payload: T, headers: HeadersInit, original?: Message<T>) {
    this.#payload = payload;
    this.#headers = headers;
    this.#original = original;
  }

  /** Starts a new message, which gets its own `id` and `timestamp`. */
  static withPayload<T>(payload: T): MessageBuilder<T> {
    requirePayload(payload);
    return new MessageBuilder(payload, {});
  }

  /** Starts a copy of a message, which keeps its `id` and `timestamp`. */
  static fromMessage<T>(message: Message<T>): MessageBuilder<T> {
    return new MessageBuilder(message.payload, message.headers, message);
  }

  /** Sets a header, or removes it if the value is `undefined`. */
  setHeader(name: string, value: unknown): MessageBuilder<T> {
    requireWritable(name);
    return this.copyHeaders({ [name]: value });
  }

  /** Sets a header unless the message has it. */
  setHeaderIfAbsent(name: string, value: unknown): MessageBuilder<T> {
    return this.#headers[name] === undefined ? this.setHeader(name, value) : this;
  }

  /** Sets several headers. `id` and `timestamp` are never copied. */
  copyHeaders(headers: HeadersInit): MessageBuilder<T> {
    const changes = Object.entries(headers).filter(
      ([name, value]) => !isBirthHeader(name) && value !== this.#headers[name],
    );
    if (changes.length === 0) return this;
    const changed = changeHeaders(this.#headers, Object.fromEntries(changes));
    return new MessageBuilder(this.#payload, changed);
  }

  /** Sets those of the headers that the message lacks. */
  copyHeadersIfAbsent(headers: HeadersInit): MessageBuilder<T> {
    return this.copyHeaders({ ...headers, ...this.#headers });
  }

  /** Removes one header by its exact name. */
  removeHeader(name: string): MessageBuilder<T> {
    return this.setHeader(name, undefined);
  }

  /** Removes the headers that match a pattern, in which `*` stands for any text. */
  removeHeaders(...patterns: string[]): MessageBuilder<T> {
    const matches = matchNames(patterns);
    const kept = keepHeaders(this.#headers as MessageHeaders, (name) => !matches(name));
    const unchanged = Object.keys(kept).length === Object.keys(this.#headers).length;
    return unchanged ? this : new MessageBuilder(this.#payload, kept);
  }

  /** The message: the very one given to `fromMessage`, if nothing has changed. */
  build(): Message<T> {
    return (
      this.#original ??
      messageOf(this.#payload, { id: nextId(), timestamp: Date.now(), ...this.#headers })
    );
  }
}
