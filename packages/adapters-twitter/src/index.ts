export type { TwitterConnection } from './api/connection.js';
export type { DirectMessage, Tweet, TwitterUser } from './api/items.js';
export type { TwitterConnectionOptions } from './api/options.js';
export { TwitterApiError, TwitterRateLimitError } from './errors.js';
export type { MentionsInboundSpec, TweetInboundSpec, TwitterInboundSpec } from './inbound/specs.js';
export type { DirectMessageData, TwitterDmOutboundSpec } from './outbound/direct-messages.js';
export type { TweetData, TwitterOutboundSpec } from './outbound/posts.js';
export type {
  SearchMetadata,
  SearchParameters,
  TwitterSearchGatewaySpec,
} from './outbound/search.js';
export { Twitter } from './twitter.js';
