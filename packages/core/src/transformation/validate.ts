import type { StandardSchemaV1 } from '@standard-schema/spec';
import { z } from 'zod';
import { andThen, type MaybePromise } from '../delivery/sink.js';
import { stepType } from '../endpoints/step-type.js';
import { ValidationError } from '../errors/errors.js';
import { formatPath } from '../graph/option.js';
import { transformed } from './transform.js';

/** Checks that an option is a zod schema, or any other Standard Schema. */
export const schemaOption = z.custom<StandardSchemaV1>(
  (value) => value !== undefined && value !== null && '~standard' in Object(value),
  'expected a zod schema or another Standard Schema',
);

/** Gives a value as a schema reads it, or throws a `ValidationError` that names each field. */
export function validateWith<T>(
  schema: StandardSchemaV1<unknown, T>,
  value: unknown,
): MaybePromise<T> {
  return andThen(schema['~standard'].validate(value), (result) => {
    if (!result.issues) return result.value;
    const fieldOf = (path: StandardSchemaV1.Issue['path'] = []): string =>
      formatPath(path.map((key) => (typeof key === 'object' ? key.key : key)));
    throw new ValidationError(
      result.issues.map(({ path, message }) => ({ field: fieldOf(path), message })),
    );
  });
}

export const validate = stepType({
  name: 'validate',
  replies: true,
  schema: z.object({ schema: schemaOption }),
  create: ({ schema }, step) => ({
    handle: step.perform(({ payload }) => validateWith(schema, payload), transformed(step)),
  }),
});
