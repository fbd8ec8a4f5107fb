import assert from 'node:assert/strict';
import { describe, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { startProxy } from '#test/servers/proxy';
import { call, startPeer } from './rig.js';

for (const kind of ['inboundGateway', 'inboundAdapter']) {
  sourceConformance(
    { describe, test },
    {
      name: `Http.${kind}`,
      requestReply: true,
      setUp() {
        const server = Http.server({ port: 0 });
        let starting;
        const proxy = () => (starting ??= startProxy(server.port));
        return {
          source: Http[kind](server, '/'),
          async send(body) {
            const type = typeof body === 'string' ? 'text/plain' : undefined;
            const { status } = await call(`http://127.0.0.1:${(await proxy()).port}`, {
              body,
              type,
            });
            assert.equal(status, 200);
          },
          disrupt: async () => (await proxy()).refuse(),
          restore: async () => (await proxy()).restore(),
          tearDown: async () => (await starting)?.close(),
        };
      },
    },
  );
}

for (const kind of ['outboundGateway', 'outboundAdapter']) {
  outboundConformance(
    { describe, test },
    {
      name: `Http.${kind}`,
      async setUp() {
        const peer = await startPeer();
        const proxy = await startProxy(peer.port);
        return {
          adapter: Http[kind](`http://127.0.0.1:${proxy.port}`),
          received: () => peer.requests.map(({ bytes }) => bytes),
          disrupt: proxy.refuse,
          restore: proxy.restore,
          tearDown: proxy.close,
        };
      },
    },
  );
}
