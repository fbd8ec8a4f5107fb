import { describeValue } from '@millrace/core';
import { z } from 'zod';

export const TOPIC_FORM = 'a topic name, which is 1 to 249 letters, digits and . _ -';

export function isTopicName(value: unknown): value is string {
  return typeof value === 'string' && /^(?!\.\.?$)[\w.-]{1,249}$/.test(value);
}

export const topicName = z.custom<string>(isTopicName, {
  error: ({ input }) => `expected ${TOPIC_FORM}, got ${describeValue(input)}`,
});

export const partitionNumber = z.int32().nonnegative();

/** A broker's address. The client cannot take an IPv6 literal. */
export function parseAddress(address: string): { host: string; port: number } | undefined {
  const [, host, digits] = /^([\w.-]+):(\d{1,5})$/.exec(address) ?? [];
  const port = Number(digits);
  return host && port > 0 && port < 65_536 ? { host, port } : undefined;
}
