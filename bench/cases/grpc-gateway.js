import { promisify } from 'node:util';
import { libraryOf, median, millrace, race, report, speedup } from '../harness.js';

const { IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { Grpc } = await millrace('adapters-grpc');
const grpc = await libraryOf('adapters-grpc', '@grpc/grpc-js');

const REQUESTS = Number(process.env.REQUESTS ?? 10_000);
const CALLERS = 32;

const file = new URL('../../packages/adapters-grpc/test/fixtures/shop.proto', import.meta.url);
const say = Grpc.proto(file).unary('shop.Shop/Say');
const shout = ({ text }) => ({ text: text.toUpperCase() });

const server = Grpc.server({ port: 0 });
const context = new IntegrationContext();
await context.register(
  'say',
  IntegrationFlows.from(Grpc.inboundGateway(server, say)).transform(shout).get(),
);
await context.start();

const bare = new grpc.Server({ 'grpc.enable_channelz': 0 });
bare.addService({ say }, { say: ({ request }, answer) => answer(null, shout(request)) });
const bind = promisify(bare.bindAsync).bind(bare);
const barePort = await bind('127.0.0.1:0', grpc.ServerCredentials.createInsecure());

const clients = [];

// The callers share this process, so each rate includes the client's work.
function contestant(port) {
  const options = { 'grpc.enable_http_proxy': 0 };
  const client = new grpc.Client(`127.0.0.1:${port}`, grpc.credentials.createInsecure(), options);
  const call = promisify(client.makeUnaryRequest).bind(
    client,
    say.path,
    say.requestSerialize,
    say.responseDeserialize,
  );
  clients.push(client);
  return async () => {
    let left = REQUESTS;
    const caller = async () => {
      while (left-- > 0)
        if ((await call({ text: 'tea' })).text !== 'TEA') throw new Error('A wrong answer.');
    };
    await Promise.all(Array.from({ length: CALLERS }, caller));
  };
}

const seconds = await race({ millrace: contestant(server.port), bare: contestant(barePort) });
for (const client of clients) client.close();
bare.forceShutdown();
await context.stop();

for (const name of Object.keys(seconds)) report(name, REQUESTS / median(seconds[name]), 'calls/s');
report('a gRPC gateway', 100 * speedup(seconds.millrace, seconds.bare), '% of grpc-js');
