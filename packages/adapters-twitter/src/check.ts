import { ContentError } from '@millrace/core';
import type { z } from 'zod';

/** Checks what a flow or X has given. The error is permanent, as the value will never fit. */
export function check<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const problems = error.issues.map(({ path, message }) => [...path, message].join(': '));
  throw new ContentError(`${what} is not valid: ${problems.join('; ')}.`);
}
