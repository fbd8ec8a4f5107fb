import { isCharset, Option, schemaOption } from '@millrace/core';
import { z } from 'zod';
import {
  columnsOption,
  decimalSeparatorOption,
  delimiterOption,
  headingsOption,
} from '../dialect.js';
import { DATE_ORDERS } from '../values/dates.js';
import { isTimeZone } from '../values/time-zones.js';
import { shapeOf } from './fields.js';

const NEED_A_SHAPE = ['headings', 'decimalSeparator', 'dateOrder', 'timeZone'] as const;

export const splitterOptions = z
  .object({
    schema: schemaOption.optional(),
    charset: Option.name.refine(isCharset, 'expected a known charset').optional(),
    delimiter: delimiterOption.optional(),
    skipLines: z.int().min(0).optional(),
    columns: columnsOption.optional(),
    allowShortRows: z.boolean().default(false),
    maxLineLength: Option.count.default(1024 * 1024),
    headings: headingsOption.optional(),
    decimalSeparator: decimalSeparatorOption.optional(),
    dateOrder: z.enum(DATE_ORDERS).optional(),
    timeZone: z.string().refine(isTimeZone, 'expected a zone such as Europe/Paris').optional(),
  })
  .transform((options, context) => {
    const shape = shapeOf(options.schema, options.headings);
    for (const option of NEED_A_SHAPE) {
      if (!shape && options[option] !== undefined)
        context.addIssue(`${option} needs a zod object as the schema`);
    }
    for (const name of Object.keys(options.headings ?? {})) {
      if (shape?.fields.every((field) => field.name !== name))
        context.addIssue(`headings names '${name}', which is no field of the schema`);
    }
    return { ...options, shape };
  });

export type SplitterOptions = z.output<typeof splitterOptions>;

/** The options for one input, with its name for errors. */
export interface Reading extends SplitterOptions {
  readonly name: string;
}
