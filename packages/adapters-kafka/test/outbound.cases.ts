import { describe, expect } from '@jest/globals';
import { Kafka, KafkaNotConfirmedError } from '@millrace/adapters-kafka';
import { IntegrationFlows } from '@millrace/dsl';
import { numbers, unique } from './cluster.js';
import { CODES, refusing } from './refusals.js';

const failureOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

async function sending(scene, configure, connection = scene.cluster.connection()) {
  const adapter = configure(Kafka.outboundAdapter(connection));
  return scene.started({ flow: IntegrationFlows.from('out').handle(adapter) });
}

export function outboundCases(test, onThreeBrokers) {
  describe('producing', () => {
    test('takes topic, key and partition from headers only where no option is set', async (scene) => {
      const { cluster, topic } = scene;
      const other = unique('other');
      const headers = { kafka_topic: other, kafka_messageKey: 'header', kafka_partitionId: 2 };
      await (await sending(scene, (a) => a)).send('out', 'by headers', headers);
      const byOptions = (a) =>
        a
          .topic(async () => topic)
          .messageKey(() => undefined)
          .partitionId(1);
      await (await sending(scene, byOptions)).send('out', 'by options', headers);

      const [[first], [second]] = [await cluster.records(other), await cluster.records(topic)];
      expect([`${first.value}`, `${first.key}`, first.partition]).toEqual([
        'by headers',
        'header',
        2,
      ]);
      expect([`${second.value}`, second.key, second.partition]).toEqual(['by options', null, 1]);
      expect(Object.keys(first.headers)).toEqual(['contentType', 'spring_json_header_types']);
    });

    test("puts a key where librdkafka's Java-compatible partitioner puts it", async (scene) => {
      const { cluster, topic } = scene;
      const keys = ['a', 'order-7', 'Zoë', 'customer-12345', '寿司', 'x'.repeat(41)];
      const args = ['-P', '-t', topic, '-K:', '-X', 'partitioner=murmur2'];
      await scene.kcat(args, keys.map((key) => `${key}:theirs\n`).join('')).ended;
      const context = await sending(scene, (a) => a.topic(topic).messageKey((key) => key));
      await Promise.all(keys.map((key) => context.send('out', key)));
      const records = await cluster.records(topic);
      expect(records).toHaveLength(12);
      expect(new Set(records.map(({ key, partition }) => `${key} ${partition}`)).size).toBe(6);
    });

    onThreeBrokers('says where each record of a burst was written', async (scene) => {
      const { cluster, topic } = scene;
      const context = await scene.started({
        flow: IntegrationFlows.from('out')
          .handle(Kafka.outboundAdapter(cluster.connection()).topic(topic).withRecordMetadata())
          .transform((text, { kafka_recordMetadata }) => ({ text, ...kafka_recordMetadata })),
      });
      const told = await Promise.all(numbers(40).map((n) => context.sendAndReceive('out', n)));
      const written = (await cluster.records(topic)).map(({ value, partition, offset }) => {
        return { text: `${value}`, topic, partition, offset: Number(offset) };
      });
      expect(told).toEqual(written.sort((a, b) => a.text - b.text));
    });

    test('keeps the order of sends through refusals that pass', async (scene) => {
      const codes = [CODES.notLeader, 0, CODES.notEnoughReplicas];
      const connection = await scene.fronted(refusing(() => codes.shift()));
      const context = await sending(scene, (a) => a.topic(scene.topic).messageKey('k'), connection);
      await Promise.all(numbers(600).map((text) => context.send('out', text)));
      expect(codes).toEqual([]);
      expect(await scene.cluster.texts(scene.topic)).toEqual(numbers(600));
    });

    test('fails only the record that a broker refuses, not its batch', async (scene) => {
      const front = refusing((body) => body.includes('huge') && CODES.tooLarge);
      const connection = await scene.fronted(front);
      const context = await sending(scene, (a) => a.topic(scene.topic).partitionId(0), connection);
      const sends = ['first', 'huge', 'last'].map((text) => failureOf(context.send('out', text)));
      const [first, huge, last] = await Promise.all(sends);
      expect([first, last]).toEqual([undefined, undefined]);
      expect(huge).toBeInstanceOf(KafkaNotConfirmedError);
      expect(huge).toMatchObject({ permanent: true, failedMessage: { payload: 'huge' } });
      expect(huge.message).toContain('MESSAGE_TOO_LARGE');
      expect(await scene.cluster.texts(scene.topic)).toEqual(['first', 'last']);
    });

    test('gives up at the delivery timeout', async (scene) => {
      const front = refusing(() => CODES.notEnoughReplicas);
      const connection = await scene.fronted(front, { deliveryTimeout: '3s' });
      const context = await sending(scene, (a) => a.topic(scene.topic), connection);
      await expect(context.send('out', 'a')).rejects.toMatchObject({
        code: 'KAFKA_NOT_CONFIRMED',
        message: expect.stringContaining('not confirmed within 3000 ms'),
      });
    });

    test('fails a record for a partition that does not exist', async (scene) => {
      const context = await sending(scene, (a) => a.topic(scene.topic));
      const send = (kafka_partitionId) => context.send('out', 'a', { kafka_partitionId });
      const [missing, present] = await Promise.all([failureOf(send(9)), failureOf(send(0))]);
      expect(missing.message).toContain('the topic has no partition 9');
      expect(present).toBeUndefined();
    });

    test('names what is wrong with a message that makes no record', async (scene) => {
      const connection = scene.cluster.connection({ maxRecordBytes: 1000 });
      const context = await sending(scene, (a) => a, connection);
      const kafka_topic = scene.topic;
      for (const [payload, headers, text] of [
        ['a', {}, 'has no topic'],
        ['a', { kafka_topic: 'two words' }, "got 'two words'"],
        ['a', { kafka_topic, kafka_messageKey: 7 }, 'string or bytes, not 7'],
        ['a', { kafka_topic, kafka_partitionId: '1' }, "whole number from 0, not '1'"],
        ['a', { kafka_topic, callback: () => {} }, "The header 'callback' cannot be sent"],
        [Buffer.alloc(1000), { kafka_topic }, 'maxRecordBytes is 1000'],
      ]) {
        await expect(context.send('out', payload, headers)).rejects.toMatchObject({
          permanent: true,
          message: expect.stringContaining(text),
        });
      }
      expect(await scene.cluster.records(scene.topic)).toEqual([]);
    });

    test('compresses with gzip what librdkafka then reads', async (scene) => {
      let sent = 0;
      const answer = (_, body) => void (sent += body.length);
      const connection = await scene.fronted({ answer }, { compression: 'gzip' });
      const text = 'again '.repeat(10_000);
      await (await sending(scene, (a) => a.topic(scene.topic), connection)).send('out', text);
      const peer = scene.kcat(['-C', '-t', scene.topic, '-e']);
      await peer.ended;
      expect(peer.output).toBe(`${text}\n`);
      expect(sent).toBeLessThan(5000);
    });
  });
}
