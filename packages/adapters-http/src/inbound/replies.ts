import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  encodePayload,
  type Message,
  parseContentType,
  type SourceContext,
  stringifyJson,
} from '@millrace/core';
import { EVENT_STREAM } from '../content/events.js';
import { isFormType } from '../content/forms.js';
import {
  encodeStream,
  isStreamable,
  JSON_LINES,
  Reader,
  type Streamable,
} from '../content/streams.js';
import { type HttpHeaders, ResponseEntity } from '../entity.js';
import { FRAMING, headerValue, HttpHeaderMapper, single } from '../headers.js';
import type { Answer, Incoming } from '../server/exchange.js';
import { negotiate } from './conditions.js';
import type { InboundOptions } from './options.js';

const JSON_TYPE = 'application/json';
const OFFERS = {
  text: ['text/plain', JSON_TYPE],
  value: [JSON_TYPE, 'application/msgpack'],
  stream: [JSON_LINES, EVENT_STREAM, JSON_TYPE],
};

export function checkStatus(status: unknown): number {
  if (/^[2-5]\d\d$/.test(String(status))) return Number(status);
  throw new ContentError(`A status is a number from 200 to 599, not ${describeValue(status)}.`);
}

/** Headers that a flow has spelled out for an answer, as they are sent. */
export function entityHeaders(headers: HttpHeaders): Answer['headers'] {
  return Object.fromEntries(
    Object.entries(headers)
      .filter(([name, value]) => value !== undefined && !FRAMING.has(name.toLowerCase()))
      .map(([name, value]) => [name.toLowerCase(), headerValue(name, value)]),
  );
}

/** Text is UTF-8 unless its type says otherwise, and a browser must be told so. */
function withCharset(contentType: string): string {
  return /^text\/[^;]*$/.test(contentType) ? `${contentType}; charset=utf-8` : contentType;
}

/** Turns the replies of one gateway into answers. */
export class Replies {
  readonly #mapper: HttpHeaderMapper;
  readonly #eventStreams = new Set<Reader>();

  constructor(
    private readonly options: InboundOptions,
    private readonly context: SourceContext,
    private readonly report: (error: unknown, incoming: Incoming) => void,
  ) {
    this.#mapper = new HttpHeaderMapper(options.mappedResponseHeaders);
  }

  answer(reply: Message, incoming: Incoming): Answer | Promise<Answer> {
    const entity = reply.payload instanceof ResponseEntity ? reply.payload : undefined;
    const body: unknown = entity ? entity.body : reply.payload;
    const given = entity?.status ?? reply.headers.http_statusCode;
    const status = given === undefined ? 200 : checkStatus(given);
    const headers = this.#mapper.send(reply.headers, incoming.headers);
    if (entity) Object.assign(headers, entityHeaders(entity.headers));
    // A 204 that an earlier call left in the headers must not cost the caller the reply.
    const isBodiless = status === 204 || status === 205 || status === 304;
    if (body === undefined || (isBodiless && (entity || status === 304))) {
      if (isStreamable(body)) new Reader(body).cancel();
      return { status, headers };
    }
    const answer = { status: isBodiless ? 200 : status, headers };
    const contentType = single(headers['content-type']) ?? this.#typeFor(body, reply, incoming);
    if (this.options.produces.length > 1) headers.vary = [headers.vary ?? [], 'Accept'].flat();
    if (isStreamable(body)) return this.#streamed(answer, body, contentType, incoming);

    if (contentType === JSON_TYPE && typeof body === 'object' && !types.isUint8Array(body)) {
      headers['content-type'] = JSON_TYPE;
      return { status: answer.status, headers, body: stringifyJson(body) };
    }
    let encoded = encodePayload(body, contentType);
    // Text that is not JSON, for a caller who takes nothing else, is a JSON string.
    if (
      contentType === JSON_TYPE &&
      typeof body === 'string' &&
      encoded.contentType !== JSON_TYPE
    ) {
      if (!negotiate(incoming, ['text/plain']))
        encoded = encodePayload(stringifyJson(body), JSON_TYPE);
    }
    const type = types.isUint8Array(body) ? encoded.contentType : withCharset(encoded.contentType);
    headers['content-type'] = headerValue('content-type', type);
    return { ...answer, body: encoded.body };
  }

  /** Event streams have no end of their own, and their clients know to connect again. */
  endEventStreams(): void {
    for (const values of this.#eventStreams) values.cancel();
  }

  /** What the flow says, else what the endpoint and the caller agree on, else what suits the body. */
  #typeFor(body: unknown, { headers }: Message, incoming: Incoming): string | undefined {
    const { produces } = this.options;
    const { contentType } = headers;
    const isInherited = contentType === incoming.headers['content-type'];
    if (contentType && !isInherited && (produces.length === 0 || produces.includes(contentType)))
      return contentType;
    if (produces.length > 0) return negotiate(incoming, produces);

    const { essence } = parseContentType(contentType);
    const inherited = contentType && !isFormType(essence) ? essence : undefined;
    if (types.isUint8Array(body)) return inherited && contentType;
    if (isStreamable(body)) {
      const accept = single(incoming.headers.accept) ?? '';
      return (
        negotiate(
          incoming,
          OFFERS.stream.filter((type) => accept.includes(type)),
        ) ?? inherited
      );
    }
    const offers = typeof body === 'string' ? OFFERS.text : OFFERS.value;
    // The work is done by now, so a caller who accepts none of them still gets an answer.
    return negotiate(incoming, inherited ? [inherited, ...offers] : offers) ?? offers[0];
  }

  async #streamed(
    answer: Answer,
    body: Streamable,
    asked: string | undefined,
    incoming: Incoming,
  ): Promise<Answer> {
    const values = new Reader(body);
    const cancel = (): void => {
      this.#eventStreams.delete(values);
      values.cancel();
    };
    const forget = incoming.whenGone(cancel);
    try {
      const { contentType, chunks } = await encodeStream(values, asked);
      const isEvents = contentType === EVENT_STREAM;
      answer.headers['content-type'] = headerValue('content-type', contentType);
      if (isEvents) {
        answer.headers['cache-control'] ??= 'no-cache';
        if (this.context.signal.aborted) values.cancel();
        else this.#eventStreams.add(values);
      }
      const sent = this.#watched(isEvents ? this.#withHeartbeat(chunks) : chunks, incoming, cancel);
      return { ...answer, stream: { chunks: sent, cancel } };
    } catch (error) {
      cancel();
      throw error;
    } finally {
      forget();
    }
  }

  async *#watched<T>(
    chunks: AsyncIterable<T>,
    incoming: Incoming,
    end: () => void,
  ): AsyncGenerator<T> {
    try {
      yield* chunks;
    } catch (error) {
      if (!incoming.gone) this.report(error, incoming);
      throw error;
    } finally {
      end();
    }
  }

  /** Fills silences with comments, which keep proxies from hanging up and show who has left. */
  async *#withHeartbeat<T>(chunks: AsyncIterable<T>): AsyncGenerator<T | string> {
    const iterator = chunks[Symbol.asyncIterator]();
    for (;;) {
      const pending = iterator.next();
      let settled = false;
      let wake = (): void => undefined;
      const settle = (): void => ((settled = true), wake());
      pending.then(settle, settle);
      while (!settled) {
        const timer = this.context.clock.schedule(this.options.heartbeat, () => wake());
        await new Promise<void>((resolve) => (wake = resolve));
        timer.cancel();
        if (!settled) yield ':\n\n';
      }
      const next = await pending;
      if (next.done) return;
      yield next.value;
    }
  }
}
