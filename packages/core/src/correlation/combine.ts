import { isDeepStrictEqual } from 'node:util';
import { Annotated } from '../messages/annotated.js';
import { changeHeaders, type HeadersInit, isMessage, type Message } from '../messages/message.js';

const NEVER_MERGED = ['id', 'timestamp', 'sequenceNumber', 'sequenceSize'];

/** The headers on which all the messages that have them agree. */
export function mergeHeaders(messages: readonly Message[]): HeadersInit {
  const merged = new Map<string, unknown>();
  const dropped = new Set(NEVER_MERGED);
  for (const { headers } of messages) {
    for (const name in headers) {
      const value = headers[name];
      const known = merged.get(name);
      if (known === value || value === undefined || dropped.has(name)) continue;
      if (known === undefined) {
        merged.set(name, value);
      } else if (name.endsWith('Channel') || !isDeepStrictEqual(known, value)) {
        merged.delete(name);
        dropped.add(name);
      }
    }
  }
  return Object.fromEntries(merged);
}

/** A processor's result with its headers. A message has only its own; anything else gets `merged`. */
export function withMergedHeaders(
  result: unknown,
  merged: () => HeadersInit,
): { payload: unknown; headers: HeadersInit } {
  if (isMessage(result)) return result;
  if (result instanceof Annotated)
    return {
      payload: result.payload,
      headers: changeHeaders(merged(), result.headers as HeadersInit),
    };
  return { payload: result, headers: merged() };
}

/** Where the reply to a message, or its error, is to go. */
export function replyRouting({
  headers: { replyChannel, errorChannel, routingSlip },
}: Message): HeadersInit {
  return Object.fromEntries(
    Object.entries({ replyChannel, errorChannel, routingSlip }).filter(
      ([, value]) => value !== undefined,
    ),
  );
}
