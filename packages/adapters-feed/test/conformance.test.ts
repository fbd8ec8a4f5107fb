import { describe, test } from '@jest/globals';
import { Feed } from '@millrace/adapters-feed';
import { sourceConformance } from '@millrace/testing/conformance';
import { rss, startPublisher } from './publisher.js';

sourceConformance(
  { describe, test },
  {
    name: 'Feed.inboundAdapter',
    cannot: { binary: 'a feed is text' },
    async setUp() {
      const publisher = await startPublisher();
      const items = [];
      return {
        source: Feed.inboundAdapter(publisher.url, 'news'),
        send(text) {
          items.unshift(`<guid>${items.length}</guid><title>${text}</title>`);
          publisher.body = rss(...items);
        },
        read: (entry) => entry.title,
        disrupt: () => (publisher.answer = (response) => response.destroy()),
        restore: () => (publisher.answer = undefined),
        tearDown: publisher.close,
      };
    },
  },
);
