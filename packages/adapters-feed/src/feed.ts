import { type Duration, SourceSpec, type Store } from '@millrace/core';
import type { z } from 'zod';
import type { FeedEntry } from './entries.js';
import type { feedOptions } from './options.js';
import { inboundAdapter } from './source.js';

/** The headers of a message that came from a feed. */
export interface FeedHeaders {
  /** Without its query. */
  readonly feed_url: string;
  readonly feed_title?: string;
}

/** Polls a feed, and emits each entry once. */
export class FeedInboundSpec extends SourceSpec<
  FeedEntry,
  FeedHeaders,
  z.input<typeof feedOptions>
> {
  /** Where entries are remembered. The context's store by default, or else memory. */
  metadataStore(metadataStore: Store): this {
    return this.with({ metadataStore });
  }

  /** Emits an entry again each time it is edited. */
  includeUpdates(includeUpdates = true): this {
    return this.with({ includeUpdates });
  }

  /** Adds a header to each request. */
  header(name: string, value: string): this {
    return this.with({ headers: { ...this.options.headers, [name]: value } });
  }

  /** The longest that one download may take. 30 s by default. */
  timeout(timeout: Duration): this {
    return this.with({ timeout });
  }

  /** The most bytes in the feed, once it is decompressed. 64 MiB by default. */
  maxBytes(maxBytes: number): this {
    return this.with({ maxBytes });
  }

  /** The encoding of a feed that states none, or the wrong one. */
  charset(charset: string): this {
    return this.with({ charset });
  }
}

/**
 * Reads RSS and Atom.
 *
 * @example
 * IntegrationFlows.from(Feed.inboundAdapter(url, 'news'), (e) => e.poller(Pollers.fixedDelay('15m')));
 */
export const Feed = {
  /** Polls a URL or a file. Sources with the same URL, `metadataKey` and store share its entries. */
  inboundAdapter: (url: string | URL, metadataKey: string): FeedInboundSpec =>
    new FeedInboundSpec(inboundAdapter, { url: String(url), metadataKey }),
};
