import type { HeadersInit } from '@millrace/core';
import type { MatcherContext } from 'expect';
import {
  compareHeaders,
  comparePayload,
  comparePayloads,
  type Comparison,
} from '../matching/expectations.js';

/** The matchers that `expect.extend(matchers)` adds. They compare as `toEqual` does. */
export interface MessageMatchers<R = void> {
  toHavePayload(expected: unknown): R;
  /** The message has these headers, among others. `undefined` expects none of that name. */
  toHaveHeaders(expected: HeadersInit): R;
  /** A list of messages, a mock handler or a spy has just these payloads, in order. */
  toHavePayloads(expected: readonly unknown[]): R;
}

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace, @typescript-eslint/no-unused-vars -- jest's types are extended by merging */
declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends MessageMatchers<R> {}
}

declare global {
  namespace jest {
    interface Matchers<R> extends MessageMatchers<R> {}
  }
}
/* eslint-enable */

function matcher<Expected>(
  name: keyof MessageMatchers,
  compare: (received: unknown, expected: Expected) => Comparison,
) {
  return function (this: MatcherContext, received: unknown, given: Expected) {
    const { subject, actual, expected } = compare(received, given);
    const { utils, isNot, promise, customTesters } = this;
    const pass = this.equals(actual, expected, [...customTesters, utils.iterableEquality]);
    const message = (): string => {
      const detail = pass
        ? `Expected: not ${utils.printExpected(expected)}`
        : (utils.diff(expected, actual) ?? '');
      const hint = utils.matcherHint(name, undefined, undefined, { isNot, promise });
      return `${hint}\n\nUnexpected ${subject}:\n${detail}`;
    };
    return { pass, message, actual, expected };
  };
}

/**
 * Matchers for messages.
 *
 * @example
 * expect.extend(matchers);
 * expect(await context.receive('out')).toHavePayload({ id: 7 });
 */
export const matchers = {
  toHavePayload: matcher('toHavePayload', comparePayload),
  toHaveHeaders: matcher('toHaveHeaders', compareHeaders),
  toHavePayloads: matcher('toHavePayloads', comparePayloads),
};
