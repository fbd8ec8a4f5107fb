import { rmSync } from 'node:fs';
import { inspect } from 'node:util';
import { beforeAll, describe, expect } from '@jest/globals';
import { Kafka } from '@millrace/adapters-kafka';
import { IntegrationFlows } from '@millrace/dsl';
import { API, int16, int32, startKafkaMock, string } from '#test/servers/kafka-mock';
import { certificateIn, serverFolder } from '#test/servers/launch';
import { Cluster, eventually, numbers, recorder } from './cluster.js';

const sending = (scene, connection) =>
  scene.started({
    flow: IntegrationFlows.from('out').handle(Kafka.outboundAdapter(connection).topic(scene.topic)),
  });

/** For a front: lets in a login whose bytes end with `expected`. */
const guarding = (mechanism, expected) => ({
  answer(key, body) {
    if (key === API.saslHandshake) return [int16(0), int32(1), string(mechanism)];
    if (key !== API.saslAuthenticate) return undefined;
    const verdict = body.includes(expected)
      ? [int16(0), int16(-1)]
      : [int16(58), string('Invalid username or password')];
    return [...verdict, int32(0)];
  },
});

function newCertificate() {
  const folder = serverFolder('kafka');
  try {
    return certificateIn(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function connectionCases(test) {
  let certificate;
  // Before any test starts, as it blocks the process.
  beforeAll(() => void (certificate = newCertificate()));

  describe('a connection', () => {
    test('fails the start with the cause if no broker answers', async (scene) => {
      const { proxy, connection } = await scene.fragile();
      proxy.refuse();
      await expect(sending(scene, connection)).rejects.toThrow(
        /Cannot open Kafka at 127.0.0.1:\d+: .*(Closed connection|ECONNRESET|EPIPE|Not connected)/,
      );
    });

    test('goes on to the next broker of its list', async (scene) => {
      const { proxy } = await scene.fragile();
      proxy.refuse();
      const brokers = [`127.0.0.1:${proxy.port}`, ...scene.cluster.brokers];
      await (await sending(scene, scene.cluster.connection({ brokers }))).send('out', 'a');
      expect(await scene.cluster.texts(scene.topic)).toEqual(['a']);
    });

    test('verifies the broker over TLS', async (scene) => {
      const untrusted = await scene.fronted({ certificate }, { tls: true });
      await expect(sending(scene, untrusted)).rejects.toThrow(/self.signed certificate/);
      const trusted = await scene.fronted({ certificate }, { tls: { ca: certificate.cert } });
      await (await sending(scene, trusted)).send('out', 'a');
      expect(await scene.cluster.texts(scene.topic)).toEqual(['a']);
    });

    test('logs in with a password, and keeps a wrong one out of its error', async (scene) => {
      const front = guarding('PLAIN', '\0ada\0right-one');
      const as = (password) =>
        scene.fronted(front, { sasl: { mechanism: 'plain', username: 'ada', password } });
      const error = await sending(scene, await as('wrong-one')).catch((thrown) => thrown);
      expect(error.message).toMatch(/authentication failed.*Invalid username or password/);
      expect(inspect(error, { depth: 10 })).not.toContain('wrong-one');
      await (await sending(scene, await as('right-one'))).send('out', 'a');
      expect(await scene.cluster.texts(scene.topic)).toEqual(['a']);
    });

    test('logs in with a token', async (scene) => {
      const sasl = { mechanism: 'oauthbearer', token: async () => 'fresh' };
      const connection = await scene.fronted(guarding('OAUTHBEARER', 'Bearer fresh'), { sasl });
      await (await sending(scene, connection)).send('out', 'a');
      expect(await scene.cluster.texts(scene.topic)).toEqual(['a']);
    });

    test('fails the start with the cause if the group refuses it', async (scene) => {
      const refusal = [
        int32(0),
        int16(30),
        int32(-1),
        string(''),
        string(''),
        string(''),
        int32(0),
      ];
      const connection = await scene.fronted({
        answer: (key) => (key === API.joinGroup ? refusal : undefined),
      });
      const flow = IntegrationFlows.from(scene.source(connection)).handle(() => {});
      await expect(scene.started({ flow })).rejects.toThrow(
        `Cannot consume '${scene.topic}' in the group '${scene.group}': Not authorized`,
      );
    });

    test('settles every send through three outages, and has what it confirmed', async (scene) => {
      const { proxy, connection } = await scene.fragile();
      const context = await sending(scene, connection);
      const events = [];
      for (const name of ['connectionLost', 'connectionRestored'])
        context.events.on(name, () => events.push(name));
      const sends = [];
      const burst = () => {
        for (const text of numbers(20).map((n) => `${sends.length}-${n}`))
          sends.push(
            context.send('out', text).then(
              () => ({ text }),
              (error) => ({ error }),
            ),
          );
      };
      for (let outage = 0; outage < 3; outage++) {
        burst();
        proxy.refuse();
        await eventually(() => events.length === 2 * outage + 1);
        burst();
        proxy.restore();
        await Promise.all(sends);
      }
      const outcomes = await Promise.all(sends);
      const confirmed = outcomes.flatMap(({ text }) => text ?? []);
      expect(confirmed).toHaveLength(60);
      expect(await scene.cluster.texts(scene.topic)).toEqual(expect.arrayContaining(confirmed));
      for (const { error } of outcomes.filter(({ text }) => !text))
        expect(error).toMatchObject({ code: 'KAFKA_NOT_CONFIRMED', failedMessage: {} });
    });

    test('consumes again after an outage that ended its consumer', async (scene) => {
      const { cluster, topic, group } = scene;
      const { proxy, connection } = await scene.fragile();
      const seen = recorder();
      await cluster.put(topic, 'before');
      const context = await scene.started({
        in: IntegrationFlows.from(scene.source(connection)).handle(seen.handle),
        out: IntegrationFlows.from('out').handle(Kafka.outboundAdapter(connection).topic(topic)),
      });
      await cluster.commitOf(group, topic, 1);
      proxy.refuse();
      await expect(context.send('out', 'lost')).rejects.toThrow('not confirmed');
      await cluster.put(topic, 'during');
      proxy.restore();
      await cluster.commitOf(group, topic, 2);
      expect(seen.payloads).toEqual(['before', 'during']);
    });

    test('starts over with a broker that has come back empty', async (scene) => {
      const { cluster, topic, group } = scene;
      const [mock, successor] = [await startKafkaMock(), new Cluster()];
      scene.defer(() => successor.close().finally(mock.dispose));
      await successor.open(mock.brokers);
      const { proxy } = await scene.fragile();
      let address = `127.0.0.1:${proxy.port}`;
      const seen = recorder();
      await cluster.put(topic, 'a', 'b');
      const source = scene.source(cluster.connection({ mapAddress: () => address }));
      await scene.started({ flow: IntegrationFlows.from(source).handle(seen.handle) });
      await cluster.commitOf(group, topic, 2);

      await successor.put(topic, 'c');
      [address] = mock.brokers;
      proxy.refuse();
      await successor.commitOf(group, topic, 1);
      expect(seen.payloads).toEqual(['a', 'b', 'c']);
    });

    test('stops although the cluster has fallen silent', async (scene) => {
      const { proxy, connection } = await scene.fragile();
      const flow = IntegrationFlows.from(scene.source(connection)).handle(() => {});
      const context = await scene.started({ flow });
      proxy.silence();
      await context.stop();
      expect(context.logged).toContainEqual(expect.stringContaining('not left in good order'));
      await eventually(() => proxy.connections === 0);
    });
  });
}
