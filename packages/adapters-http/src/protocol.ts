import { METHODS } from 'node:http';
import { Option } from '@millrace/core';
import { z } from 'zod';

/** An HTTP method. Any other that Node knows will do too. */
export type HttpMethod =
  | 'GET'
  | 'HEAD'
  | 'POST'
  | 'PUT'
  | 'PATCH'
  | 'DELETE'
  | 'OPTIONS'
  | (string & Record<never, never>);

export const mayHaveBody = (method: string): boolean =>
  method !== 'GET' && method !== 'HEAD' && method !== 'OPTIONS' && method !== 'TRACE';

export const methodOption = z
  .string()
  .refine((name) => METHODS.includes(name), 'expected an HTTP method in upper case, such as POST');

/** Node takes whole milliseconds, and runs a longer timer at once. */
export const socketTimeout = Option.period.transform((ms) =>
  Math.min(Math.ceil(ms), 2 ** 31 - 2000),
);
