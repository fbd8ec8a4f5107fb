import type { EventEmitter } from 'node:events';
import type { ContextEventMap, Dynamic } from '@millrace/core';
import type { Emitter, EventName } from './emitters.js';
import { contextAdapter, EventInboundSpec, inboundAdapter as inbound } from './inbound.js';
import { EventOutboundSpec, outboundAdapter } from './outbound.js';

type Some<T> = [T, ...T[]];

/** The first argument of each of these events, or the name of one that has none. */
type PayloadOf<Map extends Record<keyof Map, unknown[]>, Name extends keyof Map> = {
  [N in Name]: Map[N] extends []
    ? N
    : Exclude<Map[N][0], undefined> | (undefined extends Map[N][0] ? N : never);
}[Name];

/** Makes a message of each of these events. A typed emitter types the payload. */
function inboundAdapter<Map extends Record<keyof Map, unknown[]>, Name extends keyof Map>(
  emitter: EventEmitter<Map>,
  ...names: Some<Name>
): EventInboundSpec<PayloadOf<Map, Name>, Map[Name], Name>;
/** Makes a message of each of these events, whose first argument is a `T`. */
function inboundAdapter<T = unknown>(
  emitter: Emitter,
  ...names: Some<EventName>
): EventInboundSpec<T, [T, ...unknown[]]>;
/** Makes a message of each event of these types. */
function inboundAdapter<T extends Event = Event>(
  target: EventTarget,
  ...types: Some<string>
): EventInboundSpec<T, [T], string>;
function inboundAdapter(emitter: Emitter | EventTarget, ...names: EventName[]): unknown {
  return new EventInboundSpec(inbound, { emitter, names });
}

/**
 * Connects flows to event emitters, event targets and the events of their own context.
 *
 * @example
 * IntegrationFlows.from(Events.inboundAdapter(shop, 'sold')).handle(Events.outboundAdapter(stock, 'taken'));
 */
export const Events = {
  inboundAdapter,

  /** Makes a message of each of these events of the context that the flow runs in. */
  fromContext: <Name extends Exclude<keyof ContextEventMap, 'stopped'>>(
    ...names: Some<Name>
  ): EventInboundSpec<ContextEventMap[Name], [ContextEventMap[Name]], Name> =>
    new EventInboundSpec(contextAdapter, { names }),

  /** Emits each payload as an event. An event target gets it as the `detail` of a `CustomEvent`. */
  outboundAdapter: <T = unknown>(
    emitter: Emitter | EventTarget,
    name: Dynamic<T, EventName>,
  ): EventOutboundSpec<T> =>
    new EventOutboundSpec(outboundAdapter, {
      emitter,
      name: name as EventName,
    }),
};
