import { IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { createContext, started } from '#test/context';
import { until } from '#test/waiting';

/** Runs a polled source into `work`, and notes what it emits and publishes. */
export async function polling(source, { work = undefined, handOff = false, ...options } = {}) {
  const [messages, events] = [[], []];
  let polls = 0;
  const poller = Pollers.trigger(({ now }) => (polls++, now + 2));
  const start = IntegrationFlows.from(source, (s) =>
    s.poller(poller).redelivery((r) => r.maxAttempts(2).fixedBackoff(1)),
  );
  const flow = (handOff ? start.channel(MessageChannels.executor().concurrency(8)) : start).handle(
    (payload, headers) => (messages.push({ payload, headers }), work?.(payload, headers)),
  );
  const context = createContext(options);
  context.events.on('adapter', (event) => events.push(event));
  await context.register('flow', flow.get());
  await context.start();
  return {
    context,
    messages,
    events,
    names: () => messages.map(({ headers }) => headers.file_relativePath),
    received: (count) => until(() => messages.length >= count),
    /** Waits for whole polls, after which what has not come is not coming. */
    async polled() {
      const enough = polls + 3;
      await until(() => polls >= enough, { every: 1 });
    },
  };
}

/** Starts a flow that ends in a writer. */
export async function writing(spec, options = undefined) {
  const context = await started({ flow: IntegrationFlows.from('in').handle(spec) }, options);
  return {
    context,
    send: (payload, headers = undefined) => context.send('in', payload, headers),
  };
}

/** Sends one payload through a splitter. Gives its parts, and the error if there was one. */
export async function split(spec, payload, { headers = undefined, configure = undefined } = {}) {
  const parts = [];
  const flow = IntegrationFlows.from('in')
    .split(spec, configure)
    .handle((payload, headers) => void parts.push({ payload, headers }));
  const context = await started({ flow });
  const error = await context.send('in', payload, headers).catch((error) => error);
  return { parts, payloads: parts.map(({ payload }) => payload), error };
}

/** The real time, plus what a test has skipped. Timers keep their real pace. */
export function skippingClock() {
  let skipped = 0;
  return {
    now: () => Date.now() + skipped,
    skip: (millis) => (skipped += millis),
    schedule(delay, run) {
      const timer = setTimeout(run, delay);
      return { cancel: () => clearTimeout(timer) };
    },
  };
}

/** The entries that pass through a store's metadata, by key. */
export function recording(store) {
  const entries = new Map();
  const open = async (link) => {
    const client = await store.open(link);
    const metadata = { get: (key) => client.metadata.get(key) };
    for (const method of ['put', 'putIfAbsent', 'replace', 'remove']) {
      metadata[method] = async (key, ...values) => {
        const result = await client.metadata[method](key, ...values);
        const value = await client.metadata.get(key);
        if (value === undefined) entries.delete(key);
        else entries.set(key, value);
        return result;
      };
    }
    recorded.metadata = metadata;
    return { ...client, metadata };
  };
  const recorded = { description: 'recorded', entries, metadata: undefined, open, close() {} };
  return recorded;
}
