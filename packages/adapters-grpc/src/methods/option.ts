import { Option } from '@millrace/core';
import { z } from 'zod';
import { flowProcedure } from './flows.js';
import type { GrpcMethod, Procedure } from './method.js';

const method = Option.object<GrpcMethod>(
  'a method',
  'requestSerialize',
  'requestDeserialize',
  'responseSerialize',
  'responseDeserialize',
).refine(({ path }) => /^\/[\w.]+\/\w+$/.test(path));

const name = z.string().regex(/^[\w.-]+$/);

function procedureOf(given: GrpcMethod): Procedure {
  return {
    path: given.path,
    isFlow: false,
    request: {
      isStream: given.requestStream,
      write: ({ payload }) => given.requestSerialize(payload),
      read: (bytes) => ({ payload: given.requestDeserialize(bytes) }),
    },
    response: {
      isStream: given.responseStream,
      write: ({ payload }) => given.responseSerialize(payload),
      read: (bytes) => ({ payload: given.responseDeserialize(bytes) }),
    },
  };
}

/** Checks that an option is a method, or the name of a flow. */
export const procedureOption = z
  .custom<GrpcMethod | string>(
    (value) => (typeof value === 'string' ? name : method).safeParse(value).success,
    "expected a method from Grpc.proto(), or a name of letters, digits, '.', '_' and '-'",
  )
  .transform((given) => (typeof given === 'string' ? flowProcedure(given) : procedureOf(given)));

export const patternsOption = z.array(Option.name).optional();

/** The headers that cross unless others are listed: between flows all that may, and else none. */
export const byDefault = ({ isFlow }: Procedure): string[] => (isFlow ? ['*'] : []);
