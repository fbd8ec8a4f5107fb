declare const isMessageBrand: unique symbol;

/** A channel as a value: what `replyChannel` and `errorChannel` hold when they hold no name. */
export interface MessageChannel {
  readonly name: string;
}

/** A sequence that encloses the current one: its correlation id, number and size. */
export type SequenceDetail = readonly [correlationId: unknown, number: number, size: number];

/** The headers that Millrace knows. Any other name may be added. */
export interface MessageHeaders {
  /** Set when the message is born. Copies of a message keep it, so it is not unique. */
  readonly id: string;
  /** When the message was born, in epoch milliseconds. */
  readonly timestamp: number;
  readonly correlationId?: unknown;
  /** The position in a sequence, from 1. */
  readonly sequenceNumber?: number;
  /** The length of the sequence, or 0 while that is unknown. */
  readonly sequenceSize?: number;
  readonly sequenceDetails?: readonly SequenceDetail[];
  readonly replyChannel?: string | MessageChannel;
  readonly errorChannel?: string | MessageChannel;
  readonly priority?: number;
  readonly expirationDate?: number;
  readonly contentType?: string;
  readonly duplicateMessage?: boolean;
  readonly history?: readonly { name: string; type: string; timestamp: number }[];
  readonly [name: string]: unknown;
}

/** Headers to set. One whose value is `undefined` is left out. */
export type HeadersInit = Readonly<Record<string, unknown>>;

/** A payload with its headers. `H` types the headers that adapters and steps have added. */
export interface Message<T = unknown, H = unknown> {
  readonly payload: T;
  readonly headers: MessageHeaders & H;
  readonly [isMessageBrand]: true;
}

// A class, so that a payload with the same two keys is never taken for a message.
class GenericMessage<T> implements Message<T> {
  declare readonly payload: T;
  declare readonly headers: MessageHeaders;
  declare readonly [isMessageBrand]: true;

  constructor(payload: T, headers: MessageHeaders) {
    this.payload = payload;
    this.headers = headers;
  }
}

/** Whether a value is a message, as opposed to a payload that looks like one. */
export function isMessage(value: unknown): value is Message {
  return value instanceof GenericMessage;
}

/** Pairs a payload with headers, which are shared, not copied. */
export function messageOf<T>(payload: T, headers: MessageHeaders): Message<T> {
  return new GenericMessage(payload, headers);
}

/** A copy of `headers` with `changes` applied. A change to `undefined` removes the header. */
export function changeHeaders<H extends HeadersInit>(headers: H, changes: HeadersInit): H {
  // Spreading, or deleting a key, takes several times as long as either of these ways.
  if (onlySets(changes) && !Object.hasOwn(headers, '__proto__'))
    return Object.assign({}, headers, changes);
  const changed: Record<string, unknown> = {};
  for (const name in headers)
    if (changes[name] !== undefined || !Object.hasOwn(changes, name))
      put(changed, name, headers[name]);
  for (const name in changes) if (changes[name] !== undefined) put(changed, name, changes[name]);
  return changed as H;
}

function onlySets(changes: HeadersInit): boolean {
  for (const name in changes) if (changes[name] === undefined || name === '__proto__') return false;
  return true;
}

function put(headers: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== '__proto__') headers[name] = value;
  else
    Object.defineProperty(headers, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
}

export function withHeaders<T>(message: Message<T>, changes: HeadersInit): Message<T> {
  return messageOf(message.payload, changeHeaders(message.headers, changes));
}

/** `id` and `timestamp` belong to a message's birth; nothing else sets or removes them. */
export function isBirthHeader(name: string): boolean {
  return name === 'id' || name === 'timestamp';
}

export function keepHeaders(
  headers: MessageHeaders,
  keep: (name: string) => boolean,
): MessageHeaders {
  const kept = Object.entries(headers).filter(([name]) => isBirthHeader(name) || keep(name));
  return Object.fromEntries(kept) as MessageHeaders;
}

/** A message for an onlooker, whose result must not be taken for the reply. */
export function unrouted<T>(message: Message<T>): Message<T> {
  const { replyChannel, routingSlip } = message.headers;
  return (replyChannel ?? routingSlip) === undefined
    ? message
    : withHeaders(message, { replyChannel: undefined, routingSlip: undefined });
}
