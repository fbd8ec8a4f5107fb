import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Stomp } from '@millrace/adapters-stomp';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { unique } from '#test/stomp-broker';
import { until } from '#test/waiting';
import { consuming, sending, to } from './flows.js';

export function connectionCases(broker, { secureUrls, refusedDestination }) {
  describe('a connection', () => {
    test('says that a login was refused, and shows no password', async () => {
      const { stompPort, username } = broker.server;
      const connection = Stomp.connection(`stomp://${username}:hunter2@127.0.0.1:${stompPort}`);
      const error = await sending(connection).catch((thrown) => thrown);
      expect(error.message).toMatch(/Access refused|password is invalid/);
      expect(inspect([error, connection], { depth: 10 })).not.toContain('hunter2');
    });

    test('takes a percent-encoded login from its URL', async () => {
      const { stompPort, username, password } = broker.server;
      const url = `stomp://${username}:${encodeURIComponent(password)}@127.0.0.1:${stompPort}`;
      const send = await sending(Stomp.connection(url), to(unique('/queue/login')));
      await expect(send('a')).resolves.toBeUndefined();
    });

    test('verifies the broker over TLS', async () => {
      for (const url of secureUrls(broker.server)) {
        const queue = unique('/queue/secure');
        await expect(sending(broker.connection({ url }))).rejects.toThrow('self-signed');
        const tls = { ca: broker.server.certificate.cert };
        await (
          await sending(broker.connection({ url, tls }), to(queue))
        )('secret');
        expect(await broker.peer.take(queue)).toMatchObject([{ text: 'secret' }]);
      }
    });

    test('lets a message be parked whose send the broker refuses', async () => {
      const [name, target] = [unique('relay'), unique('/queue/target')];
      const connection = broker.connection();
      const flow = IntegrationFlows.from(Stomp.inboundAdapter(connection, `/queue/${name}`), (e) =>
        e.redelivery((r) => r.fixedBackoff(1)),
      ).handle(Stomp.outboundAdapter(connection).destination((text) => text));
      await started({ flow });
      await broker.peer.put(`/queue/${name}`, refusedDestination.destination);
      const [{ headers }] = await broker.peer.take(`/queue/DLQ.${name}`);
      expect(headers.millrace_error_message).toMatch(refusedDestination.words);
      await broker.peer.put(`/queue/${name}`, target);
      expect(await broker.peer.take(target)).toHaveLength(1);
    });

    test('settles every send when it is cut, and each that resolved has arrived', async () => {
      const queue = unique('/queue/cut');
      const { connection, proxy } = await broker.fragile();
      const send = await sending(connection, to(queue));
      const confirmed = [];
      const sendOne = async (_, index) => {
        await send(String(index));
        if (confirmed.push(String(index)) === 1) proxy.cut();
      };
      const ends = await Promise.allSettled(Array.from({ length: 300 }, sendOne));
      for (const [index, { reason }] of ends.entries())
        if (reason)
          expect(reason).toMatchObject({
            code: 'STOMP_NOT_CONFIRMED',
            failedMessage: { payload: String(index) },
          });
      const arrived = await broker.peer.collect(queue);
      await until(() => confirmed.every((text) => arrived.some((each) => each.text === text)));
    });

    test('gives up on a receipt that does not come', async () => {
      const { connection, proxy } = await broker.fragile({ receiptTimeout: 50 });
      const send = await sending(connection, to(unique('/queue/silent')));
      proxy.silence();
      await expect(send('a')).rejects.toThrow('no receipt for 50 ms');
      proxy.refuse();
    });
  });
}

/** These take seconds, and are the same on any broker. */
export function recoveryCases(broker) {
  describe('a subscription', () => {
    test('notices a silent broker by its heartbeats', async () => {
      const queue = unique('/queue/heartbeat');
      const { connection, proxy } = await broker.fragile({ heartbeat: 1000, connectTimeout: 5000 });
      const { seen, context } = await consuming(Stomp.inboundAdapter(connection, queue));
      proxy.silence();
      await until(() => context.logged.some(({ level }) => level === 'warn'));
      proxy.restore();
      await broker.peer.put(queue, 'a');
      expect(await until(() => seen[0])).toBe('a');
    });

    test('outlives a crash of the broker, with no second subscriber and nothing lost', async () => {
      const [queue, topic] = [unique('/queue/crash'), unique('/topic/crash')];
      const connection = broker.connection({ reconnect: { waitTimeout: '3m' } });
      const send = await sending(connection, to(queue));
      await send('before');
      const { seen } = await consuming(Stomp.inboundAdapter(connection, queue, topic));
      const kept = unique('/queue/kept');
      await (
        await sending(connection, to(kept))
      )('kept');

      await broker.crash();
      await send('after');
      let probes = 0;
      await until(
        async () => (
          await broker.peer.put(topic, `probe ${probes++}`),
          seen.some((text) => /probe/.test(text))
        ),
        { every: 50 },
      );
      for (const text of ['once', 'last']) await broker.peer.put(topic, text);
      await until(() => ['before', 'after', 'last'].every((text) => seen.includes(text)));
      expect(seen.filter((text) => text === 'once')).toHaveLength(1);
      expect(await broker.peer.take(kept)).toMatchObject([{ text: 'kept' }]);
    }, 200_000);
  });
}
