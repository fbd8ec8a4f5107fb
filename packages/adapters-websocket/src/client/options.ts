import type { ConnectionOptions } from 'node:tls';
import { type MaybePromise, Option, reconnectOption, type ReconnectOptions } from '@millrace/core';
import { z } from 'zod';
import { type SessionOptions, sessionOptions } from '../sessions/limits.js';

type Fields = Readonly<Record<string, string>>;

/** How a client connects, and what it puts up with. */
export interface WebSocketClientOptions extends SessionOptions {
  /** Headers of the handshake, such as `authorization`. A function is asked for each connection. */
  headers?: Fields | (() => MaybePromise<Fields>);
  /** Gives the first payload of each connection, such as a request to subscribe. */
  greeting?: () => unknown;
  /** For `wss://`: `ca` to trust, `cert` and `key` to show. The server is verified. */
  tls?: ConnectionOptions;
  reconnect?: ReconnectOptions;
}

function isWebSocketUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hash } = new URL(text);
  return /^wss?:$/.test(protocol) && hash === '';
}

export const clientOptions = sessionOptions
  .extend({
    url: z.string().refine(isWebSocketUrl, {
      error: 'expected a ws:// or wss:// URL, with any / ? # or @ in a password percent-encoded',
      abort: true,
    }),
    headers: z
      .union([Option.fn<() => MaybePromise<Fields>>(), z.record(z.string(), z.string())], {
        error: 'expected strings by name, or a function that gives them',
      })
      .default({}),
    greeting: Option.fn<() => unknown>().optional(),
    tls: Option.object<ConnectionOptions>('the options of tls.connect').optional(),
    reconnect: reconnectOption,
  })
  .refine(({ url, tls }) => !tls || /^\s*wss:/i.test(url), {
    path: ['tls'],
    error: 'it needs a wss:// URL',
  });

export type ClientSettings = z.output<typeof clientOptions>;
