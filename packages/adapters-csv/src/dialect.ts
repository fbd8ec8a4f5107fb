import { z } from 'zod';

/** The delimiters that are recognised without being named. */
export const DELIMITERS = [',', ';', '\t', '|'];

export const delimiterOption = z
  .string()
  .regex(/^[^"\r\n]$/, 'expected one character that is no quote or line end');

export const decimalSeparatorOption = z.enum(['.', ',']);

export type DecimalSeparator = z.output<typeof decimalSeparatorOption>;

export const columnsOption = z
  .array(z.string())
  .min(1)
  .refine((names) => new Set(names).size === names.length, 'expected names that differ')
  .readonly();

export const headingsOption = z.record(z.string(), z.string().optional());
