import { afterEach } from '@jest/globals';
import { IntegrationContext } from '@millrace/core';

const contexts = [];

afterEach(async () => {
  for (const context of contexts.splice(0).reverse()) await context.stop({ grace: '1s' });
});

/** A context that is stopped after the test. What it logs goes to its `logged` list. */
export function createContext(options = {}) {
  const logged = [];
  const levels = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];
  const method = (level) => [level, (details, text) => logged.push({ level, text, details })];
  const context = new IntegrationContext({
    logger: Object.fromEntries(levels.map(method)),
    ...options,
  });
  contexts.push(context);
  return Object.assign(context, { logged });
}

/** A started context with these flows, by id. A builder stands for its flow. */
export async function started(flows, options) {
  const context = createContext(options);
  for (const [id, flow] of Object.entries(flows)) await context.register(id, flow.get?.() ?? flow);
  await context.start();
  return context;
}

/** Takes the payloads that wait in a queue. */
export async function drain(context, queue) {
  const payloads = [];
  for (let message; (message = await context.receive(queue, 0));) payloads.push(message.payload);
  return payloads;
}
