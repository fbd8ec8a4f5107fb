import { type Duration, Option } from '@millrace/core';
import { z } from 'zod';

/** The keys of an app and of one of its users, for OAuth 1.0a. They do not expire. */
export interface UserKeys {
  consumerKey: string;
  consumerSecret: string;
  accessToken: string;
  accessTokenSecret: string;
}

/** An app's token, or a user's OAuth 2.0 token. A function is called for each request, and can renew it. */
export interface BearerToken {
  bearerToken: string | (() => string | Promise<string>);
}

/** How to reach the X API, and as whom. */
export interface TwitterConnectionOptions {
  credentials: UserKeys | BearerToken;
  /** `https://api.x.com` by default. */
  baseUrl?: string;
  /** Permits a `baseUrl` with `http://`, over which the credentials travel in the clear. */
  allowHttp?: boolean;
  /** The longest that one request may take. 30 s by default. */
  timeout?: Duration;
  /** How long a send or a search may wait for a rate limit to end. 16 minutes by default. */
  maxRateLimitWait?: Duration;
}

/** `fetch` would quote any other text in its error. */
export const TOKEN = /^[!-~]+$/;

const key = z.string().regex(TOKEN, 'expected ASCII without spaces');

const credentials = z.union(
  [
    z.strictObject({
      consumerKey: key,
      consumerSecret: key,
      accessToken: key,
      accessTokenSecret: key,
    }),
    z.strictObject({ bearerToken: z.union([key, Option.fn<() => string | Promise<string>>()]) }),
  ],
  'expected a bearerToken, or a consumerKey, consumerSecret, accessToken and accessTokenSecret',
);

function isBaseUrl(text: string): boolean {
  const url = URL.parse(text);
  return url !== null && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname;
}

export const apiOptions = z
  .strictObject({
    credentials,
    baseUrl: z
      .string()
      .refine(isBaseUrl, { error: 'expected an HTTP URL without a login or a query', abort: true })
      .transform((text) => new URL(text).href.replace(/\/$/, ''))
      .default('https://api.x.com'),
    allowHttp: z.boolean().default(false),
    timeout: Option.period.default(30_000),
    maxRateLimitWait: Option.timeout.default(16 * 60_000),
  })
  .refine(
    ({ baseUrl, allowHttp }) => allowHttp || !baseUrl.startsWith('http:'),
    'an http:// baseUrl needs allowHttp',
  );

export type ApiOptions = z.output<typeof apiOptions>;
