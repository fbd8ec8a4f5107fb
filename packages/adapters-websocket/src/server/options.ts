import type { HttpRequest } from '@millrace/adapters-http';
import { type Identity, type MaybePromise, Option } from '@millrace/core';
import { z } from 'zod';
import { type SessionOptions, sessionOptions } from '../sessions/limits.js';
import { type StompOptions, stompOptions } from '../stomp/options.js';

/** Whom a server lets in, and what it puts up with. */
export interface WebSocketServerOptions extends SessionOptions {
  /** The origins of other sites whose pages may connect, in which `*` is any text. None by default. */
  allowedOrigins?: readonly string[];
  /** Says who connects. Without an identity the handshake gets 401. */
  authenticate?: (request: HttpRequest) => MaybePromise<Identity | null | undefined>;
  /** Gives what a session keeps of its handshake, besides the variables of its path. */
  attributes?: (request: HttpRequest) => MaybePromise<Record<string, unknown>>;
  /** Further handshakes get 503. 8,000 by default, which leaves the HTTP server room for requests. */
  maxSessions?: number;
  /** A peer with more bytes than this waiting for it is cut off. 512 KiB by default. */
  sendBufferSizeLimit?: number;
  /** Speaks STOMP 1.1 and 1.2 on each session. */
  stomp?: boolean | StompOptions;
}

const ORIGIN = /^(\*|null|[a-z*][\w+.*-]*:\/\/[^/\s]+)$/i;

export const serverOptions = sessionOptions
  .extend({
    host: Option.object('a server from Http.server or Http.mount', 'open', 'close'),
    paths: z.array(z.string().startsWith('/', 'it must start with a slash')).min(1),
    allowedOrigins: z
      .array(
        z.string().regex(ORIGIN, 'expected an origin such as https://example.com, with no path'),
      )
      .default([]),
    authenticate: Option.fn<NonNullable<WebSocketServerOptions['authenticate']>>().optional(),
    attributes: Option.fn<NonNullable<WebSocketServerOptions['attributes']>>().optional(),
    maxSessions: Option.count.default(8000),
    sendBufferSizeLimit: Option.count.default(512 * 1024),
    stomp: z.preprocess((on) => (on === true ? {} : on || undefined), stompOptions.optional()),
  })
  .refine(({ stomp, subProtocols }) => !stomp || subProtocols.length === 0, {
    path: ['subProtocols'],
    error: 'a server that speaks STOMP speaks nothing else',
  });

export type ServerSettings = z.output<typeof serverOptions>;
