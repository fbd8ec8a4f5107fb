import assert, { AssertionError } from 'node:assert/strict';
import type { HeadersInit, Message } from '@millrace/core';
import {
  compareHeaders,
  comparePayload,
  comparePayloads,
  type Comparison,
  type Messages,
} from './expectations.js';

function check(
  { subject, actual, expected }: Comparison,
  caller: (...args: never[]) => void,
): void {
  try {
    assert.deepEqual(actual, expected);
  } catch (error) {
    // The difference follows Node's headline.
    const difference = (error as Error).message.replace(/^.*\n/, '');
    const message = `Unexpected ${subject}:\n${difference}`;
    throw new AssertionError({
      message,
      actual,
      expected,
      operator: 'deepStrictEqual',
      stackStartFn: caller,
    });
  }
}

/** Throws, with the difference, unless the payload is deeply and strictly equal to `expected`. */
export function assertPayload<T>(message: Message<T> | undefined, expected: NoInfer<T>): void {
  check(comparePayload(message, expected), assertPayload);
}

/** Throws unless the message has these headers, among others. `undefined` expects none of that name. */
export function assertHeaders(message: Message | undefined, expected: HeadersInit): void {
  check(compareHeaders(message, expected), assertHeaders);
}

/** Throws unless a list of messages, a mock handler or a spy has just these payloads, in order. */
export function assertPayloads(messages: Messages, expected: readonly unknown[]): void {
  check(comparePayloads(messages, expected), assertPayloads);
}
