import { ContentError } from '@millrace/core';
import type { z } from 'zod';

/** Checks a payload or header that a flow has made, and fails the message if it does not fit. */
export function check<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const problems = error.issues.map(({ path, message }) => [...path, message].join(': '));
  throw new ContentError(`${what} is not valid: ${problems.join('; ')}.`);
}
