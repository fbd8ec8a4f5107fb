import { createHash } from 'node:crypto';
import { sourceType } from '@millrace/core';
import {
  DM_QUERY,
  fieldsOption,
  id,
  readDirectMessage,
  readTweet,
  tweetQuery,
} from '../api/items.js';
import { SEARCH, searchQuery } from '../api/query.js';
import { inboundOptions, timelineSource } from './source.js';

// Each unsettled id is listed in the stored cursor.
const polling = { polled: 'drains', maxUnsettled: 1000 } as const;

/** A search refuses an id from before its seven days. This leaves a day for clocks and paging. */
const SEARCH_REACH = 6 * 24 * 60 * 60_000;

/** An id begins with its time, in milliseconds from a day in 2010. */
const timeOf = (id: bigint): number => Number(id >> 22n) + 1_288_834_974_657;

const after = (since: bigint): string | undefined => (since > 0n ? String(since) : undefined);

export const homeTimeline = sourceType({
  ...polling,
  name: 'twitter:inbound-channel-adapter',
  schema: inboundOptions(1).extend({ fields: fieldsOption }),
  create: (options, context) =>
    timelineSource(options, context, async (me) => {
      const user = await me();
      return {
        name: `timeline:${user}`,
        request: (since) => ({
          endpoint: 'GET /2/users/:id/timelines/reverse_chronological',
          id: user,
          query: { ...tweetQuery(options.fields), since_id: after(since) },
        }),
        read: readTweet,
      };
    }),
});

export const mentions = sourceType({
  ...polling,
  name: 'twitter:mentions-inbound-channel-adapter',
  schema: inboundOptions(5).extend({ fields: fieldsOption, userId: id.optional() }),
  create: (options, context) =>
    timelineSource(options, context, async (me) => {
      const user = options.userId ?? (await me());
      return {
        name: `mentions:${user}`,
        request: (since) => ({
          endpoint: 'GET /2/users/:id/mentions',
          id: user,
          query: { ...tweetQuery(options.fields), since_id: after(since) },
        }),
        read: readTweet,
      };
    }),
});

export const search = sourceType({
  ...polling,
  name: 'twitter:search-inbound-channel-adapter',
  schema: inboundOptions(10).extend({ fields: fieldsOption, query: searchQuery }),
  create: ({ query, fields, ...options }, context) =>
    timelineSource(options, context, () => ({
      name: `search:${createHash('sha256').update(query).digest('base64url')}`,
      request(since) {
        const isInReach = context.clock.now() - timeOf(since) < SEARCH_REACH;
        const since_id = isInReach ? after(since) : undefined;
        return {
          endpoint: SEARCH,
          query: { ...tweetQuery(fields), query, sort_order: 'recency', since_id },
        };
      },
      read: readTweet,
    })),
});

export const directMessages = sourceType({
  ...polling,
  name: 'twitter:dm-inbound-channel-adapter',
  schema: inboundOptions(1),
  create: (options, context) =>
    timelineSource(options, context, async (me) => {
      const user = await me();
      return {
        name: `dm:${user}`,
        // This endpoint cannot be asked for what is new.
        request: () => ({ endpoint: 'GET /2/dm_events', query: DM_QUERY }),
        read: readDirectMessage,
        // It also lists what the user has sent, which a flow that answers would answer for ever.
        ignores: ({ sender_id }) => sender_id === user,
      };
    }),
});
