import { describe, expect, test } from '@jest/globals';
import { Stomp } from '@millrace/adapters-stomp';
import { MemoryStore } from '@millrace/core';
import { unique } from '#test/stomp-broker';
import { until } from '#test/waiting';
import { consuming, sending, to } from './flows.js';

const JSON_TYPE = { 'content-type': 'application/json' };

export function messageCases(broker) {
  const from = (queue, options) => Stomp.inboundAdapter(broker.connection(options), queue);

  describe('bodies', () => {
    test('are read by their content type, and as text without one', async () => {
      const queue = unique('/queue/bodies');
      const latin1 = { 'content-type': 'text/plain;charset=iso-8859-1' };
      await broker.peer.put(queue, '{"id":7}', JSON_TYPE);
      await broker.peer.put(queue, Buffer.from('Zoë', 'latin1'), latin1);
      await broker.peer.put(queue, 'plain 🍰', {}, { asText: true });
      await broker.peer.put(queue, '');
      const { seen } = await consuming(from(queue));
      await until(() => seen.length === 4);
      expect(seen).toEqual([{ id: 7 }, 'Zoë', 'plain 🍰', '']);
    });

    test('stay bytes with rawPayload', async () => {
      const queue = unique('/queue/raw');
      await broker.peer.put(queue, '{', JSON_TYPE);
      const { seen } = await consuming(from(queue).rawPayload());
      expect(await until(() => seen[0])).toEqual(Buffer.from('{'));
    });

    test('leave as JSON, text or bytes, and persistent unless told', async () => {
      const queue = unique('/queue/out');
      const send = await sending(broker.connection(), to(queue));
      const sendXml = await sending(broker.connection(), (spec) =>
        spec.destination(queue).contentType('text/xml').persistent(false),
      );
      for (const payload of [{ id: 7 }, 'a\0b', Buffer.from('x')]) await send(payload);
      await sendXml('<a/>');
      const messages = await broker.peer.take(queue, 4);
      const facts = ({ text, headers }) => [text, headers['content-type'], headers.persistent];
      expect(messages.map(facts).sort()).toEqual([
        ['<a/>', 'text/xml', undefined],
        ['a\0b', 'text/plain; charset=utf-8', 'true'],
        ['x', 'application/octet-stream', 'true'],
        ['{"id":7}', 'application/json', 'true'],
      ]);
    });
  });

  describe('headers', () => {
    test('are only the standard ones by default', async () => {
      const queue = unique('/queue/standard');
      await broker.peer.put(queue, '1', { ...JSON_TYPE, shop: 'north' });
      const { headers } = await consuming(from(queue));
      expect(await until(() => headers[0])).toEqual({
        id: expect.any(String),
        timestamp: expect.any(Number),
        contentType: 'application/json',
        stomp_receivedDestination: queue,
        'stomp_message-id': expect.any(String),
        stomp_subscription: expect.any(String),
        stomp_redelivered: false,
      });
    });

    test('that are mapped cross unchanged, and stay text', async () => {
      const queue = unique('/queue/mapped');
      const note = ' C:\\new\\cat\ndestination:/queue/other\n\nZoë ';
      const send = await sending(broker.connection(), (spec) =>
        spec.destination(queue).mappedRequestHeaders('*'),
      );
      const kept = { note, sequenceNumber: 2 };
      const left = { destination: '/queue/x', transaction: 't', password: 'p', nested: {} };
      await send('a', { ...kept, ...left, urgent: true });
      const { headers } = await consuming(from(queue).mappedRequestHeaders('*'));
      expect(await until(() => headers[0])).toMatchObject({ ...kept, urgent: 'true' });
      expect(Object.keys(left).filter((name) => name in headers[0])).toEqual([]);
    });

    test('of a peer cannot steer the flow', async () => {
      const queue = unique('/queue/steering');
      const steering = { stomp_destination: '/queue/x', replyChannel: 'x', errorChannel: 'x' };
      await broker.peer.put(queue, 'a', steering);
      const { headers } = await consuming(from(queue).mappedRequestHeaders('*'));
      await until(() => headers[0]);
      expect(Object.keys(steering).filter((name) => name in headers[0])).toEqual([]);
    });

    test('that cannot be sent fail their message alone', async () => {
      const queue = unique('/queue/unsendable');
      const send = await sending(broker.connection(), (spec) =>
        spec.destination(queue).mappedRequestHeaders('note'),
      );
      await expect(send('a', { note: 'a\0b' })).rejects.toThrow("'note' has a NUL");
      await expect(send('b', { note: 'é'.repeat(5000) })).rejects.toThrow('limit of 10000 bytes');
      await send('c', { note: 'x'.repeat(9990) });
      expect(await broker.peer.take(queue)).toMatchObject([{ text: 'c' }]);
    });

    test('name the destination if the adapter does not', async () => {
      const queue = unique('/queue/named');
      const send = await sending(broker.connection());
      await expect(send('lost')).rejects.toThrow('header stomp_destination');
      await send('a', { stomp_destination: queue });
      const sendByPayload = await sending(
        broker.connection(),
        to(({ where }) => where),
      );
      await sendByPayload({ where: queue }, { stomp_destination: '/queue/other' });
      expect(await broker.peer.take(queue, 2)).toHaveLength(2);
    });
  });

  describe('a message that cannot be handled', () => {
    test('is parked at once if it is undecodable, as it came and with its error', async () => {
      const name = unique('undecodable');
      await broker.peer.put(`/queue/${name}`, '{"id":', { ...JSON_TYPE, shop: 'north' });
      await broker.peer.put(`/queue/${name}`, '2', JSON_TYPE);
      const { seen } = await consuming(from(`/queue/${name}`).prefetchCount(1));
      const [{ text, headers }] = await broker.peer.take(`/queue/DLQ.${name}`);
      expect(text).toBe('{"id":');
      expect(headers).toMatchObject({
        ...JSON_TYPE,
        shop: 'north',
        millrace_error_code: 'INVALID_JSON',
        millrace_error_message: expect.stringContaining('JSON'),
        millrace_original_destination: `/queue/${name}`,
        millrace_attempts: '1',
      });
      expect(await until(() => seen[0])).toBe(2);
    });

    test('goes to the queue or the store that is asked for', async () => {
      const [queue, other, parked] = ['a', 'b', 'c'].map((name) => unique(`/queue/${name}`));
      const fail = () => Promise.reject(new Error('no stock'));
      await Promise.all([queue, other].map((each) => broker.peer.put(each, 'bad')));
      await consuming(from(queue).deadLetterQueue(parked), fail);
      const source = from(other).whenExhausted('CONTEXT');
      const { context } = await consuming(source, fail, { store: new MemoryStore() });
      expect((await broker.peer.take(parked))[0].headers.millrace_attempts).toBe('3');
      const letter = await until(async () => (await context.deadLetters.list())[0]);
      expect(letter.message.payload).toBe('bad');
    });

    test('is kept by the broker if it is too large, and blocks nothing', async () => {
      const queue = unique('/queue/large');
      for (const size of [1001, 1000]) await broker.peer.put(queue, 'x'.repeat(size));
      const { seen, context } = await consuming(from(queue, { maxMessageSize: 1000 }));
      await until(() => seen.length && context.logged.some(({ text }) => /1001 bytes/.test(text)));
      await context.stop();
      expect(seen.map(({ length }) => length)).toEqual([1000]);
      const [kept] = await broker.peer.take(
        broker.server.openWirePort ? '/queue/ActiveMQ.DLQ' : queue,
      );
      expect(kept.body).toHaveLength(1001);
    });
  });
}
