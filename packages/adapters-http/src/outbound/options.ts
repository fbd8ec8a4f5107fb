import { connectionOption, MAX_PAYLOAD_BYTES, Option, schemaOption } from '@millrace/core';
import { z } from 'zod';
import { methodOption } from '../protocol.js';
import type { HttpClient } from './client.js';
import { isHttpUrl, placeholdersOf } from './uri.js';

/**
 * What an inbound request asked of its own answer, such as a range or only if it has changed, would
 * make another server's answer partial or empty.
 */
const DEFAULT_REQUEST_HEADERS = ['HTTP_REQUEST_HEADERS', '!accept-encoding', '!if-*', '!range'];

const responseType = z.union([
  z.enum(['json', 'text', 'bytes', 'stream', 'events', 'ndjson']),
  schemaOption,
]);

const named = <T extends z.ZodType>(value: T) => z.array(z.tuple([Option.name, value])).default([]);

export const outboundOptions = z
  .object({
    client: connectionOption<HttpClient>('an Http.client()'),
    uri: Option.dynamic(
      z
        .string()
        .refine(
          (uri) => uri.startsWith('{') || isHttpUrl(uri.replace(/\{\w+\}/g, '1')),
          'expected a URL that starts with http:// or https://',
        ),
    ),
    method: Option.dynamic(methodOption).default('POST'),
    variables: named(z.unknown()),
    variablesFunction: Option.callback<Readonly<Record<string, unknown>>>().optional(),
    encodingMode: z.enum(['TEMPLATE_AND_VALUES', 'NONE']).default('TEMPLATE_AND_VALUES'),
    headers: named(z.unknown()),
    charset: Option.name.optional(),
    mappedRequestHeaders: z.array(Option.name).default(DEFAULT_REQUEST_HEADERS),
    mappedResponseHeaders: z.array(Option.name).default(['HTTP_RESPONSE_HEADERS']),
    responseType: responseType.optional(),
    extractResponseBody: z.boolean().default(true),
    transferCookies: z.boolean().default(false),
    acceptedStatuses: z.array(z.number().int().min(300).max(599)).default([]),
    maxRedirects: z.number().int().nonnegative().default(5),
    maxResponseBytes: Option.count.default(MAX_PAYLOAD_BYTES),
    timeout: Option.timeout.default(30_000),
  })
  .superRefine(({ uri, variables, variablesFunction }, context) => {
    const report = (message: string): void => context.addIssue({ code: 'custom', message });
    const given = variables.map(([name]) => name);
    if (variablesFunction && given.length > 0)
      report('it takes uriVariable or uriVariables, not both');
    if (typeof uri !== 'string' || variablesFunction) return;
    const needed = placeholdersOf(uri);
    for (const name of needed)
      if (!given.includes(name)) report(`the URI needs uriVariable('${name}')`);
    for (const name of given) if (!needed.includes(name)) report(`the URI has no {${name}}`);
  });

export type OutboundOptions = z.output<typeof outboundOptions>;

/** A schema stands for JSON too. */
export const expectsJson = (type: OutboundOptions['responseType']): boolean =>
  typeof type === 'string' ? type === 'json' : type !== undefined;
