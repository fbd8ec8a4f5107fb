import {
  type ComponentContext,
  ConnectionError,
  describeError,
  MessageTimeoutError,
  MessagingError,
  parseJson,
  readBytes,
  sleep,
} from '@millrace/core';
import { z } from 'zod';
import { TwitterApiError, TwitterRateLimitError } from '../errors.js';
import { authorize, encode } from './authorization.js';
import { id } from './items.js';
import type { ApiOptions } from './options.js';
import { pauseAfter } from './rate-limits.js';

/** One call of the API. */
export interface ApiRequest<T> {
  /** Such as `GET /2/users/:id/mentions`. Each endpoint has a rate limit of its own. */
  readonly endpoint: `${'GET' | 'POST'} /${string}`;
  /** Takes the place of `:id`. */
  readonly id?: string;
  readonly query?: Readonly<Record<string, string | number | undefined>>;
  readonly body?: object;
  readonly answer: z.ZodType<T>;
}

/** Who makes a request. */
export interface Caller {
  readonly context: ComponentContext;
  readonly signal: AbortSignal;
  /** The longest wait for a rate limit. The connection's by default. */
  readonly patience?: number;
}

interface Reply {
  readonly status: number;
  readonly headers: Headers;
  /** `undefined` if it is not JSON, as a proxy's error page is not. */
  readonly body: unknown;
  readonly secret: string;
}

const MAX_RESPONSE_BYTES = 16 * 1024 * 1024;

const remark = z.string().optional().catch(undefined);
const problem = z.object({ type: remark, title: remark, detail: remark, message: remark });
const problems = problem.extend({ errors: z.array(problem).catch([]) }).catch({ errors: [] });

function failure(endpoint: string, { status, body, secret }: Reply): TwitterApiError {
  const told = problems.parse(body);
  const all = [told, ...told.errors];
  const texts = all.flatMap(({ detail, message, title }) => detail ?? message ?? title ?? []);
  const text = [...new Set(texts)].join(' ').replaceAll(secret, '***').slice(0, 500);
  const name = /\/problems\/(.+)$/.exec(all.find(({ type }) => type)?.type ?? '')?.[1];
  const said = text ? `: ${text}` : status < 300 ? ', and not with what the API describes.' : '.';
  return new TwitterApiError(`X answered ${endpoint} with ${status}${said}`, status, name);
}

/** Calls the API within its rate limits, which all adapters of a context and connection share. */
export class TwitterClient {
  readonly #limitedUntil = new Map<string, number>();
  #userId: string | undefined;

  constructor(private readonly options: ApiOptions) {}

  /** The id of the user whose credentials these are. */
  async userId(caller: Caller): Promise<string> {
    const answer = z.object({ data: z.object({ id }) });
    this.#userId ??= (await this.call({ endpoint: 'GET /2/users/me', answer }, caller)).data.id;
    return this.#userId;
  }

  async call<T>(request: ApiRequest<T>, caller: Caller): Promise<T> {
    const { endpoint, answer } = request;
    const { context, signal, patience = this.options.maxRateLimitWait } = caller;
    const { clock } = context;
    const deadline = clock.now() + patience;
    for (;;) {
      signal.throwIfAborted();
      const until = this.#limitedUntil.get(endpoint) ?? 0;
      if (until > clock.now()) {
        if (until > deadline) throw new TwitterRateLimitError(endpoint, until);
        await sleep(clock, until - clock.now(), signal);
        continue;
      }
      const reply = await this.#exchange(request, caller);
      // A monthly cap has the status of a rate limit, and does not end with the window.
      const isRefused = reply.status === 429 && failure(endpoint, reply).problem !== 'usage-capped';
      this.#limit(endpoint, pauseAfter(reply.headers, isRefused, clock.now()), context);
      if (isRefused) continue;
      const parsed = reply.status < 300 ? answer.safeParse(reply.body) : undefined;
      if (parsed?.success) return parsed.data;
      throw failure(endpoint, reply);
    }
  }

  #limit(endpoint: string, pause: number, context: ComponentContext): void {
    if (pause === 0) return;
    const now = context.clock.now();
    const known = this.#limitedUntil.get(endpoint) ?? 0;
    this.#limitedUntil.set(endpoint, Math.max(known, now + pause));
    if (known > now) return;
    const text = `The rate limit of ${endpoint} is reached, for ${Math.ceil(pause / 1000)} s.`;
    context.logger.warn({}, `[${context.id}] ${text}`);
    context.publish('twitter:rateLimited', { endpoint, retryAt: now + pause });
  }

  async #exchange(request: ApiRequest<unknown>, { context, signal }: Caller): Promise<Reply> {
    const { baseUrl, credentials, timeout } = this.options;
    const { endpoint, id = '', query = {}, body } = request;
    const [method, path] = endpoint.split(' ') as [string, string];
    const url = new URL(baseUrl + path.replace(':id', encode(id)));
    url.search = Object.entries(query)
      .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encode(String(value))}`))
      .join('&');
    const { authorization, secret } = await authorize(
      credentials,
      method,
      url,
      context.clock.now(),
    );

    signal.throwIfAborted();
    const attempt = new AbortController();
    const giveUp = (): void => attempt.abort();
    const timer = context.clock.schedule(timeout, giveUp);
    signal.addEventListener('abort', giveUp);
    try {
      const response = await fetch(url, {
        method,
        headers: { authorization, ...(body && { 'content-type': 'application/json' }) },
        body: body && JSON.stringify(body),
        // The API has no redirects, and following one would turn a POST into a GET.
        redirect: 'manual',
        signal: attempt.signal,
      });
      const what = `The answer to ${endpoint}`;
      const bytes = await readBytes(response.body ?? [], { maxBytes: MAX_RESPONSE_BYTES, what });
      return { status: response.status, headers: response.headers, body: jsonIn(bytes), secret };
    } catch (cause) {
      signal.throwIfAborted();
      if (cause instanceof MessagingError) throw cause;
      if (attempt.signal.aborted)
        throw new MessageTimeoutError(
          `X did not answer ${endpoint} within ${timeout} ms (timeout).`,
        );
      const reason = describeError((cause as Error).cause ?? cause);
      throw new ConnectionError(`${endpoint} on ${baseUrl} failed: ${reason}`, { cause });
    } finally {
      timer.cancel();
      signal.removeEventListener('abort', giveUp);
    }
  }
}

function jsonIn(bytes: Buffer): unknown {
  try {
    return parseJson(bytes);
  } catch {
    return undefined;
  }
}
