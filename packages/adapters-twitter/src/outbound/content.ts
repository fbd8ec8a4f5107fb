import { z } from 'zod';
import { id } from '../api/items.js';

/** What posts and direct messages have in common. Lengths depend on the account, and are left to X. */
export const content = z.strictObject({
  text: z.string().optional(),
  mediaIds: z.array(id).default([]),
});

export function contentOf(payload: unknown): unknown {
  return typeof payload === 'string' ? { text: payload } : payload;
}

export function hasContent({ text, mediaIds }: z.output<typeof content>): boolean {
  return Boolean(text?.trim()) || mediaIds.length > 0;
}
