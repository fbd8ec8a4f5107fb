// Takes a message from a queue, says so, and never finishes it.
import { Amqp } from '../dist/index.js';
import { IntegrationContext, IntegrationFlows } from '../../dsl/dist/index.js';

const [url, queue] = process.argv.slice(2);
const context = new IntegrationContext();
const flow = IntegrationFlows.from(Amqp.inboundAdapter(Amqp.connection(url), queue))
  .handle((text) => new Promise(() => console.log(text)))
  .get();
await context.register('worker', flow);
await context.start();
