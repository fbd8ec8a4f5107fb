import {
  encodeText,
  type MaybePromise,
  parseContentType,
  readBytes,
  stringifyJson,
} from '@millrace/core';
import { decodeBody } from '../content/bodies.js';
import { decompressed } from '../content/compression.js';
import { isFormType, MULTIPART, parseForm, URL_ENCODED } from '../content/forms.js';
import { ResponseStatusError } from '../errors.js';
import { single } from '../headers.js';
import { type Incoming, limited, tooLarge } from '../server/exchange.js';
import type { InboundOptions } from './options.js';

type PayloadType = InboundOptions['payloadType'];

const contentTypeOf = ({ headers }: Incoming): string | undefined =>
  single(headers['content-type']);

function chunksOf(incoming: Incoming, limit: number): AsyncIterable<Buffer> {
  const encoding = single(incoming.headers['content-encoding']);
  const sent = limited(incoming.chunks(), limit);
  return encoding ? limited(decompressed(sent, encoding), limit) : sent;
}

/** Takes over a body that an application's own parser has been at first. */
function adopt(incoming: Incoming, parsed: unknown): Buffer {
  if (Buffer.isBuffer(parsed)) return parsed;
  const { essence, format, charset } = parseContentType(contentTypeOf(incoming));
  // A string could be the text of JSON as well as its value, so that case is refused below.
  if (format === 'json' && typeof parsed !== 'string')
    return encodeText(stringifyJson(parsed), charset);
  if (format !== 'json' && typeof parsed === 'string') return encodeText(parsed, charset);
  const pairs = Object.entries(parsed as object).flatMap(([name, values]) =>
    [values as unknown].flat().map((value) => [name, value]),
  );
  if (essence === URL_ENCODED && pairs.every(([, value]) => typeof value === 'string'))
    return Buffer.from(new URLSearchParams(pairs as [string, string][]).toString());
  throw new Error('The application has parsed the body. Mount the flows before its body parser.');
}

/** Reads the whole body, unless it is to be streamed. One that says it is too large is not read. */
export function receiveBody(
  incoming: Incoming,
  type: PayloadType,
  limit: number,
): MaybePromise<Buffer | undefined> {
  const { headers, parsed } = incoming;
  if (Number(headers['content-length']) > limit) throw tooLarge(limit);
  const known = incoming.body ?? (parsed === undefined ? undefined : adopt(incoming, parsed));
  if (known && known.length > limit) throw tooLarge(limit);
  if (known || type === 'stream') return known;
  return headers['content-encoding'] === undefined
    ? incoming.bytes(limit)
    : readBytes(chunksOf(incoming, limit), { maxBytes: Infinity });
}

/** The body as a payload, or `undefined` if there is none. Only a multipart form gives a promise. */
export function convertBody(incoming: Incoming, type: PayloadType, limit: number): unknown {
  const { body } = incoming;
  if (type === 'stream') {
    // Not a generator itself, which would seem empty to a second reader instead of failing.
    return {
      async *[Symbol.asyncIterator]() {
        yield* body ? [body] : chunksOf(incoming, limit);
      },
    };
  }
  if (!body || (body.length === 0 && !type)) return undefined;
  const contentType = contentTypeOf(incoming);
  if (type !== 'form') return decodeBody(body, contentType, type);
  if (contentType && isFormType(parseContentType(contentType).essence))
    return parseForm(body, contentType);
  throw new ResponseStatusError(415, `The content type must be: ${URL_ENCODED}, ${MULTIPART}.`);
}
