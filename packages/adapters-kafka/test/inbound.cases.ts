import { describe, expect } from '@jest/globals';
import { Kafka } from '@millrace/adapters-kafka';
import { IntegrationFlows, MemoryStore, MessageChannels, Pollers } from '@millrace/dsl';
import { API } from '#test/servers/kafka-mock';
import { deferred } from '#test/waiting';
import { eventually, numbers, recorder, unique } from './cluster.js';
import { CODES, refusing } from './refusals.js';

const quickly = (source) => source.redelivery((r) => r.maxAttempts(3).fixedBackoff(20));
const json = (value) => ({ value, headers: { contentType: 'application/json' } });

function rejectPoison(payload) {
  if ([payload].flat().includes('poison')) throw new Error('cannot be booked');
}

export function inboundCases(test) {
  describe('consuming', () => {
    test('commits only up to the first record that is unsettled', async (scene) => {
      const { cluster, topic, group } = scene;
      const work = numbers(4).map(() => deferred());
      const seen = recorder((text) => work[text].promise);
      await cluster.put(topic, ...numbers(4));
      await scene.started({
        flow: IntegrationFlows.from(scene.source())
          .channel(MessageChannels.executor().concurrency(4))
          .handle(seen.handle),
      });
      await seen.count(4);
      for (const index of [3, 2, 0]) work[index].resolve();
      await cluster.commitOf(group, topic, 1);
      work[1].resolve();
      await cluster.commitOf(group, topic, 4);
    });

    test('holds the offset while an aggregator holds the record', async (scene) => {
      const { cluster, topic, group } = scene;
      const seen = recorder();
      await cluster.put(topic, ...numbers(3));
      await scene.started({
        flow: IntegrationFlows.from(scene.source())
          .aggregate((a) =>
            a.correlationStrategy(() => 'all').releaseStrategy(({ size }) => size === 2),
          )
          .handle(seen.handle),
      });
      await cluster.commitOf(group, topic, 2);
      await cluster.put(topic, '3');
      await cluster.commitOf(group, topic, 4);
      expect(seen.payloads).toEqual([
        ['0', '1'],
        ['2', '3'],
      ]);
    });

    for (const [kind, sourceOf, configure] of [
      ['message-driven', Kafka.messageDrivenChannelAdapter, quickly],
      ['polled', Kafka.inboundAdapter, (e) => quickly(e).poller(Pollers.fixedDelay(5))],
    ]) {
      test(`lets no record overtake one that is tried again, ${kind}`, async (scene) => {
        const { cluster, topic, group } = scene;
        const seen = recorder(async (text, { deliveryAttempt = 1 }) => {
          if (text === '1' && deliveryAttempt < 3) throw new Error('not yet');
        });
        await cluster.put(topic, ...numbers(4));
        const source = sourceOf(cluster.connection(), topic).groupId(group);
        await scene.started({ flow: IntegrationFlows.from(source, configure).handle(seen.handle) });
        await cluster.commitOf(group, topic, 4);
        expect(seen.payloads).toEqual(['0', '1', '1', '1', '2', '3']);
      });
    }

    test('goes on with other partitions, and fetches only so much of one that is held up', async (scene) => {
      const { cluster, topic, group } = scene;
      const slow = deferred();
      const seen = recorder((_, { kafka_receivedPartitionId: id }) => id === 0 && slow.promise);
      let fetchesWithoutIt = 0;
      // A fetch names its number of partitions right after the topic.
      const answer = (key, body) => {
        if (key === API.fetch && body.readInt32BE(body.indexOf(topic) + topic.length) === 3)
          fetchesWithoutIt++;
      };
      const source = scene.source(await scene.fronted({ answer }));
      for (let index = 0; index < 5; index++)
        await cluster.put(topic, { value: Buffer.alloc(400_000) });
      await scene.started({ flow: IntegrationFlows.from(source).handle(seen.handle) });
      await eventually(() => fetchesWithoutIt > 0);
      await cluster.put(topic, { partition: 1, value: 'other' });
      await cluster.commitOf(group, topic, 1, 1);

      slow.resolve();
      await cluster.commitOf(group, topic, 5);
      expect(seen.headers.map((each) => each.kafka_offset)).toEqual([0, 0, 1, 2, 3, 4]);
    });

    test('says so when the broker has removed records that it had yet to read', async (scene) => {
      const { cluster, topic, group } = scene;
      const slow = deferred();
      const seen = recorder(() => slow.promise);
      const context = await scene.started({
        flow: IntegrationFlows.from(scene.source()).handle(seen.handle),
      });
      await cluster.put(topic, 'first');
      await seen.count(1);
      // The mock keeps 5 MB of a partition.
      for (let index = 0; index < 12; index++)
        await cluster.put(topic, { value: Buffer.alloc(900_000) });
      slow.resolve();
      await cluster.commitOf(group, topic, 13);
      expect(seen.payloads.length).toBeLessThan(13);
      expect(context.logged).toContainEqual(
        expect.stringContaining(`no longer in partition 0 of '${topic}'`),
      );
    });

    test('says on a poll how many records remain', async (scene) => {
      const { cluster, topic, group } = scene;
      const seen = recorder();
      await cluster.put(topic, ...numbers(3));
      const source = Kafka.inboundAdapter(cluster.connection(), topic).groupId(group);
      const polled = (e) => e.poller(Pollers.fixedDelay(20));
      await scene.started({ flow: IntegrationFlows.from(source, polled).handle(seen.handle) });
      await seen.count(3);
      expect(seen.headers.map((each) => each.kafka_remainingRecords)).toEqual([2, 1, 0]);
    });

    test('makes batches with parallel headers, and parks an unreadable record alone', async (scene) => {
      const { cluster, topic, group } = scene;
      const seen = recorder();
      await cluster.put(topic, { ...json('1'), key: 'a' }, ...['2', '3', '{', '5'].map(json));
      await scene.started({
        flow: IntegrationFlows.from(scene.source().batch(2)).handle(seen.handle),
      });
      await cluster.commitOf(group, topic, 5);
      expect(seen.payloads).toEqual([[1, 2], [3], [5]]);
      expect(seen.headers[0]).toMatchObject({
        kafka_receivedTopic: [topic, topic],
        kafka_receivedPartitionId: [0, 0],
        kafka_receivedMessageKey: ['a', null],
        kafka_offset: [0, 1],
        kafka_batchConvertedHeaders: [1, 2].map(() => ({ contentType: 'application/json' })),
        kafka_groupId: group,
      });
      expect(await cluster.texts(`${topic}-dlt`)).toEqual(['{']);
    });

    test('reads what librdkafka has compressed, with each codec', async (scene) => {
      const codecs = ['gzip', 'snappy', 'lz4', 'zstd'];
      const textOf = (codec) => `${codec} ${numbers(20_000).join('é')}`;
      const seen = recorder();
      for (const codec of codecs) {
        const args = ['-P', '-t', scene.topic, '-p', '0', '-X', `compression.codec=${codec}`];
        await scene.kcat(args, textOf(codec)).ended;
      }
      const source = scene.source().defaultContentType('text/plain');
      await scene.started({ flow: IntegrationFlows.from(source).handle(seen.handle) });
      await seen.count(4);
      expect(seen.payloads.map((text, at) => text === textOf(codecs[at]))).not.toContain(false);
    });
  });

  describe('a record that fails', () => {
    test('is copied to the dead-letter topic as it was, with its origin and error', async (scene) => {
      const { cluster, topic, group } = scene;
      const [seen, parked] = [recorder(rejectPoison), recorder()];
      const headers = { contentType: 'text/plain', trace: ['a', 'b'] };
      await cluster.put(
        topic,
        'before',
        { key: 'k', value: 'poison', headers },
        json('{'),
        'after',
      );
      const deadLetters = Kafka.messageDrivenChannelAdapter(cluster.connection(), `${topic}-dlt`)
        .groupId(unique('group'))
        .rawPayload();
      await Promise.all([
        scene.started({ flow: IntegrationFlows.from(scene.source(), quickly).handle(seen.handle) }),
        scene.started({ flow: IntegrationFlows.from(deadLetters).handle(parked.handle) }),
      ]);
      await cluster.commitOf(group, topic, 4);
      expect(seen.payloads).toEqual(['before', 'poison', 'poison', 'poison', 'after']);
      const copy = (await cluster.records(`${topic}-dlt`)).find(({ key }) => key);
      expect([copy.key, copy.value, ...copy.headers.trace].join()).toBe('k,poison,a,b');

      await parked.count(2);
      const headersOf = (text) => parked.headers[parked.payloads.map(String).indexOf(text)];
      expect(headersOf('poison')).toMatchObject({
        'kafka_dlt-original-topic': topic,
        'kafka_dlt-original-partition': 0,
        'kafka_dlt-original-offset': 1,
        'kafka_dlt-original-consumer-group': group,
        'kafka_dlt-exception-message': expect.stringContaining('cannot be booked'),
      });
      expect(headersOf('{')['kafka_dlt-exception-code']).toBe('INVALID_JSON');
    });

    test('is parked although one of its headers has no value', async (scene) => {
      const { cluster, topic, group } = scene;
      await scene.kcat(['-P', '-t', topic, '-p', '0', '-H', 'empty'], 'poison').ended;
      const seen = recorder(rejectPoison);
      const source = scene.source().defaultContentType('text/plain');
      await scene.started({ flow: IntegrationFlows.from(source, quickly).handle(seen.handle) });
      await cluster.commitOf(group, topic, 1);
      expect(seen.headers[0].empty).toBeNull();
      expect((await cluster.records(`${topic}-dlt`))[0].headers.empty).toHaveLength(0);
    });

    test('takes its whole batch to the dead-letter topic', async (scene) => {
      const { cluster, topic, group } = scene;
      const deadLetters = unique('failed');
      await cluster.put(topic, 'good', 'poison', 'next');
      const source = scene.source().deadLetterTopic(deadLetters).batch(2);
      await scene.started({ flow: IntegrationFlows.from(source, quickly).handle(rejectPoison) });
      await cluster.commitOf(group, topic, 3);
      expect((await cluster.texts(deadLetters)).sort()).toEqual(['good', 'poison']);
    });

    test('holds the offset but no record back until it can be parked', async (scene) => {
      const { cluster, topic, group } = scene;
      let isRefusing = true;
      const connection = await scene.fronted(refusing(() => isRefusing && CODES.notAuthorized));
      const seen = recorder(rejectPoison);
      await cluster.put(topic, 'before', 'poison', 'after');
      const context = await scene.started({
        flow: IntegrationFlows.from(scene.source(connection), quickly).handle(seen.handle),
      });
      await seen.sight('after');
      await eventually(() => context.logged.some((line) => /parked.*AUTHORIZATION/.test(line)));
      await cluster.commitOf(group, topic, 1);

      isRefusing = false;
      await cluster.commitOf(group, topic, 3);
      expect(await cluster.texts(`${topic}-dlt`)).toEqual(['poison']);
    });

    for (const [store, offset, what] of [
      [new MemoryStore(), 3, 'is committed once it is in the dead letters of a store'],
      [undefined, 1, 'is not committed while it is only in dead letters in memory'],
    ]) {
      test(what, async (scene) => {
        const { cluster, topic, group } = scene;
        const seen = recorder(rejectPoison);
        await cluster.put(topic, 'before', 'poison', 'after');
        const source = scene.source().whenExhausted('CONTEXT').id('orders');
        const flow = IntegrationFlows.from(source, quickly).handle(seen.handle);
        const context = await scene.started({ flow }, { store });
        await seen.sight('after');
        expect(await context.deadLetters.size()).toBe(1);
        await context.stop();
        expect(await cluster.committed(group, topic)).toBe(offset);
      });
    }
  });
}
