import { promisify } from 'node:util';
import { Client, credentials, Server, ServerCredentials } from '@grpc/grpc-js';
import { describe, test } from '@jest/globals';
import { Grpc } from '@millrace/adapters-grpc';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { startProxy } from '#test/servers/proxy';

const same = (bytes) => bytes;
const toBytes = (content) => Buffer.from(content);

/** A method as generated code has it, whose messages are plain bytes. */
const method = {
  path: '/test.Bytes/Put',
  requestStream: false,
  responseStream: false,
  requestSerialize: toBytes,
  requestDeserialize: same,
  responseSerialize: toBytes,
  responseDeserialize: same,
};

for (const kind of ['inboundGateway', 'inboundAdapter']) {
  sourceConformance(
    { describe, test },
    {
      name: `Grpc.${kind}`,
      requestReply: true,
      setUp() {
        const server = Grpc.server({ port: 0 });
        let starting, client;
        const proxy = () => (starting ??= startProxy(server.port));
        return {
          source: Grpc[kind](server, method),
          async send(content) {
            const { port } = await proxy();
            client ??= new Client(`127.0.0.1:${port}`, credentials.createInsecure(), {
              'grpc.enable_http_proxy': 0,
              'grpc.initial_reconnect_backoff_ms': 10,
            });
            await promisify(client.makeUnaryRequest).call(
              client,
              method.path,
              toBytes,
              same,
              content,
            );
          },
          disrupt: async () => (await proxy()).refuse(),
          restore: async () => (await proxy()).restore(),
          tearDown: async () => (client?.close(), (await starting)?.close()),
        };
      },
    },
  );
}

for (const kind of ['outboundGateway', 'outboundAdapter']) {
  outboundConformance(
    { describe, test },
    {
      name: `Grpc.${kind}`,
      async setUp() {
        const [server, received] = [new Server(), []];
        const put = ({ request }, answer) => (received.push(request), answer(null, ''));
        server.addService({ put: method }, { put });
        const bind = promisify(server.bindAsync).bind(server);
        const proxy = await startProxy(
          await bind('127.0.0.1:0', ServerCredentials.createInsecure()),
        );
        const reconnect = { initialDelay: 10, maxDelay: 50 };
        return {
          adapter: Grpc[kind](Grpc.client(`grpc://127.0.0.1:${proxy.port}`, { reconnect }), method),
          received: () => received,
          disrupt: proxy.refuse,
          restore: proxy.restore,
          tearDown: () => (server.forceShutdown(), proxy.close()),
        };
      },
    },
  );
}
