import { connectionOption, type Identity, type MaybePromise, Option } from '@millrace/core';
import { z } from 'zod';
import { patternsOption, procedureOption } from '../methods/option.js';
import type { GrpcCaller } from './call.js';
import type { GrpcServer } from './server.js';

export const inboundOptions = z.object({
  server: connectionOption<GrpcServer>('a Grpc.server()'),
  method: procedureOption,
  authenticate:
    Option.fn<(caller: GrpcCaller) => MaybePromise<Identity | null | undefined>>().optional(),
  mappedRequestHeaders: patternsOption,
  mappedReplyHeaders: patternsOption,
  exposeErrors: z.boolean().optional(),
  requestTimeout: Option.timeout.default(30_000),
  replyTimeout: Option.timeout.optional(),
});

export type InboundOptions = z.output<typeof inboundOptions>;
