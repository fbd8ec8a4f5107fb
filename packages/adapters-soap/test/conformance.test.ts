import { describe, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { Ws } from '@millrace/adapters-soap';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { startProxy } from '#test/servers/proxy';
import { envelope, post, startPeer } from './rig.js';

const wrap = (content) => `<a>${Buffer.from(content).toString('base64')}</a>`;
const unwrap = (xml) => Buffer.from(/<a>(.*)<\/a>/.exec(xml)[1], 'base64');

for (const oneWay of [false, true]) {
  sourceConformance(
    { describe, test },
    {
      name: `Ws.marshallingInboundGateway${oneWay ? ', one-way' : ''}`,
      requestReply: true,
      setUp() {
        const server = Http.server({ port: 0 });
        let starting;
        const proxy = () => (starting ??= startProxy(server.port));
        return {
          source: Ws.marshallingInboundGateway(server, '/')
            .unmarshaller(unwrap)
            .marshaller(wrap)
            .oneWay(oneWay),
          async send(content) {
            const url = `http://127.0.0.1:${(await proxy()).port}`;
            expect((await post(url, envelope(wrap(content)))).status).toBe(oneWay ? 202 : 200);
          },
          disrupt: async () => (await proxy()).refuse(),
          restore: async () => (await proxy()).restore(),
          tearDown: async () => (await starting)?.close(),
        };
      },
    },
  );
}

outboundConformance(
  { describe, test },
  {
    name: 'Ws.marshallingOutboundGateway',
    async setUp() {
      const peer = await startPeer();
      const proxy = await startProxy(peer.port);
      return {
        adapter: Ws.marshallingOutboundGateway(`http://127.0.0.1:${proxy.port}`)
          .marshaller(wrap)
          .unmarshaller(unwrap),
        received: () => peer.requests.map(({ text }) => unwrap(text)),
        disrupt: proxy.refuse,
        restore: proxy.restore,
        tearDown: proxy.close,
      };
    },
  },
);
