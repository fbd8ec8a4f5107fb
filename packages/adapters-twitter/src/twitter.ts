import { type TwitterConnection, twitterConnection } from './api/connection.js';
import type { DirectMessage } from './api/items.js';
import type { TwitterConnectionOptions } from './api/options.js';
import { MentionsInboundSpec, TweetInboundSpec, TwitterInboundSpec } from './inbound/specs.js';
import { directMessages, homeTimeline, mentions, search } from './inbound/timelines.js';
import { dmOutbound, TwitterDmOutboundSpec } from './outbound/direct-messages.js';
import { postOutbound, TwitterOutboundSpec } from './outbound/posts.js';
import { searchGateway, TwitterSearchGatewaySpec } from './outbound/search.js';

/**
 * Posts and direct messages, through version 2 of the X API. A source's `metadataKey` names its
 * cursor in the store.
 *
 * @example
 * const x = Twitter.connection({ credentials: { bearerToken } });
 * IntegrationFlows.from(Twitter.searchInboundAdapter(x, '#millrace', 'news'), (e) => e.poller(Pollers.fixedDelay('1m')));
 */
export const Twitter = {
  /** Describes an account. The adapters of a context that use it share its rate limits. */
  connection: (options: TwitterConnectionOptions): TwitterConnection => twitterConnection(options),

  /** Polls the home timeline: the posts of the user, and of those whom the user follows. */
  timelineInboundAdapter: (connection: TwitterConnection, metadataKey: string): TweetInboundSpec =>
    new TweetInboundSpec(homeTimeline, { connection, metadataKey }),

  /** Polls for the posts that mention the user. */
  mentionsInboundAdapter: (
    connection: TwitterConnection,
    metadataKey: string,
  ): MentionsInboundSpec => new MentionsInboundSpec(mentions, { connection, metadataKey }),

  /** Polls for the posts that match a query. */
  searchInboundAdapter: (
    connection: TwitterConnection,
    query: string,
    metadataKey: string,
  ): TweetInboundSpec => new TweetInboundSpec(search, { connection, query, metadataKey }),

  /** Polls for the direct messages that others have sent. */
  dmInboundAdapter: (
    connection: TwitterConnection,
    metadataKey: string,
  ): TwitterInboundSpec<DirectMessage> =>
    new TwitterInboundSpec(directMessages, { connection, metadataKey }),

  /** Publishes posts. */
  outboundAdapter: (connection: TwitterConnection): TwitterOutboundSpec =>
    new TwitterOutboundSpec(postOutbound, { connection }),

  /** Sends direct messages. */
  dmOutboundAdapter: (connection: TwitterConnection): TwitterDmOutboundSpec =>
    new TwitterDmOutboundSpec(dmOutbound, { connection }),

  /** Searches the posts of the last seven days. */
  searchOutboundGateway: (connection: TwitterConnection): TwitterSearchGatewaySpec =>
    new TwitterSearchGatewaySpec(searchGateway, { connection }),
};
