import { annotate, HandlerSpec, handlerType, type MessageFunction, Option } from '@millrace/core';
import { z } from 'zod';
import { clientOf, twitterConnectionOption } from '../api/connection.js';
import { fieldsOption, id, page, readTweet, type Tweet, tweetQuery } from '../api/items.js';
import { SEARCH, searchQuery } from '../api/query.js';
import { check } from '../check.js';

/** A search among the posts of the last seven days. */
export interface SearchParameters {
  readonly query: string;
  /** From 10 to 100. 20 by default. */
  readonly pageSize?: number;
  readonly sinceId?: string;
  readonly untilId?: string;
  readonly startTime?: Date;
  readonly endTime?: Date;
  /** `recency` by default. */
  readonly sortOrder?: 'recency' | 'relevancy';
  /** From the metadata of the page before. */
  readonly nextToken?: string | undefined;
}

/** What a search says of its page. */
export interface SearchMetadata {
  readonly resultCount: number;
  readonly newestId: string | undefined;
  readonly oldestId: string | undefined;
  /** Asks for the next page, if there is one. */
  readonly nextToken: string | undefined;
}

const time = z.date().transform((date) => date.toISOString());

const parameters = z.strictObject({
  query: searchQuery,
  pageSize: z.number().int().min(10).max(100).default(20),
  sinceId: id.optional(),
  untilId: id.optional(),
  startTime: time.optional(),
  endTime: time.optional(),
  sortOrder: z.enum(['recency', 'relevancy']).default('recency'),
  nextToken: z
    .string()
    .regex(/^[!-~]+$/)
    .optional(),
});

const gatewayOptions = z.object({
  connection: twitterConnectionOption,
  searchArgs: Option.callback().optional(),
  fields: fieldsOption,
});

export const searchGateway = handlerType({
  name: 'twitter:search-outbound-gateway',
  schema: gatewayOptions,
  oneWay: false,
  async create({ connection, searchArgs, fields }, context) {
    const client = await clientOf(connection, context);
    return {
      async handle({ payload, headers }, { signal }) {
        const given = searchArgs ? await searchArgs(payload, headers) : payload;
        const search = check(
          parameters,
          typeof given === 'string' ? { query: given } : given,
          'The search',
        );
        const query = {
          ...tweetQuery(fields),
          query: search.query,
          max_results: search.pageSize,
          since_id: search.sinceId,
          until_id: search.untilId,
          start_time: search.startTime,
          end_time: search.endTime,
          sort_order: search.sortOrder,
          next_token: search.nextToken,
        };
        const { items, users, nextToken } = await client.call(
          { endpoint: SEARCH, query, answer: page },
          { context, signal },
        );
        const ids = items.map(({ id }) => id).sort((a, b) => Number(BigInt(a) - BigInt(b)));
        const metadata: SearchMetadata = {
          resultCount: ids.length,
          newestId: ids.at(-1),
          oldestId: ids[0],
          nextToken,
        };
        const tweets = items.map((item) => readTweet(item, users));
        return annotate(tweets, { twitter_searchMetadata: metadata });
      },
    };
  },
});

/** Replies with one page of the posts that a search finds, which may be empty. */
export class TwitterSearchGatewaySpec<In = string | SearchParameters> extends HandlerSpec<
  In,
  Tweet[],
  { readonly twitter_searchMetadata: SearchMetadata },
  z.input<typeof gatewayOptions>
> {
  /** Makes the search from a message. By default it is the payload. */
  searchArgs<T>(
    searchArgs: MessageFunction<T, string | SearchParameters>,
  ): TwitterSearchGatewaySpec<T> {
    return this.with({ searchArgs: searchArgs as MessageFunction<unknown, unknown> }) as never;
  }

  /** Further fields to ask for, such as `public_metrics`. They are in each post's `original`. */
  fields(...fields: string[]): this {
    return this.with({ fields });
  }
}
