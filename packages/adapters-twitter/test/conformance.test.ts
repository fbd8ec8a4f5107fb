import { describe, test } from '@jest/globals';
import { Twitter } from '@millrace/adapters-twitter';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { OTHER, startStandIn } from './stand-in.js';

const binary = 'X carries text';

const setUp = (fixture) => async () => {
  const x = await startStandIn();
  return {
    disrupt: () => (x.isDown = true),
    restore: () => (x.isDown = false),
    tearDown: x.close,
    ...fixture(x, x.connection()),
  };
};

// Mentions and the home timeline differ from a search only in their requests.
sourceConformance(
  { describe, test },
  {
    name: 'Twitter.searchInboundAdapter',
    cannot: { binary },
    setUp: setUp((x, connection) => ({
      source: Twitter.searchInboundAdapter(connection, '#tea', 'test'),
      send: (text) => x.post(`#tea ${text}`),
      read: ({ text }) => text.slice('#tea '.length),
    })),
  },
);

sourceConformance(
  { describe, test },
  {
    name: 'Twitter.dmInboundAdapter',
    cannot: { binary },
    setUp: setUp((x, connection) => ({
      source: Twitter.dmInboundAdapter(connection, 'test'),
      send: (text) => x.dm(text),
      read: ({ text }) => text,
    })),
  },
);

outboundConformance(
  { describe, test },
  {
    name: 'Twitter.outboundAdapter',
    cannot: { binary, large: 'a post is short' },
    setUp: setUp((x, connection) => ({
      adapter: Twitter.outboundAdapter(connection),
      received: () => x.posts.map(({ text }) => text),
    })),
  },
);

outboundConformance(
  { describe, test },
  {
    name: 'Twitter.dmOutboundAdapter',
    cannot: { binary, large: 'a direct message is short' },
    setUp: setUp((x, connection) => ({
      adapter: Twitter.dmOutboundAdapter(connection).targetUserId(OTHER.id),
      received: () => x.events.map(({ text }) => text),
    })),
  },
);
