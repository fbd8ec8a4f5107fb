import {
  connectionOption,
  describeError,
  type Identity,
  type MaybePromise,
  Option,
  schemaOption,
} from '@millrace/core';
import { z } from 'zod';
import { mayHaveBody, methodOption } from '../protocol.js';
import { compilePath } from '../server/paths.js';
import type { HttpHost } from '../server/server.js';
import { corsOptions } from './cors.js';
import type { HttpRequest } from './request.js';

const ofRequest = <R>() => Option.fn<(request: HttpRequest<unknown, unknown>) => MaybePromise<R>>();

const path = z.string().superRefine((text, context) => {
  try {
    compilePath(text);
  } catch (error) {
    context.addIssue({ code: 'custom', message: describeError(error) });
  }
});

const conditions = z
  .array(
    z
      .string()
      .regex(/^(![^!=]+|[^!=]+(!?=.*)?)$/, 'expected name, !name, name=value or name!=value'),
  )
  .default([]);

const mediaTypes = (pattern: RegExp) =>
  z.array(z.string().regex(pattern, 'expected a media type such as application/json')).default([]);

export const inboundOptions = z
  .object({
    host: connectionOption<HttpHost>('an Http.server() or an Http.mount()'),
    paths: z.array(path).min(1),
    methods: z.array(methodOption).min(1).optional(),
    params: conditions,
    headers: conditions,
    consumes: mediaTypes(/^!?(\*|[\w.+-]+)\/(\*|[\w.+-]+)$/),
    produces: mediaTypes(/^[\w.+-]+\/[\w.+-]+(;[ -~]*)?$/),
    crossOrigin: corsOptions.optional(),
    authenticate: ofRequest<Identity | null | undefined>().optional(),
    challenge: z
      .string()
      .regex(/^[ -~]+$/)
      .default('Bearer'),
    maxBodyBytes: Option.count.optional(),
    payloadType: z.enum(['json', 'text', 'bytes', 'form', 'stream']).optional(),
    variablesSchema: schemaOption.optional(),
    payloadFunction: ofRequest<unknown>().optional(),
    headerFunctions: z.array(z.tuple([Option.name, ofRequest<unknown>()])).default([]),
    mappedRequestHeaders: z.array(Option.name).default(['HTTP_REQUEST_HEADERS']),
    mappedResponseHeaders: z.array(Option.name).default(['HTTP_RESPONSE_HEADERS']),
    status: z.union([z.number().int().min(200).max(599), ofRequest<number>()]).optional(),
    requestTimeout: Option.timeout.default(30_000),
    replyTimeout: Option.timeout.optional(),
    heartbeat: Option.period.default(15_000),
  })
  .transform((o) => ({ ...o, methods: o.methods ?? (o.payloadType ? ['POST'] : ['GET', 'POST']) }))
  .refine(
    (o) => !o.payloadType || o.methods.every(mayHaveBody),
    'requestPayloadType needs methods that have a body, which GET, HEAD and OPTIONS do not',
  );

export type InboundOptions = z.output<typeof inboundOptions>;
