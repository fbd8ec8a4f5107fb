import { describe, test } from '@jest/globals';
import { Xmpp } from '@millrace/adapters-xmpp';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { describeProsody, useProsody } from './server.js';

const binary = 'a stanza is text';

describeProsody('with Prosody', () => {
  const world = useProsody();

  async function scene(options = {}) {
    const [proxy, peer] = [await world.proxy(), await world.peer()];
    const account = world.account({ port: proxy.port, maxSendBytes: 500_000, ...options });
    return { ...account, peer, outage: { disrupt: proxy.refuse, restore: proxy.restore } };
  }

  sourceConformance(
    { describe, test },
    {
      name: 'Xmpp.inboundAdapter',
      cannot: { binary, backpressure: 'a server cannot be asked to hold messages back' },
      async setUp() {
        const { connection, jid, peer, outage } = await scene();
        return {
          source: Xmpp.inboundAdapter(connection),
          send: (text) => peer.say(jid, text),
          ...outage,
        };
      },
    },
  );

  for (const [confirmation, domain] of [
    ['stream management', 'localhost'],
    ['a ping', 'basic.localhost'],
  ]) {
    outboundConformance(
      { describe, test },
      {
        name: `Xmpp.outboundAdapter, confirmed by ${confirmation}`,
        cannot: { binary },
        async setUp() {
          const { connection, peer, outage } = await scene({ domain });
          return {
            adapter: Xmpp.outboundAdapter(connection).to(peer.jid),
            received: peer.bodies,
            ...outage,
          };
        },
      },
    );
  }
});
