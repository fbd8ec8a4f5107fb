import { type Identity, type MaybePromise, Option } from '@millrace/core';
import { z } from 'zod';
import type { WebSocketSession } from '../sessions/session.js';

/** What a peer asks to do with a destination. */
export interface StompRequest {
  readonly command: 'SEND' | 'SUBSCRIBE';
  readonly destination: string;
  readonly session: WebSocketSession;
}

/** How a server speaks STOMP. */
export interface StompOptions {
  /**
   * Says who logs in, from the headers of the `CONNECT` frame, such as `login` and `passcode`.
   * Without an identity the session is refused.
   */
  authenticate?: (
    headers: Readonly<Record<string, string | undefined>>,
    session: WebSocketSession,
  ) => MaybePromise<Identity | null | undefined>;
  /** Says at once whether a peer may send or subscribe. All may by default. */
  authorize?: (request: StompRequest) => boolean;
  /** The headers that are taken from a `SEND` frame, in which `*` is any text. None by default. */
  inboundHeaders?: readonly string[];
  /** The headers that are put in a `MESSAGE` frame. None by default. */
  outboundHeaders?: readonly string[];
  /** How many subscriptions a session may have. 100 by default. */
  maxSubscriptions?: number;
}

export const stompOptions = z.strictObject({
  authenticate: Option.fn<NonNullable<StompOptions['authenticate']>>().optional(),
  // Only `true` permits: the promise of an asynchronous function must not pass for a yes.
  authorize: Option.fn<(request: StompRequest) => unknown>().optional(),
  inboundHeaders: z.array(Option.name).default([]),
  outboundHeaders: z.array(Option.name).default([]),
  maxSubscriptions: Option.count.default(100),
});

export type StompSettings = z.output<typeof stompOptions>;
