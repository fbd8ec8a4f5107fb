// Takes a message from a list or a stream, says so, and never finishes it.
import { Redis } from '../dist/index.js';
import { IntegrationContext, IntegrationFlows } from '../../dsl/dist/index.js';

const [url, adapter, key] = process.argv.slice(2);
const source = Redis[adapter](Redis.connection(url), key, 'group').claimAfter(300);
const context = new IntegrationContext();
const flow = IntegrationFlows.from(source)
  .handle((text) => new Promise(() => console.log(text)))
  .get();
await context.register('worker', flow);
await context.start();
