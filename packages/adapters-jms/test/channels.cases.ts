import { describe, expect, test } from '@jest/globals';
import { Jms } from '@millrace/adapters-jms';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { unique } from '#test/stomp-broker';
import { until } from '#test/waiting';

async function reader(channel) {
  const messages = [];
  const flow = IntegrationFlows.from(channel).handle((payload, headers) =>
    messages.push({ payload, headers }),
  );
  return { messages, context: await started({ flow }) };
}

async function writer(channel) {
  const context = await started({ flow: IntegrationFlows.from('out').channel(channel) });
  return (payload, headers) => context.send('out', payload, headers);
}

export function channelCases(broker) {
  describe('a backed channel', () => {
    test('keeps a whole message for a later process, and parks what is none', async () => {
      const name = unique('channel');
      const channel = Jms.channel(broker.connection(), name);
      const message = { payload: { at: new Date(5) }, headers: { shops: ['north'], n: 7 } };
      await broker.peer.put(`/queue/${name}`, 'junk', {
        content_type: 'application/vnd.millrace.message',
      });
      await (
        await writer(channel)
      )(message.payload, message.headers);
      const { messages } = await reader(channel);
      expect(await until(() => messages[0])).toMatchObject(message);
      expect(await broker.peer.take(`/queue/DLQ.${name}`)).toMatchObject([{ text: 'junk' }]);
    });

    test('can carry payloads and properties instead', async () => {
      const channel = Jms.channel(broker.connection(), unique('channel')).extractPayload();
      await (
        await writer(channel)
      )(new Map([['a', 1]]), { n: 7 });
      const { messages } = await reader(channel);
      const { payload, headers } = await until(() => messages[0]);
      expect([payload, headers.n]).toEqual([new Map([['a', 1]]), '7']);
    });

    test('on a topic reaches every process, and a durable one that was away', async () => {
      const channel = Jms.publishSubscribeChannel(broker.connection(), unique('news'));
      const durable = channel.durableSubscriptionName(unique('name'));
      await (await reader(durable)).context.stop();
      const readers = [await reader(channel), await reader(channel)];
      await (
        await writer(channel)
      )('a');
      readers.push(await reader(durable));
      await until(() => readers.every(({ messages }) => messages.length > 0));
      expect(readers.map(({ messages }) => messages[0].payload)).toEqual(['a', 'a', 'a']);
    });
  });
}
