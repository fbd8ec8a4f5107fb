import { Readable } from 'node:stream';
import {
  annotate,
  type ComponentContext,
  ConnectionError,
  describeError,
  handlerType,
  type Message,
  type MessageHandler,
  MessageTimeoutError,
  MessagingError,
  type WorkScope,
} from '@millrace/core';
import type { Dispatcher } from 'undici';
import { typeAsRead } from '../content/bodies.js';
import { ResponseEntity } from '../entity.js';
import { FRAMING, HttpHeaderMapper, single } from '../headers.js';
import { cookieHeader, type CookieJar, withCookies } from './cookies.js';
import { expectsJson, type OutboundOptions, outboundOptions } from './options.js';
import { type OutboundRequest, Requests } from './request.js';
import { checkSent, errorOf, type OutboundResponse, readBody, skipBody } from './response.js';
import { describeUrl } from './uri.js';

const ignore = (): undefined => undefined;

/** The request that a redirect asks for, if it can be made without losing or exposing anything. */
function redirected(
  request: OutboundRequest,
  { status, headers }: OutboundResponse,
): OutboundRequest | undefined {
  const location = single(headers.location);
  if (!location || !URL.canParse(location, request.url.href)) return undefined;
  const url = new URL(location, request.url);
  if (url.protocol !== 'https:' && url.protocol !== request.url.protocol) return undefined;
  // Any other header could be a credential.
  const { accept, 'content-type': contentType, ...others } = request.headers;
  const kept = { ...(accept && { accept }), ...(url.origin === request.url.origin && others) };
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  // Clients follow a 301 or 302 with GET, which would drop the message and report success.
  if (status === 303 || (isRead && (status === 301 || status === 302)))
    return { method: isRead ? request.method : 'GET', url, headers: kept };
  if ((status !== 307 && status !== 308) || request.body instanceof Readable) return undefined;
  return {
    ...request,
    url,
    headers: { ...kept, ...(contentType && { 'content-type': contentType }) },
  };
}

/** An outbound adapter or gateway. */
class Caller implements MessageHandler {
  readonly #requests: Requests;
  readonly #mapper: HttpHeaderMapper;

  constructor(
    private readonly options: OutboundOptions,
    private readonly context: ComponentContext,
    private readonly dispatcher: Dispatcher,
    private readonly isGateway: boolean,
  ) {
    this.#requests = new Requests(options);
    this.#mapper = new HttpHeaderMapper(options.mappedResponseHeaders);
  }

  async handle(message: Message, scope: WorkScope): Promise<unknown> {
    const { timeout } = this.options;
    const ending = new AbortController();
    const { signal } = ending;
    const giveUp = (): void => ending.abort(scope.signal.reason);
    let call = 'The request';
    scope.signal.throwIfAborted();
    scope.signal.addEventListener('abort', giveUp);
    const timer = this.context.clock.schedule(timeout, () =>
      ending.abort(new MessageTimeoutError(`${call} was not answered within ${timeout} ms.`)),
    );
    let request: OutboundRequest | undefined;
    try {
      request = await this.#requests.of(message, signal);
      call = `${request.method} ${describeUrl(request.url)}`;
      return await this.#call(request, message, signal);
    } catch (cause) {
      const reason: unknown = signal.aborted ? signal.reason : cause;
      ending.abort(reason);
      if (!request || reason instanceof MessagingError) throw reason;
      throw new ConnectionError(`${call} failed: ${describeError(reason)}`, { cause: reason });
    } finally {
      timer.cancel();
      scope.signal.removeEventListener('abort', giveUp);
    }
  }

  async #call(first: OutboundRequest, message: Message, signal: AbortSignal): Promise<unknown> {
    const { acceptedStatuses, maxRedirects, transferCookies } = this.options;
    const { clock } = this.context;
    let jar = (message.headers.http_cookies ?? {}) as CookieJar;
    for (let request = first, redirects = 0; ; redirects++) {
      const response = await this.#send(request, jar, signal);
      const { status, headers } = response;
      if (transferCookies) jar = withCookies(jar, request.url, headers['set-cookie'], clock.now());
      const isAccepted = status < 300 || status === 304 || acceptedStatuses.includes(status);
      if (isAccepted && this.isGateway) return this.#reply(response, jar);
      const next = !isAccepted && redirects < maxRedirects && redirected(request, response);
      if (!isAccepted && !next) throw await errorOf(response, clock.now());
      await skipBody(response);
      checkSent(response);
      if (!next) return undefined;
      request = next;
    }
  }

  async #send(
    request: OutboundRequest,
    jar: CookieJar,
    signal: AbortSignal,
  ): Promise<OutboundResponse> {
    const { method, url, body } = request;
    const cookie = cookieHeader(jar, url, request.headers.cookie);
    signal.throwIfAborted();
    const sent = this.dispatcher.request({
      origin: url.origin,
      path: url.pathname + url.search,
      method,
      headers: cookie ? { ...request.headers, cookie } : request.headers,
      body,
      signal,
    });
    // The client heeds the signal only once the request has a connection.
    const {
      statusCode: status,
      headers,
      body: content,
    } = await new Promise<Awaited<typeof sent>>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason as unknown));
      sent.then(resolve, reject);
    });
    // Whoever reads the body hears of its errors. Until then they must not end the process.
    content.on('error', ignore);
    const isEmpty =
      method === 'HEAD' || status === 204 || status === 304 || headers['content-length'] === '0';
    if (isEmpty) content.resume();
    return {
      call: `${method} ${describeUrl(url)}`,
      status,
      headers,
      body: isEmpty ? undefined : content,
      upload: body instanceof Readable ? body : undefined,
    };
  }

  async #reply(response: OutboundResponse, jar: CookieJar): Promise<unknown> {
    const { responseType, maxResponseBytes, extractResponseBody, transferCookies } = this.options;
    const { status } = response;
    // What was expected of a success says nothing about the body of another status.
    const isSuccess = status < 300;
    const body = await readBody(response, isSuccess ? responseType : undefined, maxResponseBytes);
    const isJson = isSuccess && expectsJson(responseType);
    const headers = this.#mapper.receive(response.headers, {
      http_statusCode: status,
      contentType:
        body === undefined
          ? undefined
          : typeAsRead(single(response.headers['content-type']), isJson),
      ...(transferCookies && { http_cookies: jar }),
    });
    if (extractResponseBody && isSuccess && body !== undefined) return annotate(body, headers);
    const described = Object.entries(response.headers).filter(
      ([name]) => !FRAMING.has(name) && name !== 'content-encoding',
    );
    return annotate(new ResponseEntity(status, body, Object.fromEntries(described)), headers);
  }
}

function outboundType(name: string, oneWay: boolean) {
  return handlerType({
    name,
    oneWay,
    schema: outboundOptions,
    async create(options, context) {
      const lease = await context.connect(options.client);
      return new Caller(options, context, await lease.get(), !oneWay);
    },
  });
}

export const outboundAdapter = outboundType('http:outbound-adapter', true);
export const outboundGateway = outboundType('http:outbound-gateway', false);
