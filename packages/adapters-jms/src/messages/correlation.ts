import { FRAME_HEADERS } from '@millrace/stomp-client';
import { z } from 'zod';
import { isPropertyName } from './headers.js';

/** The option that says by what a reply is matched with its request: one of `fields`, or a property. */
export const correlationKeyOption = (...fields: string[]): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .refine(
      (key) => fields.includes(key) || (isPropertyName(key) && !FRAME_HEADERS.includes(key)),
      `expected ${fields.join(', ')} or a name that a property can have`,
    )
    .optional();

/** The STOMP header in which a reply carries this key. */
export const replyFieldOf = (key: string | undefined): string =>
  key === undefined || /^JMS(Correlation|Message)ID/.test(key) ? 'correlation-id' : key;
