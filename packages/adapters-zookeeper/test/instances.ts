import { afterEach } from '@jest/globals';
import { Zookeeper } from '@millrace/adapters-zookeeper';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

const leftovers = [];
let count = 0;

/** Runs `close` after the test. */
export const afterwards = (close) => void leftovers.push(close);

afterEach(async () => {
  for (const close of leftovers.splice(0).reverse()) await close();
});

export const newRoot = () => `/tests/${++count}`;

export const storeOn = (options) =>
  Zookeeper.store({ reconnect: { initialDelay: 10, maxDelay: 100 }, ...options });

/** The open store, as a context would hold it. */
export async function opened(store) {
  const client = await store.open({ lost: () => {} });
  afterwards(() => store.close(client));
  return client;
}

/** An instance that stands for the role `reports`, and the events that it has seen. */
export async function candidate(store, ttl = '2s') {
  const context = await started({
    reports: IntegrationFlows.from(
      () => undefined,
      (e) => e.role('reports').autoStartup(false),
    ).handle(() => {}),
  });
  const events = [];
  for (const name of ['leadershipGranted', 'leadershipRevoked', 'connectionLost'])
    context.events.on(name, () => events.push(name));
  const candidacy = context.roles.elect('reports', { store, ttl });
  return { context, candidacy, events, runs: () => context.roles.isRunning('reports') };
}
