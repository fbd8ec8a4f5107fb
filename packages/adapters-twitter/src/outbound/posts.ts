import { type Dynamic, evaluate, HandlerSpec, handlerType, Option } from '@millrace/core';
import { z } from 'zod';
import { clientOf, twitterConnectionOption } from '../api/connection.js';
import { id } from '../api/items.js';
import { check } from '../check.js';
import { content, contentOf, hasContent } from './content.js';

/** A post that is more than text. */
export interface TweetData {
  readonly text?: string;
  /** The ids of media that have been uploaded. */
  readonly mediaIds?: readonly string[];
  /** The id of the post that it answers. */
  readonly inReplyTo?: string;
  /** The id of the post that it quotes. */
  readonly quote?: string;
  /** Who may answer. Everyone by default. */
  readonly replySettings?: 'following' | 'mentionedUsers' | 'subscribers' | 'verified';
}

const tweetData = content
  .extend({
    inReplyTo: id.optional(),
    quote: id.optional(),
    replySettings: z.enum(['following', 'mentionedUsers', 'subscribers', 'verified']).optional(),
  })
  .refine(hasContent, 'it needs text or media');

const postOptions = z.object({
  connection: twitterConnectionOption,
  inReplyTo: Option.dynamic(id).optional(),
});

const answer = z.object({ data: z.object({ id }) });

export const postOutbound = handlerType({
  name: 'twitter:outbound-channel-adapter',
  schema: postOptions,
  oneWay: true,
  async create({ connection, inReplyTo }, context) {
    const client = await clientOf(connection, context);
    return {
      async handle(message, { signal }) {
        const post = check(tweetData, contentOf(message.payload), 'The post');
        const parent =
          post.inReplyTo ?? check(id.optional(), await evaluate(inReplyTo, message), 'inReplyTo');
        const body = {
          text: post.text,
          media: post.mediaIds.length > 0 ? { media_ids: post.mediaIds } : undefined,
          reply: parent && { in_reply_to_tweet_id: parent },
          quote_tweet_id: post.quote,
          reply_settings: post.replySettings,
        };
        await client.call({ endpoint: 'POST /2/tweets', body, answer }, { context, signal });
      },
    };
  },
});

/** Publishes each payload as a post. */
export class TwitterOutboundSpec extends HandlerSpec<
  string | TweetData,
  never,
  unknown,
  z.input<typeof postOptions>
> {
  /** The id of the post to answer, unless the payload names one. */
  inReplyTo<H = unknown>(inReplyTo: Dynamic<string | TweetData, string | undefined, H>): this {
    return this.with({ inReplyTo: inReplyTo as Dynamic<unknown, string> });
  }
}
