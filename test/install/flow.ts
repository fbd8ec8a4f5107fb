// What a new user would write: a file is posted over HTTP, and the answer is written to a file.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Files } from '@millrace/adapters-file';
import { Http } from '@millrace/adapters-http';
import { IntegrationContext, IntegrationFlows } from '@millrace/dsl';
import { z } from 'zod';

const server = Http.server({ port: 0 });
const Order = z.object({ cups: z.number() });

const prices = IntegrationFlows.from(Http.inboundGateway(server, '/prices'))
  .validate(Order)
  .transform(({ cups }) => `${cups * 250} cents`)
  .get();

const orders = IntegrationFlows.from(Files.inboundAdapter('inbox'))
  .transform(Files.toJsonTransformer())
  .handle(Http.outboundGateway(() => `${server.url}/prices`).expectedResponseType(z.string()))
  .handle(Files.outboundAdapter('outbox'))
  .get();

rmSync('outbox', { recursive: true, force: true });
mkdirSync('inbox', { recursive: true });
writeFileSync('inbox/order.json', '{ "cups": 3 }');
const context = new IntegrationContext();
await context.register('prices', prices);
await context.register('orders', orders);
await context.start();
await context.idle();
await context.stop();
console.log(readFileSync('outbox/order.json', 'utf8'));
