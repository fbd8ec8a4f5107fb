export type { FeedEnclosure, FeedEntry } from './entries.js';
export { Feed, type FeedHeaders, type FeedInboundSpec } from './feed.js';
