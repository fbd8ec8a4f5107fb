import { pathToFileURL } from 'node:url';
import { isCharset, MAX_PAYLOAD_BYTES, Option, type Store } from '@millrace/core';
import { z } from 'zod';

// A scheme has two letters or more, which tells it from a Windows drive.
const toUrl = (text: string): URL | null =>
  /^[a-z]{2,}:/i.test(text) ? URL.parse(text) : pathToFileURL(text);

function areHeaders(headers: Record<string, string>): boolean {
  try {
    new Headers(headers);
    return true;
  } catch {
    return false;
  }
}

export const feedOptions = z.object({
  url: Option.name
    .transform(toUrl)
    .pipe(
      z.custom<URL>((url) => /^(https?|file):/.test(String(url)), 'expected an HTTP URL or a file'),
    )
    .refine(
      ({ username, password }) => !username && !password,
      "give credentials with header('Authorization', ...)",
    ),
  metadataKey: Option.name,
  metadataStore: Option.object<Store>('a store', 'open').optional(),
  includeUpdates: z.boolean().default(false),
  headers: z.record(z.string(), z.string()).refine(areHeaders, 'expected HTTP headers').default({}),
  timeout: Option.period.default(30_000),
  maxBytes: Option.count.default(MAX_PAYLOAD_BYTES),
  charset: Option.name.refine(isCharset, 'expected a known charset').optional(),
});

export type FeedOptions = z.output<typeof feedOptions>;
