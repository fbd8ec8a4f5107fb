import type { X509Certificate } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import type { ValidationIssue } from '@millrace/core';
import type { HttpHeaders } from '../entity.js';
import { ResponseStatusError } from '../errors.js';

/** A request, whichever server or framework received it. */
export interface Incoming {
  readonly method: string;
  /** The path and query, from where the flows are mounted. */
  readonly target: string;
  readonly url: string;
  readonly headers: HttpHeaders;
  readonly remoteAddress: string | undefined;
  readonly certificate: X509Certificate | undefined;
  readonly native: object;
  /** The body, if the application around the flows has parsed it already. */
  readonly parsed: unknown;
  /** Whether the caller has hung up. */
  readonly gone: boolean;
  /** Calls `listener` if the caller hangs up, until the function that it returns is called. */
  whenGone(listener: () => void): () => void;
  /** The body as it arrives. */
  chunks(): AsyncIterable<Buffer>;
  bytes(limit: number): Promise<Buffer>;
  /** The body once it has been read, for the next version of a flow that was replaced meanwhile. */
  body?: Buffer;
}

/** A body that is sent as it is produced. */
export interface AnswerStream {
  readonly chunks: AsyncIterable<Uint8Array | string>;
  /** Ends the chunks, even while they wait for the next, and frees their source. */
  cancel(): void;
}

/** A response, whichever server or framework sends it. */
export interface Answer {
  readonly status: number;
  readonly headers: Record<string, string | string[]>;
  readonly body?: string | Buffer | undefined;
  readonly stream?: AnswerStream;
}

/** A refusal, as RFC 9457 words one. */
export function problem(
  status: number,
  detail?: string,
  headers: Answer['headers'] = {},
  issues?: readonly ValidationIssue[],
): Answer {
  return {
    status,
    headers: { ...headers, 'content-type': 'application/problem+json' },
    body: JSON.stringify({ status, title: STATUS_CODES[status], detail, issues }),
  };
}

export const unavailable = (detail: string): Answer => problem(503, detail, { 'retry-after': '1' });

export const stopped = (): Answer => unavailable('Endpoint is stopped');

export const tooLarge = (limit: number): Error =>
  new ResponseStatusError(413, `The body is larger than the limit of ${limit} bytes.`);

export const cutShort = (cause?: unknown): Error =>
  new ResponseStatusError(400, 'The body was cut short.', { cause });

/** Passes chunks on until there are more bytes than the limit. */
export async function* limited(
  chunks: AsyncIterable<Buffer>,
  limit: number,
): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > limit) throw tooLarge(limit);
    yield chunk;
  }
}
