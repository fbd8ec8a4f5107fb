import { describe } from '@jest/globals';
import { Kafka } from '@millrace/adapters-kafka';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { eventually, Scene, unique } from './cluster.js';
import { test } from './together.js';

const runner = { describe, test };

export function conformanceCases(cluster, isReal) {
  const subject = (name, setUp) => ({
    name,
    timeout: '60s',
    ...(isReal && { cannot: { reconnect: 'the tests do not break a cluster that is not theirs' } }),
    async setUp() {
      const scene = new Scene(cluster);
      const { topic, group } = scene;
      const replyTopic = unique('replies');
      if (isReal) await cluster.createTopics(topic, `${topic}-dlt`, replyTopic);
      const connection = isReal ? cluster.connection() : await scene.fronted();
      return {
        disrupt: scene.front?.refuse,
        restore: scene.front?.restore,
        tearDown: () => scene.end(),
        ...setUp({ connection, topic, group, replyTopic, scene }),
      };
    },
  });
  const valuesIn = async (topic) => (await cluster.records(topic)).map(({ value }) => value);

  const oneWay =
    (sourceOf) =>
    ({ connection, topic, group }) => ({
      source: sourceOf(connection, topic).groupId(group),
      send: (value) => cluster.put(topic, { value }),
      parked: () => valuesIn(`${topic}-dlt`),
      remaining: async () =>
        (await valuesIn(topic)).length - (await cluster.committed(group, topic)),
    });

  const inboundGateway = ({ connection, topic, group, replyTopic }) => ({
    source: Kafka.inboundGateway(connection, topic).groupId(group),
    async send(value) {
      const id = unique('call');
      const headers = { kafka_replyTopic: replyTopic, kafka_correlationId: id };
      await cluster.put(topic, { value, headers });
      const reply = await eventually(async () =>
        (await cluster.records(replyTopic)).find((r) => `${r.headers.kafka_correlationId}` === id),
      );
      if (reply.headers['x-millrace-error']) throw new Error(`${reply.value}`);
    },
  });

  const outboundAdapter = ({ connection, topic }) => ({
    adapter: Kafka.outboundAdapter(connection).topic(topic),
    received: () => valuesIn(topic),
  });

  const outboundGateway = ({ connection, topic, replyTopic, scene }) => {
    scene.respond(topic, () => ({ value: 'ok' }));
    const gateway = Kafka.outboundGateway(connection).topic(topic).partitionId(0);
    return {
      adapter: gateway.replyTopic(replyTopic).replyTimeout('50s'),
      received: () => valuesIn(topic),
    };
  };

  const source = (name, setUp, more = {}) =>
    sourceConformance(runner, { ...subject(name, setUp), ...more });
  source('Kafka.messageDrivenChannelAdapter', oneWay(Kafka.messageDrivenChannelAdapter));
  source('Kafka.inboundAdapter', oneWay(Kafka.inboundAdapter));
  source('Kafka.inboundGateway', inboundGateway, { requestReply: true });
  outboundConformance(runner, subject('Kafka.outboundAdapter', outboundAdapter));
  outboundConformance(runner, subject('Kafka.outboundGateway', outboundGateway));
}
