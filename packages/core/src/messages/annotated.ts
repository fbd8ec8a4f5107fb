import { requirePayload } from './message-builder.js';
import {
  changeHeaders,
  isBirthHeader,
  type HeadersInit,
  type Message,
  type MessageHeaders,
  messageOf,
} from './message.js';

/** A step's result with headers to add to those that it inherits. See {@link annotate}. */
export class Annotated<T = unknown, H = unknown> {
  declare private readonly isAnnotated: true;

  constructor(
    readonly payload: T,
    readonly headers: H,
  ) {}
}

/**
 * Gives the result of a handler, transformer or splitter some headers of its own. It inherits the
 * others. A header whose value is `undefined` is removed.
 *
 * @example
 * flow.transform((order) => annotate(order.items, { orderId: order.id }));
 */
export function annotate<T, H extends object>(payload: T, headers: H): Annotated<T, H> {
  requirePayload(payload);
  return new Annotated(payload, headers);
}

/** The message for an annotated result. */
export function annotatedMessage(
  { payload, headers }: Annotated,
  inherited: MessageHeaders,
): Message {
  const { id, timestamp } = inherited;
  const changes = headers as HeadersInit;
  return messageOf(
    payload,
    changeHeaders(
      inherited,
      Object.keys(changes).some(isBirthHeader) ? { ...changes, id, timestamp } : changes,
    ),
  );
}
