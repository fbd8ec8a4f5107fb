import { describe, expect, test } from '@jest/globals';
import { Jms } from '@millrace/adapters-jms';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { unique } from '#test/stomp-broker';
import { deferred, until } from '#test/waiting';
import { calling } from './flows.js';

export function gatewayCases(broker) {
  async function pair(work, configure = (spec) => spec, connection = broker.connection()) {
    const queue = unique('service');
    const service = IntegrationFlows.from(Jms.inboundGateway(broker.connection(), queue));
    await started({ service: service.handle(work) });
    const gateway = Jms.outboundGateway(connection).requestDestination(queue).receiveTimeout('20s');
    const context = await calling(configure(gateway));
    return (payload, headers) => context.sendAndReceive('out', payload, headers);
  }

  describe('an outbound gateway', () => {
    test("fails with the code and the words of the other side's error", async () => {
      const ask = await pair(() => Promise.reject(new Error('no stock')));
      await expect(ask('a')).rejects.toMatchObject({
        code: 'JMS_REMOTE_FAILURE',
        remoteCode: 'HANDLING_FAILED',
        message: expect.stringContaining('no stock'),
      });
    });

    test('takes a map as the reply', async () => {
      const ask = await pair(
        ({ n }) => new Map([['n', n + 1]]),
        (spec) => spec.mapMessages(),
      );
      expect(await ask({ n: 1 })).toEqual(new Map([['n', 2]]));
    });

    test('times out, and gives the late reply to nobody else', async () => {
      const [queue, replies] = [unique('service'), unique('replies')];
      const requests = await broker.peer.collect(`/queue/${queue}`);
      const timers = [];
      const clock = {
        now: Date.now,
        schedule: (delay, task) => (timers.push({ delay, task }), { cancel() {} }),
      };
      const gateway = Jms.outboundGateway(broker.connection())
        .requestDestination(queue)
        .replyDestination(replies);
      const context = await started(
        { out: IntegrationFlows.from('out').handle(gateway) },
        { clock },
      );
      const first = context.sendAndReceive('out', 'first');
      await until(() => requests.length === 1);
      timers.findLast(({ delay }) => delay === 5000).task();
      await expect(first).rejects.toMatchObject({ code: 'REPLY_TIMEOUT' });
      const second = context.sendAndReceive('out', 'second');
      await until(() => requests.length === 2);
      for (const { text, headers } of requests)
        await broker.peer.put(
          headers['reply-to'],
          text,
          { 'correlation-id': headers['message-id'] },
          { asText: true },
        );
      expect(await second).toBe('second');
    });

    test('still matches message ids after a request that was refused or could not be written', async () => {
      const queue = unique('service');
      await started({
        service: IntegrationFlows.from(Jms.inboundGateway(broker.connection(), queue)).handle(
          (text) => text,
        ),
      });
      const gateway = Jms.outboundGateway(broker.connection())
        .requestDestination((text) => (text === 'refused' ? 'forbidden' : queue))
        .correlationKey('JMSMessageID')
        .receiveTimeout('20s');
      const context = await calling(gateway);
      await expect(context.sendAndReceive('out', 'refused')).rejects.toThrow('Not authorized');
      await expect(context.sendAndReceive('out', 'a', { note: '\0' })).rejects.toThrow('NUL');
      expect(await context.sendAndReceive('out', 'b')).toBe('b');
    });

    test('refuses a correlation id that another waiting request has', async () => {
      const [gate, seen] = [deferred(), []];
      const ask = await pair(
        (text) => (seen.push(text), gate.promise),
        (spec) => spec.replyDestination(unique('replies')).correlationKey('JMSCorrelationID*'),
      );
      const first = ask('a', { jms_correlationId: 'same' });
      await until(() => seen.length === 1);
      await expect(ask('b', { jms_correlationId: 'same' })).rejects.toThrow("'same' is waiting");
      gate.resolve('done');
      expect(await first).toBe('done');
    });

    test('gives up its temporary queues as it goes', async () => {
      const { connection, proxy } = await broker.fragile();
      const ask = await pair((n) => n, undefined, connection);
      const numbers = Array.from({ length: 210 }, (_, n) => n);
      expect(await Promise.all(numbers.map((n) => ask(n)))).toEqual(numbers);
      await until(() => proxy.connections === 2);
    }, 60_000);

    test('fails at once when its connection is lost', async () => {
      const { connection, proxy } = await broker.fragile();
      const ask = await pair(
        (text) => (proxy.cut(), text),
        (spec) => spec.receiveTimeout(-1),
        connection,
      );
      await expect(ask('a')).rejects.toThrow(/connection.* ended/);
    });
  });
}
