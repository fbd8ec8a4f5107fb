import { type Duration, type Dynamic, HandlerSpec, SourceSpec } from '@millrace/core';
import type { z } from 'zod';
import type { WebSocketHeaders } from '../sessions/session.js';
import type { inboundAdapterOptions, inboundGatewayOptions } from './inbound.js';
import type { outboundOptions, SessionFilter } from './outbound.js';

/** The ways to read a message, and the payload that each gives. */
interface PayloadTypes {
  text: string;
  json: unknown;
  bytes: Buffer;
  /** A string for a text message and a `Buffer` for a binary one. Under STOMP, by content type. */
  auto: unknown;
}

/** Takes each WebSocket message as a message, with a payload of type `T`. */
export class WebSocketInboundAdapterSpec<T = string> extends SourceSpec<
  T,
  WebSocketHeaders,
  z.input<typeof inboundAdapterOptions>
> {
  /** How a message is read. As text by default. */
  payloadType<K extends keyof PayloadTypes>(
    payloadType: K,
  ): WebSocketInboundAdapterSpec<PayloadTypes[K]> {
    return this.with({ payloadType }) as never;
  }
}

/** Answers each WebSocket message with the flow's reply. Payloads are of type `T`. */
export class WebSocketInboundGatewaySpec<T = string> extends SourceSpec<
  T,
  WebSocketHeaders,
  z.input<typeof inboundGatewayOptions>
> {
  /** How a message is read. As text by default. */
  payloadType<K extends keyof PayloadTypes>(
    payloadType: K,
  ): WebSocketInboundGatewaySpec<PayloadTypes[K]> {
    return this.with({ payloadType }) as never;
  }

  /** How long the flow may take before the session is closed. The context's `defaultTimeout` otherwise. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }
}

/** Sends each payload of type `T` as a WebSocket message. */
export class WebSocketOutboundAdapterSpec<T = unknown> extends HandlerSpec<
  T,
  never,
  unknown,
  z.input<typeof outboundOptions>
> {
  /**
   * Sends to all the sessions of a server, or to those that a function selects. Under STOMP, only
   * to those among them that have subscribed to the destination.
   *
   * @example
   * WebSockets.outboundAdapter<Note>(server).broadcast((session, note) => session.user?.name === note.to);
   */
  broadcast(audience: SessionFilter<T> = () => true): this {
    return this.with({ audience });
  }

  /** Under STOMP, where a message goes. Its `simpDestination` header otherwise. */
  destination(destination: Dynamic<T, string>): this {
    return this.with({ destination: destination as Dynamic<unknown, string> });
  }
}
