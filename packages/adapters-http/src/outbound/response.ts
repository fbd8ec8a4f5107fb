import { STATUS_CODES } from 'node:http';
import type { Readable } from 'node:stream';
import {
  ConnectionError,
  ContentError,
  decodeTextStream,
  describeError,
  LineReader,
  MessagingError,
  parseJson,
  readBytes,
  ValidationError,
  validateWith,
} from '@millrace/core';
import { decodeBody } from '../content/bodies.js';
import { decompressed } from '../content/compression.js';
import { parseEvents } from '../content/events.js';
import type { HttpHeaders } from '../entity.js';
import { HttpResponseError } from '../errors.js';
import { single } from '../headers.js';
import type { OutboundOptions } from './options.js';

const MAX_ERROR_BODY = 8 * 1024;
/** Reading this much of an unwanted body is cheaper than opening another connection. */
const MAX_SKIPPED = 128 * 1024;

/** A response whose body is still to be read. */
export interface OutboundResponse {
  /** Such as `POST https://example.com/orders`. */
  readonly call: string;
  readonly status: number;
  readonly headers: HttpHeaders;
  /** `undefined` where HTTP allows none. */
  readonly body: Readable | undefined;
  /** The body of the request, if that is streamed. */
  readonly upload: Readable | undefined;
}

/** The end of an answer ends the upload too, and half a message is no success. */
export function checkSent({ call, status, upload }: OutboundResponse): void {
  if (upload?.readableEnded === false)
    throw new ConnectionError(
      `${call} was answered with ${status} before the whole body was sent.`,
    );
}

const chunksOf = ({ body, headers }: OutboundResponse): AsyncIterable<Buffer> | Buffer[] =>
  body ? decompressed(body, single(headers['content-encoding'])) : [];

/** The first bytes of a body that does not decide the outcome, so that it cannot fail the call. */
async function startOf(response: OutboundResponse, limit: number): Promise<Buffer> {
  const read: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of chunksOf(response)) {
      read.push(chunk);
      if ((size += chunk.length) >= limit) break;
    }
  } catch {
    response.body?.destroy();
  }
  return Buffer.concat(read).subarray(0, limit);
}

export const skipBody = (response: OutboundResponse): Promise<unknown> =>
  startOf(response, MAX_SKIPPED);

/** `Retry-After` in milliseconds. It is a number of seconds, or a date. */
function retryAfterOf({ headers }: OutboundResponse, now: number): number | undefined {
  const text = single(headers['retry-after'])?.trim() ?? '';
  const pause = /^[\d.]+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - now;
  return Number.isNaN(pause) ? undefined : Math.max(0, pause);
}

export async function errorOf(response: OutboundResponse, now: number): Promise<HttpResponseError> {
  const { call, status } = response;
  const body = (await startOf(response, MAX_ERROR_BODY)).toString();
  const why = status < 400 ? ', a redirect that cannot be followed' : '';
  return new HttpResponseError(
    `${call} was answered with ${status} ${STATUS_CODES[status] ?? ''}`.trim() + `${why}.`,
    { status, body, retryAfter: retryAfterOf(response, now) },
  );
}

async function* parseLines(chunks: AsyncIterable<Buffer>, maxLineLength: number): AsyncGenerator {
  const reader = new LineReader({ maxLineLength, what: 'the body' });
  let count = 0;
  function* values(lines: string[]): Generator {
    for (const line of lines) {
      count++;
      if (line.trim()) yield parseJson(line, { what: `Line ${count} of the body` });
    }
  }
  for await (const text of decodeTextStream(chunks, { what: 'The body' }))
    yield* values(reader.write(text));
  yield* values(reader.end());
}

/** A body as a stream whose end, even while it waits, hangs up on the server. */
function streamOf(
  response: OutboundResponse,
  read: (chunks: AsyncIterable<Buffer>) => AsyncIterable<unknown>,
): AsyncIterable<unknown> {
  const hangUp = (): void => void response.body?.destroy();
  let isTaken = false;
  async function* values(): AsyncGenerator {
    if (isTaken) throw new ContentError(`The answer to ${response.call} can be read once.`);
    isTaken = true;
    try {
      if (response.body) yield* read(chunksOf(response) as AsyncIterable<Buffer>);
      checkSent(response);
    } catch (cause) {
      if (cause instanceof MessagingError) throw blamed(cause, response);
      throw new ConnectionError(`${response.call} failed: ${describeError(cause)}`, { cause });
    }
  }
  return {
    [Symbol.asyncIterator]() {
      const iterator = values();
      return { next: () => iterator.next(), return: () => (hangUp(), iterator.return(undefined)) };
    },
  };
}

/** What is wrong with another server's answer must not pass for something wrong with the message. */
function blamed(cause: unknown, { call, status }: OutboundResponse): unknown {
  if (!(cause instanceof ContentError || cause instanceof ValidationError)) return cause;
  return new HttpResponseError(
    `The answer to ${call} is not as expected: ${cause.reason}`,
    { status },
    { cause, code: 'HTTP_INVALID_RESPONSE', permanent: true },
  );
}

const isStreamed = (
  type: OutboundOptions['responseType'],
): type is 'stream' | 'events' | 'ndjson' =>
  type === 'stream' || type === 'events' || type === 'ndjson';

/** The body as `type`, or else by its content type. In that case an empty one is `undefined`. */
export async function readBody(
  response: OutboundResponse,
  type: OutboundOptions['responseType'],
  maxBytes: number,
): Promise<unknown> {
  if (isStreamed(type)) {
    const parse = { stream: undefined, events: parseEvents, ndjson: parseLines }[type];
    return streamOf(response, (chunks) => parse?.(chunks, maxBytes) ?? chunks);
  }
  const contentType = single(response.headers['content-type']);
  try {
    const bytes = await readBytes(chunksOf(response), { maxBytes, what: 'The body' });
    checkSent(response);
    if (!type && bytes.length === 0) return undefined;
    if (!type || typeof type === 'string') return await decodeBody(bytes, contentType, type);
    return await validateWith(type, decodeBody(bytes, contentType, 'json'));
  } catch (error) {
    response.body?.destroy();
    throw blamed(error, response);
  }
}
