import type { ServerResponse } from 'node:http';
import { describeError, MessagingError } from '@millrace/core';
import { safeText } from '../views/redaction.js';

/** A body that is not to be written as JSON with the status 200. */
export class Answer {
  constructor(
    readonly body: string | Buffer,
    readonly type: string,
    readonly status = 200,
  ) {}

  static json(value: unknown, status = 200): Answer {
    return new Answer(JSON.stringify(value), 'application/json', status);
  }
}

/** A request that is not carried out. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function answerTo(error: unknown): Answer {
  const status =
    error instanceof Refusal ? error.status : error instanceof MessagingError ? 422 : 500;
  return Answer.json({ error: safeText(describeError(error)) }, status);
}

// Whatever a payload holds, the page can run and fetch nothing but its own files.
const PROTECTIONS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

export function write(response: ServerResponse, { body, type, status }: Answer): void {
  const challenge = status === 401 && { 'www-authenticate': 'Bearer' };
  response.writeHead(status, { ...PROTECTIONS, ...challenge, 'content-type': type }).end(body);
}
