import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { MessageBuilder } from '@millrace/dsl';
import { assertHeaders, assertPayload, assertPayloads } from '@millrace/testing';
import { matchers } from '@millrace/testing/jest';

expect.extend(matchers);

const order = { id: 7, items: ['tea', 'cake'] };
const message = MessageBuilder.withPayload(order).setHeader('tenant', 'acme').build();

function complaintOf(check) {
  try {
    check();
  } catch (error) {
    return stripVTControlCharacters(error.message);
  }
  return 'none';
}

describe.each([
  [
    'the jest matchers',
    {
      payload: (actual, expected) => expect(actual).toHavePayload(expected),
      headers: (actual, expected) => expect(actual).toHaveHeaders(expected),
      payloads: (actual, expected) => expect(actual).toHavePayloads(expected),
    },
  ],
  [
    'the plain assertions',
    { payload: assertPayload, headers: assertHeaders, payloads: assertPayloads },
  ],
])('%s', (_, check) => {
  test('compare payloads deeply, and show the lines that differ', () => {
    expect(complaintOf(() => check.payload(message, { id: 7, items: ['tea', 'cake'] }))).toBe(
      'none',
    );
    const complaint = complaintOf(() => check.payload(message, { id: 7, items: ['tea', 'pie'] }));
    expect(complaint).toContain('Unexpected payload:');
    expect(complaint).toMatch(/^\+ +.cake./m);
    expect(complaint).toMatch(/^- +.pie./m);
  });

  test('tell sets and bytes apart by their contents', () => {
    for (const make of [(n) => new Set([n]), (n) => Buffer.from([n])]) {
      const holder = MessageBuilder.withPayload(make(1)).build();
      expect(complaintOf(() => check.payload(holder, make(1)))).toBe('none');
      expect(complaintOf(() => check.payload(holder, make(2)))).toContain('Unexpected payload');
    }
  });

  test('compare only the headers that are named', () => {
    expect(complaintOf(() => check.headers(message, { tenant: 'acme', priority: undefined }))).toBe(
      'none',
    );
    expect(complaintOf(() => check.headers(message, { tenant: undefined }))).toMatch(/^\+ .*acme/m);
    expect(complaintOf(() => check.headers(message, { tenant: 'other' }))).not.toContain(
      'timestamp',
    );
  });

  test('list the headers that there are when one is missing', () => {
    expect(complaintOf(() => check.headers(message, { tennant: 'acme' }))).toMatch(
      /it has .*\btenant\b/,
    );
  });

  test('compare the payloads of a list or a recording', () => {
    for (const messages of [[message], { messages: [message] }]) {
      expect(complaintOf(() => check.payloads(messages, [order]))).toBe('none');
      expect(complaintOf(() => check.payloads(messages, [order, 'more']))).toMatch(/^- +.more./m);
    }
  });

  test('refuse what is no message, and a check of no headers', () => {
    expect(complaintOf(() => check.payload(undefined, 1))).toBe(
      'Expected a message, and got undefined.',
    );
    expect(complaintOf(() => check.payload(Promise.resolve(message), 1))).toContain(
      'await missing',
    );
    expect(complaintOf(() => check.payloads(message, []))).toContain('Expected a list of messages');
    expect(complaintOf(() => check.headers(message, {}))).toContain('the headers to look for');
    expect(complaintOf(() => check.headers(message, 'tenant'))).toContain(
      'the headers to look for',
    );
  });
});

test('the jest matchers take asymmetric matchers, not and resolves', async () => {
  expect(message).toHavePayload(expect.objectContaining({ id: 7 }));
  expect(message).toHaveHeaders({ id: expect.any(String) });
  await expect(Promise.resolve(message)).resolves.not.toHaveHeaders({ tenant: 'other' });
  expect(complaintOf(() => expect(message).not.toHavePayload(order))).toContain(
    'Expected: not {"id": 7',
  );
  expect(complaintOf(() => expect(undefined).not.toHavePayload(1))).toContain('Expected a message');
});
