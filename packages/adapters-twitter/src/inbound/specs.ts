import { SourceSpec, type Store } from '@millrace/core';
import type { TwitterConnection } from '../api/connection.js';
import type { Tweet } from '../api/items.js';

interface Options {
  connection: TwitterConnection;
  metadataKey: string;
  metadataStore?: Store;
  pageSize?: number;
  sinceId?: string;
  maxBuffered?: number;
  fields?: string[];
  userId?: string;
  query?: string;
}

/** Polls a timeline, and emits what is new, oldest first. */
export class TwitterInboundSpec<T> extends SourceSpec<T, unknown, Options> {
  /** Where the cursor is kept. The context's store by default, or else memory. */
  metadataStore(metadataStore: Store): this {
    return this.with({ metadataStore });
  }

  /** How many items one request asks for, up to 100. 20 by default. */
  pageSize(pageSize: number): this {
    return this.with({ pageSize });
  }

  /** The id after which to begin if no cursor is stored, or `'0'` for all. By default, the newest page. */
  sinceId(sinceId: string): this {
    return this.with({ sinceId });
  }

  /** How many items one poll holds in memory. Newer ones are left to the next. 10,000 by default. */
  maxBuffered(maxBuffered: number): this {
    return this.with({ maxBuffered });
  }
}

/** Polls for posts. */
export class TweetInboundSpec extends TwitterInboundSpec<Tweet> {
  /** Further fields to ask for, such as `public_metrics`. They are in the post's `original`. */
  fields(...fields: string[]): this {
    return this.with({ fields });
  }
}

/** Polls for the posts that mention a user. */
export class MentionsInboundSpec extends TweetInboundSpec {
  /** Whose mentions to read, if not those of the credentials' user. An app's token needs it. */
  userId(userId: string): this {
    return this.with({ userId });
  }
}
