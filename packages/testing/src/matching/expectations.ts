import { inspect } from 'node:util';
import { type HeadersInit, isMessage, type Message } from '@millrace/core';
import type { Recording } from '../mocks/recording.js';

/** What is compared to check one thing about messages. Each runner compares and shows it its own way. */
export interface Comparison {
  readonly subject: string;
  readonly actual: unknown;
  readonly expected: unknown;
}

/** Messages: a list of them, a mock handler or a spy. */
export type Messages = readonly Message[] | Pick<Recording, 'messages'>;

function refuse(what: string, value: unknown): never {
  const hint = 'then' in Object(value) ? ' Is an await missing?' : '';
  throw new TypeError(`Expected ${what}, and got ${inspect(value, { depth: 1 })}.${hint}`);
}

function messageIn(value: unknown): Message {
  return isMessage(value) ? value : refuse('a message', value);
}

export function comparePayload(message: unknown, expected: unknown): Comparison {
  return { subject: 'payload', actual: messageIn(message).payload, expected };
}

/** Only the named headers are compared. One that is expected to be `undefined` must be absent. */
export function compareHeaders(message: unknown, expected: HeadersInit): Comparison {
  const { headers } = messageIn(message);
  const names = Object.keys(Object(expected) === expected ? expected : {});
  if (names.length === 0) refuse('an object with the headers to look for', expected);
  const actual = Object.fromEntries(names.map((name) => [name, headers[name]]));
  const absent = names.some((name) => actual[name] === undefined && expected[name] !== undefined);
  const subject = absent ? `headers (it has ${Object.keys(headers).join(', ')})` : 'headers';
  return { subject, actual, expected: { ...expected } };
}

export function comparePayloads(messages: unknown, expected: readonly unknown[]): Comparison {
  const list: unknown = Array.isArray(messages)
    ? messages
    : Reflect.get(Object(messages), 'messages');
  if (!Array.isArray(list)) refuse('a list of messages, a mock handler or a spy', messages);
  return {
    subject: 'payloads',
    actual: Array.from(list, (each) => messageIn(each).payload),
    expected,
  };
}
