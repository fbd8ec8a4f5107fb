import { describe, expect, test } from '@jest/globals';
import { Jms } from '@millrace/adapters-jms';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { unique } from '#test/stomp-broker';
import { until } from '#test/waiting';
import { calling, listening, quickly } from './flows.js';

const TEXT = ' Zoë <paid> & "12 €" for 🍰\r\n\0 ';
const MAP_TEXT = ' Zoë <paid> & "12 €"\r\n ';

export function javaCases(broker, java) {
  const from = (name) => Jms.messageDrivenChannelAdapter(broker.connection(), name);
  const to = (name) => Jms.outboundAdapter(broker.connection()).destination(name);

  describe('from Java', () => {
    test('text is a string, bytes are a Buffer, and JSON is a value', async () => {
      const queue = unique('bodies');
      const json = { content_type: ['String', 'application/json; charset=iso-8859-1'] };
      await java.send(queue, { body: TEXT });
      await java.send(queue, { kind: 'bytes', body: '00ff0a' });
      await java.send(queue, { body: '{"name":"Zoë"}', properties: json });
      const { messages, payloads } = await listening(from(queue).mapMessages());
      await until(() => messages.length === 3);
      expect(payloads()).toEqual([TEXT, Buffer.from([0, 255, 10]), { name: 'Zoë' }]);
    });

    test('a map message is a Map with every type', async () => {
      const queue = unique('map');
      const entries = [
        ['text', ['String', MAP_TEXT], MAP_TEXT],
        ['digits', ['String', '007'], '007'],
        ['blank', ['String', ''], ''],
        ['<key>', ['Character', '<'], '<'],
        ['flag', ['Boolean', 'true'], true],
        ['byte', ['Byte', '-1'], -1],
        ['short', ['Short', '2'], 2],
        ['int', ['Integer', '3'], 3],
        ['long', ['Long', '4'], 4],
        ['huge', ['Long', '9007199254740993'], 9007199254740993n],
        ['float', ['Float', '1.5'], 1.5],
        ['double', ['Double', '1e-9'], 1e-9],
        ['bytes', ['byte[]', 'ff'.repeat(100)], Buffer.alloc(100, 255)],
        ['none', null, null],
      ];
      await java.send(queue, { kind: 'map', body: Object.fromEntries(entries) });
      await java.send(queue, { kind: 'map', body: {} });
      const { messages, payloads } = await listening(from(queue).mapMessages());
      await until(() => messages.length === 2);
      expect(payloads()).toEqual([
        new Map(entries.map(([key, , value]) => [key, value])),
        new Map(),
      ]);
    });

    test('the fields are headers, and so are the properties that are mapped', async () => {
      const queue = unique('headers');
      const properties = {
        shop: ['String', 'C:\\new'],
        n: ['Integer', '7'],
        other: ['String', 'x'],
      };
      const fields = { correlationId: 'c', type: 'order', replyTo: 'topic://answers' };
      await java.send(queue, { body: 'a', properties, ...fields });
      const { messages } = await listening(from(queue).mappedRequestHeaders('shop', 'n'));
      expect((await until(() => messages[0])).headers).toEqual({
        id: expect.any(String),
        timestamp: expect.any(Number),
        shop: 'C:\\new',
        n: '7',
        priority: 4,
        jms_messageId: expect.stringMatching(/^ID:/),
        jms_destination: `queue://${queue}`,
        jms_redelivered: false,
        jms_timestamp: expect.any(Number),
        jms_correlationId: 'c',
        jms_replyTo: 'topic://answers',
        jms_type: 'order',
      });
    });

    test('a selector sees typed properties, and leaves the rest', async () => {
      const queue = unique('selected');
      for (const n of ['3', '10'])
        await java.send(queue, { body: n, properties: { n: ['Integer', n] } });
      const { messages } = await listening(from(queue).messageSelector('n > 5'));
      expect((await until(() => messages[0])).payload).toBe('10');
      expect(await java.receive(queue)).toMatchObject({ body: '3' });
    });

    test.each([
      ['map', false, { a: ['Integer', '1'] }],
      ['stream', false, 'a'],
      ['stream', true, 'a'],
      ['object', false, 'a'],
      ['object', true, 'a'],
      ['untrusted object', false, 'a'],
      ['untrusted object', true, 'a'],
    ])('a %s message that cannot be read is parked whole (maps: %s)', async (kind, maps, body) => {
      const [queue, type] = [unique('unreadable'), unique('type')];
      await java.send(queue, { kind, body, type });
      await java.send(queue, { body: 'next' });
      const { messages, payloads } = await listening(
        from(queue).mapMessages(maps).prefetchCount(1),
      );
      await until(() => messages.length > 0);
      expect(payloads()).toEqual(['next']);
      expect(await java.receive('ActiveMQ.DLQ', { selector: `JMSType = '${type}'` })).toMatchObject(
        {
          kind: kind.split(' ').at(-1),
          body: kind.endsWith('object') ? null : body,
        },
      );
    });

    describe('an object message that the broker fails to convert', () => {
      const sendAmongMaps = async (destination, type) => {
        for (const n of ['1', '2', '3']) {
          if (n !== '1') await java.send(destination, { kind: 'untrusted object', body: n, type });
          await java.send(destination, { kind: 'map', body: { n: ['String', n] } });
        }
      };
      const numbersOf = ({ payloads }) => [...new Set(payloads().map((map) => map.get('n')))];

      test('is parked from among maps that wait in a queue', async () => {
        const [queue, type] = [unique('untrusted'), unique('type')];
        await sendAmongMaps(queue, type);
        const reader = await listening(from(queue).mapMessages());
        await until(() => numbersOf(reader).length === 3, { timeout: 25_000 });
        expect(numbersOf(reader)).toEqual(['1', '2', '3']);
        const parked = () => java.receive('ActiveMQ.DLQ', { selector: `JMSType = '${type}'` });
        expect([(await parked()).kind, (await parked()).kind]).toEqual(['object', 'object']);
      });

      test('is not searched for on a plain topic, where a search would swallow messages', async () => {
        const topic = `topic://${unique('untrusted')}`;
        const { proxy, connection } = await broker.fragile();
        const source = Jms.messageDrivenChannelAdapter(connection, topic).mapMessages();
        const { messages } = await listening(source);
        const before = proxy.accepted;
        await java.send(topic, { kind: 'untrusted object', body: 'a' });
        await until(async () => (await java.send(topic, { body: 'next' }), messages.length > 0));
        expect(proxy.accepted - before).toBe(1);
      });

      test('is parked from a durable subscription that is running', async () => {
        const [topic, deadLetters] = [`topic://${unique('untrusted')}`, unique('failed')];
        const source = from(topic).durableSubscriptionName(unique('name'));
        const reader = await listening(source.deadLetterQueue(deadLetters).mapMessages());
        await sendAmongMaps(topic, 'stray');
        await until(() => numbersOf(reader).length === 3, { timeout: 25_000 });
        expect(numbersOf(reader)).toEqual(['1', '2', '3']);
        expect(await java.receive(deadLetters)).toMatchObject({
          type: 'stray',
          properties: { millrace_error_message: expect.stringContaining('cannot convert') },
        });
      });
    });

    test('a map whose emoji the broker garbles is left to its dead-letter queue', async () => {
      const [queue, type] = [unique('garbled'), unique('type')];
      await java.send(queue, { kind: 'map', body: { cake: ['String', '🍰'] }, type });
      const { messages } = await listening(from(queue).mapMessages());
      const parked = await java.receive('ActiveMQ.DLQ', { selector: `JMSType = '${type}'` });
      expect([parked.kind, messages]).toEqual(['map', []]);
    });

    test("a failed map with bytes, which cannot be copied, goes to the broker's queue", async () => {
      const [queue, type, body] = [unique('bytes'), unique('type'), { a: ['byte[]', '00ff'] }];
      const source = from(queue).mapMessages();
      const fail = () => Promise.reject(new Error('no stock'));
      await started({ flow: IntegrationFlows.from(source, quickly).handle(fail) });
      await java.send(queue, { kind: 'map', body, type });
      const parked = await java.receive('ActiveMQ.DLQ', { selector: `JMSType = '${type}'` });
      expect(parked).toMatchObject({ kind: 'map', body });
    });

    test('a message without a body is read if that is allowed', async () => {
      const queue = unique('empty');
      await java.send(queue, { body: null });
      const { messages } = await listening(from(queue).emptyMessages());
      expect((await until(() => messages[0])).payload).toBe('');
    });

    test.each([
      ['text', TEXT],
      ['bytes', '00ff'],
      ['map', { n: ['Long', '7'], text: ['String', MAP_TEXT] }],
    ])(
      'a %s message that keeps failing is parked as its kind, with its error',
      async (kind, body) => {
        const queue = unique('poison');
        const flow = IntegrationFlows.from(from(queue).mapMessages(), (e) =>
          e.redelivery((r) => r.fixedBackoff(1)),
        ).handle(() => Promise.reject(new Error('no stock')));
        await started({ flow });
        await java.send(queue, { kind, body, correlationId: 'c' });
        expect(await java.receive(`DLQ.${queue}`)).toMatchObject({
          kind,
          body,
          correlationId: 'c',
          properties: { millrace_error_message: expect.stringContaining('no stock') },
        });
      },
    );
  });

  describe('to Java', () => {
    test.each([
      [TEXT, 'text', TEXT, 'text/plain; charset=utf-8'],
      [{ cake: '🍰' }, 'text', '{"cake":"🍰"}', 'application/json'],
      [Buffer.from([0, 255]), 'bytes', '00ff', 'application/octet-stream'],
    ])('%j is a %s message', async (payload, kind, body, content_type) => {
      const queue = unique('bodies');
      await (await calling(to(queue))).send('out', payload);
      const message = await java.receive(queue);
      expect(message).toMatchObject({ kind, body, persistent: true, priority: 4, expiration: 0 });
      expect(message.properties).toEqual({ content_type });
    });

    test('a Map is a map message', async () => {
      const queue = unique('map');
      const entries = [
        ['text', ['String', MAP_TEXT], MAP_TEXT],
        ['</string>', ['String', '7'], '7'],
        ['int', ['Integer', '-3'], -3],
        ['long', ['Long', '4294967296'], 2 ** 32],
        ['huge', ['Long', '9007199254740993'], 9007199254740993n],
        ['double', ['Double', '1.5'], 1.5],
        ['flag', ['Boolean', 'false'], false],
        ['none', null, null],
      ];
      const context = await calling(to(queue));
      for (const value of [{}, Buffer.of(1)])
        await expect(context.send('out', new Map([['a', value]]))).rejects.toThrow("its entry 'a'");
      await expect(context.send('out', new Map([['a', '🍰']]))).rejects.toThrow('garbles');
      await context.send('out', new Map(entries.map(([key, , value]) => [key, value])));
      const { kind, body } = await java.receive(queue);
      expect([kind, body]).toEqual(['map', Object.fromEntries(entries)]);
    });

    test('headers are fields, and properties if JMS allows them', async () => {
      const queue = unique('headers');
      const fields = { jms_correlationId: 'c', jms_type: 'order', jms_replyTo: 'topic://answers' };
      const skipped = {
        'x-y': 1,
        list: [],
        destination: 'a',
        expires: 1,
        jms_other: 1,
        token: 't',
      };
      const kept = { n: 7, correlationId: 'group', JMSXGroupID: 'g' };
      await (await calling(to(queue))).send('out', 'a', { ...fields, ...skipped, ...kept });
      const message = await java.receive(queue, { selector: "n = '7'" });
      expect(message).toMatchObject({
        correlationId: 'c',
        type: 'order',
        replyTo: 'topic://answers',
      });
      expect(Object.keys(message.properties).filter((name) => name in skipped)).toEqual([]);
      expect(message.properties).toMatchObject({ ...kept, n: '7' });
    });

    test('the quality of service is as set, and the priority header wins', async () => {
      const queue = unique('quality');
      const context = await calling(
        to(queue).priority(7).timeToLive('1h').deliveryPersistent(false),
      );
      const before = Date.now();
      await context.send('out', 'a');
      const message = await java.receive(queue);
      expect(message).toMatchObject({ priority: 7, persistent: false });
      expect(message.expiration - before).toBeGreaterThanOrEqual(3_600_000);
      await context.send('out', 'b', { priority: 100 });
      expect(await java.receive(queue)).toMatchObject({ priority: 9 });
    });
  });

  describe('a Java caller', () => {
    async function serve(configure = (spec) => spec, work = (text) => `${text}!`) {
      const queue = unique('service');
      const gateway = configure(Jms.inboundGateway(broker.connection(), queue));
      return [queue, await started({ service: IntegrationFlows.from(gateway).handle(work) })];
    }

    test("gets the request's correlation id back, or else its message id", async () => {
      const [queue] = await serve();
      const { requestId, reply } = await java.request(queue, { body: 'a' });
      expect(reply).toMatchObject({ body: 'a!', correlationId: requestId, replyTo: null });
      const second = await java.request(queue, { body: 'b', correlationId: 'c' });
      expect(second.reply).toMatchObject({ body: 'b!', correlationId: 'c' });
    });

    test('gets only the correlation key back, if there is one', async () => {
      const [byProperty] = await serve((spec) => spec.correlationKey('ticket'));
      const properties = { ticket: ['String', 't1'] };
      expect((await java.request(byProperty, { body: 'a', properties })).reply).toMatchObject({
        correlationId: null,
        properties: { ticket: 't1' },
      });
      const [byId] = await serve((spec) => spec.correlationKey('JMSCorrelationID'));
      expect((await java.request(byId, { body: 'a' })).reply.correlationId).toBeNull();
    });

    test('gets a failure as a reply with its code', async () => {
      const [queue] = await serve(undefined, () => Promise.reject(new Error('no stock')));
      expect((await java.request(queue, { body: 'a' })).reply).toMatchObject({
        body: expect.stringContaining('no stock'),
        properties: { millrace_error: 'HANDLING_FAILED' },
      });
    });

    test('without JMSReplyTo is answered at the default destination, or parked', async () => {
      const replies = unique('replies');
      const [queue] = await serve((spec) => spec.defaultReplyDestination(replies));
      await java.send(queue, { body: 'a' });
      expect(await java.receive(replies)).toMatchObject({ body: 'a!' });
      const [strict] = await serve();
      await java.send(strict, { body: 'b' });
      expect(await java.receive(`DLQ.${strict}`)).toMatchObject({ body: 'b' });
    });

    test('whose reply the broker refuses has its request parked', async () => {
      const [queue] = await serve();
      await java.send(queue, { body: 'a', replyTo: 'forbidden' });
      expect(await java.receive(`DLQ.${queue}`)).toMatchObject({ body: 'a' });
    });

    test('that has gone away leaves nothing behind', async () => {
      const queue = unique('service');
      await java.request(queue, { body: 'gone', leave: true });
      const gateway = Jms.inboundGateway(broker.connection(), queue).prefetchCount(1);
      await started({ service: IntegrationFlows.from(gateway).handle((text) => text) });
      await java.send(queue, { body: 'marker' });
      expect(await java.receive(`DLQ.${queue}`)).toMatchObject({ body: 'marker' });
    });
  });

  describe('a Java responder', () => {
    const modes = [
      ['nothing', undefined, false],
      ['nothing', 'JMSCorrelationID*', false],
      ['JMSMessageID', undefined, true],
      ['JMSMessageID', 'JMSMessageID', false],
      ['JMSCorrelationID', 'JMSCorrelationID', true],
      ['JMSCorrelationID', 'JMSCorrelationID', false],
      ['JMSCorrelationID', 'JMSCorrelationID*', true],
      ['ticket', 'ticket', true],
    ];

    test.each(modes)(
      'that echoes %s serves two gateways with the key %s (named queue: %s)',
      async (echo, key, isNamed) => {
        const [queue, replies] = [unique('service'), unique('replies')];
        await java.respond(queue, { echo });
        let gateway = Jms.outboundGateway(broker.connection()).requestDestination(queue);
        gateway = gateway.receiveTimeout('20s').correlationKey(key);
        const contexts = await Promise.all(
          [1, 2].map(() => calling(isNamed ? gateway.replyDestination(replies) : gateway)),
        );
        const texts = Array.from({ length: 12 }, (_, index) => `text ${index}`);
        const ask = (text, index) => contexts[index % 2].sendAndReceive('out', text);
        expect(await Promise.all(texts.map(ask))).toEqual(texts.map((text) => text.toUpperCase()));
      },
    );

    test.each([
      ['JMSCorrelationID*', 'JMSCorrelationID', /^o'neil$/],
      ['JMSCorrelationID', 'JMSCorrelationID', /^[\da-f-]{36}_1$/],
      [undefined, 'JMSMessageID', /^null$/],
    ])(
      'sees the right correlation id with the key %s, and the flow keeps its own',
      async (key, echo, seen) => {
        const queue = unique('service');
        await java.respond(queue, { echo });
        const gateway = Jms.outboundGateway(broker.connection())
          .requestDestination(queue)
          .replyDestination(unique('replies'))
          .correlationKey(key)
          .receiveTimeout('20s')
          .mappedReplyHeaders('saw*');
        const flow = IntegrationFlows.from('out')
          .handle(gateway)
          .transform((_, headers) => ({ ...headers }));
        const own = { jms_correlationId: "o'neil", jms_replyTo: 'queue://mine' };
        expect(await (await started({ flow })).sendAndReceive('out', 'a', own)).toMatchObject({
          ...own,
          sawCorrelationId: expect.stringMatching(seen),
        });
      },
    );
  });
}
