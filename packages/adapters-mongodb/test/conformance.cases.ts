import { describe, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import {
  outboundConformance,
  sourceConformance,
  storeConformance,
} from '@millrace/testing/conformance';

const runner = { describe, test };

const contentOf = ({ content }) => (typeof content === 'string' ? content : content.value());

export function conformanceCases(mongo, common) {
  const send = (content) => mongo.db.collection('data').insertOne({ content, state: 'new' });
  const contentsIn = async (state) =>
    (await mongo.db.collection('data').find({ state }).toArray()).map(contentOf);
  const subject = (name, fixtureOf) => ({
    name,
    timeout: '20s',
    ...common,
    async setUp() {
      const { options, outage } = await mongo.fragile();
      return { ...outage, ...fixtureOf(MongoDb.connection(options), options) };
    },
  });

  sourceConformance(
    runner,
    subject('MongoDb.inboundAdapter', (connection) => ({
      source: MongoDb.inboundAdapter(connection, { state: 'new' })
        .expectSingleResult()
        .update({ $set: { state: 'done' } })
        .parkUpdate(() => ({ $set: { state: 'failed' } })),
      send,
      read: contentOf,
      parked: () => contentsIn('failed'),
      remaining: async () => (await contentsIn('new')).length,
    })),
  );

  sourceConformance(
    runner,
    subject('MongoDb.changeStreamInboundAdapter', (connection) => ({
      source: MongoDb.changeStreamInboundAdapter(connection),
      send,
      read: contentOf,
    })),
  );

  outboundConformance(
    runner,
    subject('MongoDb.outboundAdapter', (connection) => ({
      adapter: MongoDb.outboundAdapter(connection).document((content) => ({
        content,
        state: 'new',
      })),
      received: () => contentsIn('new'),
    })),
  );

  outboundConformance(
    runner,
    subject('MongoDb.outboundGateway', (connection) => ({
      adapter: MongoDb.outboundGateway(connection)
        .collectionName('data')
        .collectionCallback((collection, content) =>
          collection.insertOne({ content, state: 'new' }),
        ),
      received: () => contentsIn('new'),
    })),
  );

  storeConformance(
    runner,
    subject('MongoDb.store', (_, options) => ({ store: MongoDb.store(options) })),
  );
}
