import { connectionOption, Option } from '@millrace/core';
import { z } from 'zod';
import { isMetadataName } from '../metadata.js';
import { patternsOption, procedureOption } from '../methods/option.js';
import type { GrpcClient } from './client.js';

const metadataName = z
  .string()
  .refine(
    isMetadataName,
    "expected a name of letters, digits, '.', '_' and '-' that gRPC does not use",
  );

export const outboundOptions = z.object({
  client: connectionOption<GrpcClient>('a Grpc.client()'),
  method: procedureOption,
  metadata: z.array(z.tuple([metadataName, z.unknown()])).default([]),
  mappedRequestHeaders: patternsOption,
  mappedReplyHeaders: patternsOption,
  timeout: Option.timeout.default(30_000),
  deadline: Option.callback<Date | number | undefined>().optional(),
  waitForReady: z.boolean().default(false),
});

export type OutboundOptions = z.output<typeof outboundOptions>;
