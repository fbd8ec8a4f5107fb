// Copies standard input to standard output in upper case, up to a line that says "quit".
import { IntegrationContext, IntegrationFlows } from '../../dsl/dist/index.js';
import { Streams } from '../dist/index.js';

const context = new IntegrationContext();
const flow = IntegrationFlows.from(Streams.stdin())
  .handle((line) => (line === 'quit' ? void setTimeout(() => context.stop()) : line.toUpperCase()))
  .handle(Streams.stdout().appendNewLine());
await context.register('shout', flow.get());
await context.start();
