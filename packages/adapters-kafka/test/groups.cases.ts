import { describe, expect } from '@jest/globals';
import { Kafka } from '@millrace/adapters-kafka';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { API } from '#test/servers/kafka-mock';
import { deferred } from '#test/waiting';
import { eventually, numbers, recorder, TIMING, unique } from './cluster.js';

const PARTITIONS = [0, 1, 2, 3];
const inEach = (name) =>
  PARTITIONS.map((partition) => ({ partition, value: `${name} ${partition}` }));
const asText = (source) => source.defaultContentType('text/plain');

function assignments(context) {
  const seen = [];
  context.events.on('adapter', (event) => event.type === 'kafka:assigned' && seen.push(event));
  return seen;
}

export function groupCases(test, onThreeBrokers) {
  describe('a consumer group', () => {
    test('is rebalanced without committing past unfinished work, or repeating what stayed', async (scene) => {
      const { cluster, topic, group } = scene;
      const slow = deferred();
      const first = recorder((text) => text.startsWith('slow') && slow.promise);
      const second = recorder((text) => text.startsWith('slow') && new Promise(() => {}));
      const connection = await scene.fronted();
      const flowOf = ({ handle }) =>
        IntegrationFlows.from(asText(scene.source(connection)))
          .channel(MessageChannels.executor().concurrency(16))
          .handle(handle);
      await cluster.put(topic, ...inEach('done'), ...inEach('slow'), ...inEach('later'));
      const assigned = assignments(await scene.started({ flow: flowOf(first) }));
      await first.count(12);
      for (const partition of PARTITIONS) await cluster.commitOf(group, topic, 1, partition);

      await scene.started({ flow: flowOf(second) });
      await eventually(() => assigned.length > 0);
      const kept = assigned.at(-1).partitions[topic];
      const moved = PARTITIONS.filter((partition) => !kept.includes(partition));
      await second.count(4);
      expect(second.payloads.toSorted()).toEqual(
        ['later', 'slow'].flatMap((name) => moved.map((partition) => `${name} ${partition}`)),
      );

      slow.resolve();
      await cluster.put(topic, ...inEach('last'));
      for (const partition of kept) await cluster.commitOf(group, topic, 4, partition);
      expect(first.payloads.slice(12).sort()).toEqual(kept.map((each) => `last ${each}`));
      // The former owner has finished these, but the present one has not.
      for (const partition of moved)
        expect(await cluster.committed(group, topic, partition)).toBe(1);
    });

    test('keeps the order of a partition through a rebalance that comes in mid-work', async (scene) => {
      const { cluster, topic, group } = scene;
      const slow = deferred();
      const seen = recorder((text) => text === '1' && slow.promise);
      const connection = await scene.fronted();
      await cluster.put(topic, ...numbers(5));
      const assigned = assignments(
        await scene.started({
          flow: IntegrationFlows.from(scene.source(connection)).handle(seen.handle),
        }),
      );
      await seen.sight('1');

      // A member of the same group with another topic must not be given any of this one.
      const other = unique('other');
      const newcomer = recorder();
      const source = Kafka.messageDrivenChannelAdapter(connection, other).groupId(group);
      await scene.started({ flow: IntegrationFlows.from(source).handle(newcomer.handle) });
      await cluster.put(other, 'other');
      await newcomer.sight('other');
      await eventually(() => assigned.length > 0);
      expect(assigned[0].partitions).toEqual({ [topic]: PARTITIONS });
      expect(seen.payloads).toEqual(['0', '1']);

      slow.resolve();
      await cluster.commitOf(group, topic, 5);
      expect(seen.payloads).toEqual(numbers(5));
    });

    test('is left by a replaced source whose records wait for later ones', async (scene) => {
      const { cluster, topic } = scene;
      const [clock, entered, released] = [new VirtualClock(), recorder((text) => text), recorder()];
      const connection = await scene.fronted();
      const flowOf = () =>
        IntegrationFlows.from(asText(scene.source(connection)).id('parts'))
          .transform(entered.handle)
          .aggregate((a) =>
            a
              .id('pairs')
              .correlationStrategy((text) => text.at(-1))
              .releaseStrategy(({ messages }) => messages.at(-1).payload.startsWith('last')),
          )
          .handle(released.handle);
      await cluster.put(topic, ...inEach('first'));
      const context = await scene.started({ flow: flowOf() }, { clock });
      await entered.count(4);

      const flow = context.getRegistration('flow');
      const replaced = flow.replace(flowOf().get());
      await entered.count(6);
      await cluster.put(topic, ...inEach('last'));
      await released.count(2);
      await clock.advance('30s');
      await replaced;
      await released.count(4);
      expect(released.payloads.map((texts) => texts.at(-1)).sort()).toEqual(
        PARTITIONS.map((partition) => `last ${partition}`),
      );
    });

    test('can be shared with a librdkafka client', async (scene) => {
      const { cluster, topic, group } = scene;
      const seen = recorder();
      // kcat does not pass the front, so the mock must hear from it before it hears from the leader.
      let peer = undefined;
      const answer = (key) =>
        key === API.syncGroup &&
        peer &&
        eventually(() => peer.errors.includes('Sent SyncGroupRequest'));
      const flow = IntegrationFlows.from(
        asText(scene.source(await scene.fronted({ answer }))),
      ).handle(seen.handle);
      const assigned = assignments(await scene.started({ flow }));
      const settings = ['-X', 'session.timeout.ms=6000', '-X', 'auto.offset.reset=earliest'];
      peer = scene.kcat(['-u', '-d', 'protocol', ...settings, '-G', group, topic]);
      await eventually(() => assigned.at(-1)?.partitions[topic].length === 2);

      await cluster.put(topic, ...inEach('to'));
      const all = () => [...seen.payloads, ...peer.output.split('\n').filter(Boolean)];
      await eventually(() => all().length >= 4);
      expect(all().sort()).toEqual(['to 0', 'to 1', 'to 2', 'to 3']);
      expect(seen.payloads).toHaveLength(2);
    });

    test('keeps its place while one record takes longer than the session timeout', async (scene) => {
      const { cluster, topic, group } = scene;
      let beats = 0;
      const connection = await scene.fronted({
        answer: (key) => void (key === API.heartbeat && beats++),
      });
      const slow = deferred();
      const seen = recorder(() => slow.promise);
      await cluster.put(topic, 'slow');
      await scene.started({
        flow: IntegrationFlows.from(scene.source(connection)).handle(seen.handle),
      });
      await seen.sight('slow');
      await eventually(() => beats * TIMING.heartbeatInterval > TIMING.sessionTimeout);
      slow.resolve();
      await cluster.commitOf(group, topic, 1);
      expect(seen.payloads).toEqual(['slow']);
    });

    test("skips the past with startFrom('latest'), but not what comes while it is stopped", async (scene) => {
      const { cluster, topic } = scene;
      const seen = recorder();
      const flow = IntegrationFlows.from(scene.source().startFrom('latest')).handle(seen.handle);
      await cluster.put(topic, 'past');
      await (await scene.started({ flow })).stop();
      await cluster.put(topic, 'meanwhile');
      await scene.started({ flow });
      await seen.count(1);
      expect(seen.payloads).toEqual(['meanwhile']);
    });

    onThreeBrokers('relays from several brokers in the order of each key', async (scene) => {
      const { cluster, topic, group } = scene;
      const [connection, target] = [cluster.connection(), unique('target')];
      const records = PARTITIONS.flatMap((partition) =>
        numbers(10).map((value) => ({ partition, key: `key ${partition}`, value })),
      );
      await cluster.put(topic, ...records);
      await scene.started({
        relay: IntegrationFlows.from(scene.source(connection)).handle(
          Kafka.outboundAdapter(connection)
            .topic(target)
            .messageKey((_, headers) => headers.kafka_receivedMessageKey),
        ),
      });
      for (const partition of PARTITIONS) await cluster.commitOf(group, topic, 10, partition);
      const relayed = await cluster.records(target);
      for (const partition of PARTITIONS) {
        const ofKey = relayed.filter(({ key }) => `${key}` === `key ${partition}`);
        expect(ofKey.map(({ value }) => `${value}`)).toEqual(numbers(10));
      }
    });
  });
}
