import { AcceptOnce } from '@millrace/adapters-file';
import { type Delivery, type Source, type SourceContext, sourceType } from '@millrace/core';
import { digest, type Edition, type FeedEntry, fingerprint } from './entries.js';
import { type FeedOptions, feedOptions } from './options.js';
import { Subscription } from './subscription.js';

/** How many entries are remembered after they have left the feed, in case they come back. */
const DEPARTED = 10_000;

class FeedSource implements Source {
  /** The version of each entry that is done or under way, by key, least recently listed first. */
  readonly #taken = new Map<string, string>();
  #round: { edition: Edition; rest: Iterator<FeedEntry, undefined> } | undefined;

  constructor(
    private readonly subscription: Subscription,
    private readonly acceptOnce: AcceptOnce,
    private readonly includeUpdates: boolean,
  ) {}

  /** Goes through one edition, and ends the poll there, so that a poll fetches once at most. */
  async poll(): Promise<Delivery | undefined> {
    if (!this.#round) {
      const edition = await this.subscription.read();
      if (!edition) return undefined;
      this.#round = { edition, rest: edition.entries.values() };
    }
    const { edition, rest } = this.#round;
    const headers = { feed_url: this.subscription.url, feed_title: edition.title };
    for (let entry; (entry = rest.next().value);) {
      const delivery = await this.#take(entry);
      if (delivery) return { ...delivery, headers };
    }
    this.#round = undefined;
    await this.#forgetBeyond(edition.entries.length + DEPARTED);
    return undefined;
  }

  stop(): Promise<void> {
    return this.acceptOnce.close();
  }

  async #take(entry: FeedEntry): Promise<Delivery | undefined> {
    const taken = this.#taken;
    const key = digest(entry.id);
    const version = this.includeUpdates ? fingerprint(entry) : 'seen';
    const claim = taken.get(key) === version ? 'seen' : await this.acceptOnce.claim(key, version);
    if (claim === 'busy') return undefined;
    taken.delete(key);
    taken.set(key, version);
    if (claim === 'seen') return undefined;
    return {
      payload: entry,
      // An entry that the store failed to record comes again.
      acknowledge: () =>
        claim.markSeen().catch((error: unknown) => {
          taken.delete(key);
          throw error;
        }),
      release: () => claim.release(),
    };
  }

  async #forgetBeyond(count: number): Promise<void> {
    for (const [key, version] of this.#taken) {
      if (this.#taken.size <= count) return;
      await this.acceptOnce.forget(key, version);
      this.#taken.delete(key);
    }
  }
}

async function create(options: FeedOptions, context: SourceContext): Promise<Source> {
  const { url, metadataKey, metadataStore: store, includeUpdates } = options;
  const prefix = `feed:${metadataKey}:${digest(url.href)}:`;
  const acceptOnce = await AcceptOnce.open(context, { store, prefix });
  return new FeedSource(new Subscription(options, context), acceptOnce, includeUpdates);
}

export const inboundAdapter = sourceType({
  name: 'feed:inbound-adapter',
  schema: feedOptions,
  polled: 'drains',
  create,
});
