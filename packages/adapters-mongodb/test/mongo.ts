import { randomBytes } from 'node:crypto';
import { afterEach, beforeEach } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { IntegrationFlows, Pollers } from '@millrace/dsl';
import { MongoClient } from 'mongodb';
import { started } from '#test/context';
import { startProxy } from '#test/servers/proxy';

const LOOPBACK = /(?<=[/@])(?:127\.0\.0\.1|localhost):(\d+)(?=\/)/;

/** Whether the cases can put a proxy before the server, to cut it off. */
export const canCutOff = (url) => LOOPBACK.test(url) && url.includes('directConnection=true');

/** Gives each case a database of its own, on the server that `serverOf` gives. */
export function useMongo(serverOf) {
  const cleanUps = [];
  const mongo = {
    options: (more) => ({
      url: mongo.server.url,
      database: mongo.db.databaseName,
      reconnect: { initialDelay: 10, maxDelay: 100 },
      ...more,
    }),
    connection: (more) => MongoDb.connection(mongo.options(more)),
    all: (name) => mongo.db.collection(name).find().sort({ _id: 1 }).toArray(),

    /** Options that lead through a proxy which the case can break. */
    async fragile(driver) {
      const { url } = mongo.server;
      if (!canCutOff(url)) return { options: mongo.options() };
      const proxy = await startProxy(Number(LOOPBACK.exec(url)[1]));
      cleanUps.push(proxy.close);
      const options = mongo.options({
        url: url.replace(LOOPBACK, `127.0.0.1:${proxy.port}`),
        driver: { minHeartbeatFrequencyMS: 20, ...driver },
      });
      return { options, proxy, outage: { disrupt: proxy.refuse, restore: proxy.restore } };
    },
  };

  beforeEach(() => {
    mongo.server = serverOf();
    mongo.db = new MongoClient(mongo.server.url).db(
      `millrace_test_${randomBytes(8).toString('hex')}`,
    );
  });
  afterEach(async () => {
    for (const context of contexts.splice(0).reverse()) await context.stop({ grace: 0 });
    for (const cleanUp of cleanUps.splice(0)) await cleanUp();
    await mongo.db.dropDatabase();
    await mongo.db.client.close();
  });
  return mongo;
}

// They must stop before their server does.
const contexts = [];

export async function running(flows, options) {
  const context = await started(flows, options);
  contexts.push(context);
  return context;
}

export const quickly = (e) => e.redelivery((r) => r.fixedBackoff(1));
export const polling = (e) => quickly(e).poller(Pollers.fixedDelay(5));

/** Starts a source. `seen` gets its payloads and `headers` their headers, before `work` runs. */
export async function consuming(source, { endpoint = quickly, work, ...options } = {}) {
  const [seen, headers] = [[], []];
  const flow = IntegrationFlows.from(source, endpoint).handle(
    (payload, given) => (seen.push(payload), headers.push(given), work?.(payload)),
  );
  return { seen, headers, context: await running({ in: flow }, options) };
}

/** Starts a flow of one adapter or gateway, and gives its context, whose channel is `out`. */
export const calling = (handler) => running({ out: IntegrationFlows.from('out').handle(handler) });
