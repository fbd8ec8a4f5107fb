import { z } from 'zod';

/** A search in X's query language. Half of a surrogate pair cannot be put in a URL. */
export const searchQuery = z
  .string()
  .max(4096)
  .refine((text) => text.trim() !== '' && !/\p{Cs}/u.test(text), 'expected a query');

export const SEARCH = 'GET /2/tweets/search/recent';
