import { METHODS } from 'node:http';
import { Readable } from 'node:stream';
import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  encodePayload,
  evaluate,
  type Message,
  parseContentType,
} from '@millrace/core';
import { encodeForm, isFormType, MULTIPART } from '../content/forms.js';
import { EVENT_STREAM } from '../content/events.js';
import { encodeStream, isStreamable, JSON_LINES, Reader } from '../content/streams.js';
import { FRAMING, headerValue, HttpHeaderMapper, single } from '../headers.js';
import { mayHaveBody } from '../protocol.js';
import type { OutboundOptions } from './options.js';
import { expand, toUrl } from './uri.js';

/** A request that is ready to be sent. */
export interface OutboundRequest {
  readonly method: string;
  readonly url: URL;
  readonly headers: Record<string, string | string[]>;
  readonly body?: Buffer | Readable | undefined;
}

const ACCEPTS: Partial<Record<string, string>> = {
  json: 'application/json',
  events: EVENT_STREAM,
  ndjson: JSON_LINES,
};

/** A stream that has been read would seem empty to the next attempt, and be sent as that. */
const spent = new WeakSet<object>();

/** Makes the requests of one endpoint. */
export class Requests {
  readonly #mapper: HttpHeaderMapper;

  constructor(private readonly options: OutboundOptions) {
    this.#mapper = new HttpHeaderMapper(options.mappedRequestHeaders);
  }

  /** `signal` aborts when the call is over or given up, which ends a streamed body. */
  async of(message: Message, signal: AbortSignal): Promise<OutboundRequest> {
    const method = await evaluate(this.options.method, message);
    if (!METHODS.includes(method))
      throw new ContentError(`The method is ${describeValue(method)}, and not one such as 'POST'.`);
    const url = await this.#url(message);
    const headers = await this.#headers(message, url);
    const { 'content-type': asked, ...others } = headers;
    if (!mayHaveBody(method)) return { method, url, headers: others };
    const contentType = single(asked) ?? message.headers.contentType;
    const { body, contentType: sent } = await this.#encode(message.payload, contentType, signal);
    headers['content-type'] = headerValue('content-type', sent);
    return { method, url, headers, body };
  }

  async #url(message: Message): Promise<URL> {
    const { uri, variables, variablesFunction, encodingMode } = this.options;
    const template = await evaluate(uri, message);
    if (variables.length === 0 && !variablesFunction) return toUrl(template);
    const values = { ...(await variablesFunction?.(message.payload, message.headers)) };
    for (const [name, value] of variables) values[name] = await evaluate(value, message);
    return toUrl(expand(template, values, encodingMode !== 'NONE'));
  }

  async #headers(
    message: Message,
    { username, password }: URL,
  ): Promise<OutboundRequest['headers']> {
    const { responseType } = this.options;
    const headers = this.#mapper.send(message.headers);
    const accept =
      typeof responseType === 'string' ? ACCEPTS[responseType] : responseType && ACCEPTS.json;
    if (accept) headers.accept = accept;
    if (username || password) {
      const credentials = decodeURIComponent(`${username}:${password}`);
      headers.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`;
    }
    for (const [given, dynamic] of this.options.headers) {
      const [name, value] = [given.toLowerCase(), await evaluate(dynamic, message)];
      if (FRAMING.has(name)) throw new ContentError(`The header '${given}' is set by the client.`);
      if (value !== undefined && value !== null) headers[name] = headerValue(name, value);
    }
    return headers;
  }

  async #encode(
    payload: unknown,
    contentType: string | undefined,
    signal: AbortSignal,
  ): Promise<{ body: Buffer | Readable; contentType: string }> {
    const { essence } = parseContentType(contentType);
    if (isStreamable(payload)) {
      if (spent.has(payload))
        throw new ContentError(
          'The payload is a stream that an earlier call has read. To call again, send a file, bytes or an Http.stream().',
        );
      if (Symbol.asyncIterator in payload) spent.add(payload);
      const values = new Reader(payload);
      signal.addEventListener('abort', values.cancel);
      const encoded = await encodeStream(values, contentType);
      return {
        ...encoded,
        body: Readable.from(whole(encoded.chunks, signal), { objectMode: false }),
      };
    }
    const form = await encodeForm(payload, essence);
    if (form) return form;
    const isText = typeof payload === 'string';
    const fits =
      types.isUint8Array(payload) || !(isText ? essence === MULTIPART : isFormType(essence));
    const { charset } = this.options;
    const type = fits ? contentType : undefined;
    if (!charset || !isText) return encodePayload(payload, type);
    return encodePayload(payload, `${type ? essence : 'text/plain'}; charset=${charset}`);
  }
}

/** A body that was given up must fail, since one that ends would be taken for complete. */
async function* whole<T>(chunks: AsyncIterable<T>, signal: AbortSignal): AsyncGenerator<T> {
  yield* chunks;
  signal.throwIfAborted();
}
