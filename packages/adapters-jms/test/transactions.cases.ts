import { describe, expect, test } from '@jest/globals';
import { Jms } from '@millrace/adapters-jms';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { unique } from '#test/stomp-broker';
import { until } from '#test/waiting';
import { listening, poller, quickly } from './flows.js';

export function transactionCases(broker) {
  const put = (queue, text) => broker.peer.put(`/queue/${queue}`, text, {}, { asText: true });

  /** All that is in a queue now. */
  async function contentsOf(queue) {
    await put(queue, 'end');
    const messages = await broker.peer.collect(`/queue/${queue}`);
    await until(() => messages.at(-1)?.text === 'end');
    return messages.slice(0, -1).map(({ text }) => text);
  }

  /** Polls a queue, and sends each word of a message on, in one transaction. */
  async function relay(connection, afterSend = () => {}) {
    const [from, to] = [unique('from'), unique('to')];
    const flow = IntegrationFlows.from(Jms.inboundAdapter(connection, from), (e) =>
      quickly(e).poller(poller.transactional(connection)),
    )
      .split((text) => text.split(' '))
      .publishSubscribeChannel((c) =>
        c
          .subscribe((f) => f.handle(Jms.outboundAdapter(connection).destination(to)))
          .subscribe((f) => f.handle(afterSend)),
      );
    return { from, to, context: await started({ flow }) };
  }

  describe('a transaction', () => {
    test('sends all or nothing, also through a channel or if the broker refuses one', async () => {
      const [connection, queue] = [broker.connection(), unique('words')];
      const adapter = Jms.outboundAdapter(connection).destination((word) =>
        word === 'forbidden' ? word : queue,
      );
      const channel = Jms.channel(connection, unique('channel'))
        .destination(queue)
        .extractPayload();
      const check = (word) => (word === 'bad' ? Promise.reject(new Error('bad word')) : word);
      const words = (name) =>
        IntegrationFlows.from(name)
          .transform(
            (text) => text,
            (e) => e.transactional(connection, true),
          )
          .split((text) => text.split(' '))
          .transform(check);
      const context = await started({
        a: words('direct').handle(adapter),
        b: words('backed').channel(channel),
      });
      await expect(context.send('direct', 'a bad')).rejects.toThrow('bad word');
      await expect(context.send('backed', 'b bad')).rejects.toThrow('bad word');
      await expect(context.send('direct', 'c forbidden d')).rejects.toThrow('Not authorized');
      await context.send('direct', 'e f');
      await context.send('backed', 'g h');
      expect(await contentsOf(queue)).toEqual(['e', 'f', 'g', 'h']);
    });

    test('of a poller leaves no trace of a failed attempt, and takes its message', async () => {
      let attempts = 0;
      const { from, to, context } = await relay(broker.connection(), (word) => {
        if (word === 'b' && ++attempts < 3) throw new Error('not yet');
      });
      await put(from, 'a b');
      await until(() => attempts === 3);
      await context.stop();
      expect([await contentsOf(to), await contentsOf(from)]).toEqual([['a', 'b'], []]);
    });

    test('of a poller sends nothing twice if the connection is lost before the commit', async () => {
      const { connection, proxy } = await broker.fragile();
      const redelivered = [];
      const { from, to, context } = await relay(connection, async (_, headers) => {
        if (redelivered.push(headers.jms_redelivered) > 1) return;
        const restored = new Promise((resolve) =>
          context.events.once('connectionRestored', resolve),
        );
        proxy.cut();
        await restored;
      });
      await put(from, 'a');
      await until(() => redelivered.at(-1));
      await context.stop();
      expect([await contentsOf(to), await contentsOf(from)]).toEqual([['a'], []]);
    });

    test('of a poller passes each message on once, in order, across a renewal of its session', async () => {
      const [texts, redelivered] = [Array.from({ length: 1020 }, (_, n) => String(n)), []];
      const { from, to, context } = await relay(broker.connection(), (_, headers) => {
        redelivered.push(headers.jms_redelivered);
      });
      await Promise.all(texts.map((text) => put(from, text)));
      await until(() => redelivered.length >= texts.length, { timeout: 100_000 });
      await context.stop();
      expect(await contentsOf(to)).toEqual(texts);
      expect(redelivered.indexOf(true)).toBe(1000);
    }, 120_000);
  });

  test('a durable subscription outlasts a stop, and a replacement of its flow', async () => {
    const [connection, topic, name] = [broker.connection(), unique('prices'), unique('name')];
    const source = Jms.messageDrivenChannelAdapter(connection, topic)
      .pubSubDomain()
      .durableSubscriptionName(name)
      .clientId(unique('client'));
    const publish = (text) => broker.peer.put(`/topic/${topic}`, text, {}, { asText: true });
    await (await listening(source)).context.stop();
    await publish('meanwhile');
    const { context, messages } = await listening(source);
    expect((await until(() => messages[0])).payload).toBe('meanwhile');
    await expect(listening(source)).rejects.toThrow('already connected');

    const later = [];
    const next = IntegrationFlows.from(source.rawPayload()).handle((bytes) =>
      later.push(`${bytes}`),
    );
    await context.getRegistration('in').replace(next.get());
    await publish('later');
    expect(await until(() => later[0])).toBe('later');
  });
}
