import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Amqp } from '@millrace/adapters-amqp';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { started } from '#test/context';
import { newQueue, next, put, rabbit } from './broker.js';

/** What a flow gets of an AMQP message. */
async function received(body, properties, configure = (source) => source) {
  const queue = await newQueue();
  const source = configure(Amqp.inboundAdapter(rabbit(), queue));
  const flow = IntegrationFlows.from(source).channel(MessageChannels.queue('in'));
  const context = await started({ flow });
  await put(queue, body, properties);
  return { queue, ...(await context.receive('in', '20s')) };
}

/** What a peer gets of a flow's message. */
async function sent(payload, headers, configure = (adapter) => adapter) {
  const queue = await newQueue();
  const adapter = configure(Amqp.outboundAdapter(rabbit()).routingKey(queue));
  const context = await started({ flow: IntegrationFlows.from('out').handle(adapter) });
  await context.send('out', payload, headers);
  const { content, properties } = await next(queue);
  delete properties.headers['x-millrace-publication'];
  return { content, ...properties };
}

export function mappingCases() {
  describe('bodies', () => {
    const packed = gzipSync('{}');

    test.each([
      ['JSON', '{"n":1}', { contentType: 'application/json' }, { n: 1 }],
      ['no content type', 'abc', {}, Buffer.from('abc')],
      [
        "a charset in Spring's place",
        Buffer.from('Zoë €', 'utf16le'),
        { contentType: 'text/plain', contentEncoding: 'UTF-16LE' },
        'Zoë €',
      ],
      ['compression', packed, { contentType: 'application/json', contentEncoding: 'gzip' }, packed],
    ])('a body with %s is read', async (_, body, properties, payload) => {
      expect((await received(body, properties)).payload).toEqual(payload);
    });

    test('a body stays bytes when asked', async () => {
      const { payload } = await received('{', { contentType: 'application/json' }, (source) =>
        source.rawPayload(),
      );
      expect(payload).toEqual(Buffer.from('{'));
    });

    test.each([
      ['Zoë', 'Zoë', 'text/plain', 'UTF-8'],
      [{ n: 1 }, '{"n":1}', 'application/json', 'UTF-8'],
      [Buffer.from('abc'), 'abc', 'application/octet-stream', undefined],
    ])('%j is written as Spring would', async (payload, text, contentType, contentEncoding) => {
      const message = await sent(payload);
      expect(message).toMatchObject({ contentType, contentEncoding, deliveryMode: 2 });
      expect(`${message.content}`).toBe(text);
      expect(message.messageId).toMatch(/^[\da-f-]{36}$/);
    });

    test('a payload that was unpacked does not leave as compressed', async () => {
      expect((await sent({}, { amqp_contentEncoding: 'gzip' })).contentEncoding).toBe('UTF-8');
    });
  });

  describe('headers', () => {
    const when = new Date('2024-05-01T10:00:00Z');
    const properties = {
      correlationId: 'c-1',
      replyTo: 'replies',
      messageId: 'm-1',
      timestamp: when / 1000,
      expiration: '60000',
      type: 'order',
      appId: 'shop',
      priority: 4,
    };
    const headers = {
      amqp_correlationId: 'c-1',
      amqp_replyTo: 'replies',
      amqp_messageId: 'm-1',
      amqp_timestamp: when,
      amqp_expiration: '60000',
      amqp_type: 'order',
      amqp_appId: 'shop',
      priority: 4,
      json__TypeId__: 'com.example.Order',
      correlationId: 'plain',
    };
    const table = { __TypeId__: 'com.example.Order', correlationId: 'plain' };

    test("arrive under Spring's names", async () => {
      const due = { '!': 'timestamp', value: when / 1000 };
      const price = { '!': 'decimal', value: { places: 2, digits: 1999 } };
      const message = await received('a', {
        ...properties,
        userId: 'guest',
        persistent: true,
        headers: { ...table, 'x-trace': 't', nested: { due, price } },
      });
      expect(message.headers).toEqual({
        ...headers,
        id: expect.any(String),
        timestamp: expect.any(Number),
        'x-trace': 't',
        nested: { due: when, price: 19.99 },
        amqp_receivedUserId: 'guest',
        amqp_receivedDeliveryMode: 'PERSISTENT',
        amqp_receivedRoutingKey: message.queue,
        amqp_consumerQueue: message.queue,
        amqp_consumerTag: expect.any(String),
        amqp_deliveryTag: 1,
        amqp_redelivered: false,
      });
    });

    test("leave under Spring's names, without what belongs to this hop", async () => {
      const local = { 'x-death': [], amqp_deliveryTag: 7, authorization: 'a', errorChannel: 'e' };
      const message = await sent('a', {
        ...headers,
        ...local,
        amqp_deliveryMode: 'NON_PERSISTENT',
      });
      expect(message).toMatchObject({ ...properties, deliveryMode: 1 });
      expect(message.headers).toEqual(table);
    });

    test('keep their values on the way out and back in', async () => {
      const values = {
        big: 2 ** 40,
        ratio: 0.1,
        none: null,
        bytes: Buffer.of(0, 255),
        due: when,
        odd: { '!': 'int', value: 'not a number' },
        sequenceDetails: [['order-1', 2, 3]],
      };
      const { content, headers } = await sent('a', values);
      expect((await received(content, { headers })).headers).toMatchObject(values);
    });

    test('that steer a flow or the broker cannot be set by a peer', async () => {
      const steering = { replyChannel: 'x', file_name: 'x', amqp_userId: 'x', CC: ['x'] };
      const { headers } = await received('a', { headers: { ...steering, amqp_deliveryTag: 9 } });
      expect(Object.keys(headers).filter((name) => name in steering)).toEqual([]);
      expect(headers.amqp_deliveryTag).toBe(1);
    });

    test('are chosen by patterns, properties among them', async () => {
      const given = { amqp_replyTo: 'replies', amqp_type: 'order', shop: 'north' };
      const only = (...patterns) => sent('a', given, (a) => a.mappedRequestHeaders(...patterns));
      const pick = ({ replyTo, type, headers }) => [replyTo, type, headers.shop];
      expect(pick(await only('*', '!amqp_replyTo'))).toEqual([undefined, 'order', 'north']);
      expect(pick(await only('STANDARD_REQUEST_HEADERS'))).toEqual(['replies', 'order', undefined]);
      expect(pick(await only('NON_STANDARD_HEADERS'))).toEqual([undefined, undefined, 'north']);
    });
  });
}
