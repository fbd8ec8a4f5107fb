import { expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { Kafka } from '@millrace/adapters-kafka';
import { MongoDb } from '@millrace/adapters-mongodb';
import { Redis } from '@millrace/adapters-redis';

test.each(Object.entries({ Http, Kafka, MongoDb, Redis }))(
  "%s takes Spring's spelling of its adapters",
  (_, factories) => {
    const longer = Object.keys(factories).filter((name) => name.endsWith('boundChannelAdapter'));
    expect(longer).toEqual(
      expect.arrayContaining(['inboundChannelAdapter', 'outboundChannelAdapter']),
    );
    for (const name of longer) expect(factories[name]).toBe(factories[name.replace('Channel', '')]);
  },
);
