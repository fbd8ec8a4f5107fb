import { describe, expect, test } from '@jest/globals';
import { Redis } from '@millrace/adapters-redis';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import {
  call,
  callForBytes,
  connection,
  consuming,
  entriesIn,
  event,
  numbers,
  sending,
  unique,
} from './server.js';

/** A way to take the next message of a source. */
async function reading(source) {
  const flow = IntegrationFlows.from(source).channel(MessageChannels.queue('in'));
  const context = await started({ flow });
  return () => context.receive('in', '20s');
}

async function failureIn(stream) {
  const [entry] = await until(async () => (await call('EXISTS', stream)) && entriesIn(stream));
  return JSON.parse(entry['millrace-failure']);
}

const list = (key) => Redis.queueInboundAdapter(connection(), key);
const stream = (key, group = 'group') => Redis.streamInboundAdapter(connection(), key, group);

export function valueCases() {
  describe('lists', () => {
    test('take plain values at the left end, or at the right if told', async () => {
      const key = unique('orders');
      const adapter = Redis.queueOutboundAdapter(connection(), (_, { to }) => to);
      const [left, right] = [await sending(adapter), await sending(adapter.leftPush(false))];
      for (const payload of ['Zoë', { n: 1 }]) await left.send('out', payload, { to: key });
      await right.send('out', Buffer.from('last'), { to: key });
      await expect(left.send('out', 'nowhere')).rejects.toThrow('must be a name, not undefined');
      expect(await call('LRANGE', key, 0, -1)).toEqual(['{"n":1}', 'Zoë', 'last']);
      expect((await (await reading(list(key).rightPop(false)))()).payload).toBe('{"n":1}');
    });

    test('carry JSON values unchanged, strings among them', async () => {
      const key = unique('orders');
      const context = await sending(Redis.queueOutboundAdapter(connection(), key).json());
      const next = await reading(list(key).json());
      for (const payload of ['123', 123, null, { id: 2n ** 60n }]) {
        await context.send('out', payload);
        expect((await next()).payload).toEqual(payload);
      }
    });

    test.each([
      ['a byte order mark', Buffer.from('\ufeff{"name":"Zoë"}')],
      ['UTF-16', Buffer.from('\ufeff{"name":"Zoë"}\r\n', 'utf16le')],
    ])('read JSON with %s', async (_, element) => {
      const key = unique('orders');
      await call('LPUSH', key, element);
      expect((await (await reading(list(key).json()))()).payload).toEqual({ name: 'Zoë' });
    });

    test.each([
      ['serialized Java object', Buffer.of(0xac, 0xed, 0, 5, 0x74)],
      ['not valid UTF-8', Buffer.from('"Zoë"', 'latin1')],
      ['JSON', Buffer.from('{"id": 1,')],
    ])('park at once and unchanged what fails with "%s"', async (text, element) => {
      const key = unique('orders');
      await call('LPUSH', key, element, '2');
      expect((await (await reading(list(key).json()))()).payload).toBe(2);
      const { message, attempts } = await failureIn(`${key}.dlq`);
      expect([message, attempts]).toEqual([expect.stringContaining(text), 1]);
      expect((await entriesIn(`${key}.dlq`, callForBytes))[0].payload).toEqual(element);
    });
  });

  describe('streams', () => {
    const adding = (key) => Redis.streamOutboundAdapter(connection(), key);

    test('carry payloads with their types and headers, to every group', async () => {
      const key = unique('orders');
      const context = await sending(adding(key));
      const [billing, shipping] = [await reading(stream(key)), await reading(stream(key, 'other'))];
      const headers = { correlationId: 'c-1', sequenceNumber: 2 };
      for (const payload of [{ id: 1 }, '123', Buffer.of(0, 255)]) {
        await context.send('out', payload, { ...headers, authorization: 'secret' });
        expect((await shipping()).payload).toEqual(payload);
      }
      expect((await billing()).headers).toEqual({
        ...headers,
        id: expect.any(String),
        timestamp: expect.any(Number),
        contentType: 'application/json',
        redis_streamKey: key,
        redis_streamMessageId: (await call('XRANGE', key, '-', '+'))[0][0],
        redis_consumerGroup: 'group',
        redis_consumer: expect.stringMatching(/^millrace-/),
        redis_redelivered: false,
      });
    });

    test('hold a message in the fields of format 1', async () => {
      const key = unique('orders');
      const context = await sending(adding(key).mappedRequestHeaders('shop'));
      await context.send('out', { id: 1 }, { shop: 'north', till: 4 });
      expect(await entriesIn(key)).toEqual([
        {
          millrace: '1',
          contentType: 'application/json',
          payload: '{"id":1}',
          headers: '{"shop":"north"}',
        },
      ]);
    });

    test('let a peer set only the headers that are mapped, and none that steers', async () => {
      const key = unique('orders');
      const given = { shop: 'north', till: 4, redis_key: 'x', errorChannel: 'x' };
      await call('XADD', key, '*', 'millrace', 1, 'payload', '', 'headers', JSON.stringify(given));
      const { headers } = await (await reading(stream(key).mappedRequestHeaders('*', '!till')))();
      expect(Object.keys(headers).filter((name) => name in given)).toEqual(['shop']);
    });

    test('exchange plain entries with other clients, as text or as bytes', async () => {
      const key = unique('readings');
      const context = await sending(adding(key).asFields());
      await context.send('out', { payload: '007', at: [1], skipped: undefined });
      await expect(context.send('out', 'text')).rejects.toThrow('needs an object or a map');
      const fields = { payload: '007', at: '[1]' };
      expect(await entriesIn(key)).toEqual([fields]);
      expect((await (await reading(stream(key)))()).payload).toEqual(fields);
      const raw = await reading(stream(key, 'raw').rawPayload());
      expect((await raw()).payload.payload).toEqual(Buffer.from('007'));
    });

    test.each([
      ['Upgrade Millrace', ['millrace', '2', 'payload', 'a']],
      ['is not a message', ['millrace', '1']],
      ['must be a JSON object', ['millrace', '1', 'payload', 'a', 'headers', '[]']],
      ["has the field 'n' twice", ['n', '1', 'n', '2']],
    ])('park at once and unchanged what fails with "%s"', async (text, fields) => {
      const key = unique('orders');
      await call('XADD', key, '*', ...fields);
      await reading(stream(key));
      const { message, attempts } = await failureIn(`${key}.dlq`);
      expect([message, attempts]).toEqual([expect.stringContaining(text), 1]);
      expect((await call('XRANGE', `${key}.dlq`, '-', '+'))[0][1].slice(0, -2)).toEqual(fields);
    });

    test.each([
      ['beginning', '1'],
      ['1-1', '2'],
      ['end', '3'],
    ])('start a new group at %s', async (start, first) => {
      const key = unique('orders');
      for (const n of [1, 2]) await call('XADD', key, `1-${n}`, 'n', n);
      const next = await reading(stream(key).startFrom(start));
      await call('XADD', key, '*', 'n', 3);
      expect((await next()).payload).toEqual({ n: first });
    });

    test('are read whole after they were deleted and made anew', async () => {
      const key = unique('orders');
      const next = await reading(stream(key).startFrom('end'));
      await Promise.all([call('DEL', key), call('XADD', key, '*', 'n', 1)]);
      expect((await next()).payload).toEqual({ n: '1' });
    });

    test('are trimmed if told', async () => {
      const key = unique('orders');
      const context = await sending(adding(key).maxLength(10));
      await Promise.all(numbers(500).map((text) => context.send('out', text)));
      expect(await call('XLEN', key)).toBeLessThanOrEqual(110);
    });

    test('mark what comes again, name what was trimmed unfinished, and keep no idle consumer', async () => {
      const key = unique('orders');
      const seen = [];
      for (const n of [1, 2]) await call('XADD', key, `1-${n}`, 'n', n);
      await call('XGROUP', 'CREATE', key, 'group', 0);
      await call('XREADGROUP', 'GROUP', 'group', 'millrace-dead', 'STREAMS', key, '>');
      await call('XDEL', key, '1-1');
      const context = await consuming(stream(key).claimAfter(30), ({ n }, headers) => {
        seen.push([n, headers.redis_redelivered]);
      });
      await until(
        async () => seen.length > 0 && !(await call('XINFO', 'CONSUMERS', key, 'group'))[0],
      );
      expect(seen).toEqual([['2', true]]);
      expect(context.logged.map(({ text }) => text).join()).toMatch(`deleted from '${key}': 1-1`);
    });
  });

  describe('topics', () => {
    test('say which subscription a message came by', async () => {
      const [topic, area] = [unique('news'), unique('area')];
      const source = Redis.inboundAdapter(connection()).topics(topic).topicPatterns(`${area}.*`);
      const next = await reading(source.json());
      const context = await sending(Redis.outboundAdapter(connection(), ({ to }) => to));
      for (const [to, by] of [
        [topic, topic],
        [`${area}.north`, `${area}.*`],
      ]) {
        await context.send('out', { to });
        expect(await next()).toMatchObject({
          payload: { to },
          headers: { redis_topic: to, redis_messageSource: by },
        });
      }
    });

    test('drop what a full flow cannot buffer, and say how much', async () => {
      const topic = unique('news');
      const seen = [];
      const gate = deferred();
      const source = Redis.inboundAdapter(connection()).topics(topic).maxBuffered(3);
      const work = (text) => (seen.push(text), gate.promise);
      const context = await consuming(source, work, (e) => e.maxUnsettled(2));
      await Promise.all(numbers(6).map((text) => call('PUBLISH', topic, text)));
      await until(() => context.logged.some(({ text }) => text.includes('are dropped')));
      gate.resolve();
      expect(await event(context, 'adapter')).toMatchObject({ type: 'messagesDropped', count: 1 });
      await until(() => seen.length === 5);
      expect(seen).toEqual(numbers(5));
    });
  });

  describe('collections', () => {
    const writer = (key, type) =>
      Redis.storeOutboundAdapter(connection(), key).collectionType(type);
    const reader = (key, type) => Redis.storeInboundAdapter(connection(), key).collectionType(type);
    const snapshotOf = async (source) => (await (await reading(source))()).payload;

    test.each([
      ['LIST', ['a', { n: 1 }, 'a']],
      ['SET', new Set(['a', '1', 1])],
      [
        'ZSET',
        new Map([
          ['a', -Infinity],
          ['b', 0.1],
        ]),
      ],
      ['MAP', JSON.parse('{"a": [1], "__proto__": "text"}')],
    ])(
      'a %s is written by its elements, and read whole and left in place',
      async (type, payload) => {
        const key = unique('stock');
        await (await sending(writer(key, type).json())).send('out', payload);
        expect(await snapshotOf(reader(() => key, type).json())).toEqual(payload);
        expect(await call('EXISTS', key)).toBe(1);
      },
    );

    test('a payload can be one element, of the collection that a header names', async () => {
      const key = unique('stock');
      const context = await sending(writer(undefined, 'LIST').extractPayloadElements(false));
      await context.send('out', [1, 2], { redis_key: key });
      await expect(context.send('out', [3])).rejects.toThrow('header redis_key must be a name');
      expect(await snapshotOf(reader(key, 'LIST').rawPayload())).toEqual([Buffer.from('[1,2]')]);
    });

    test('a score is 1, or set or raised by headers', async () => {
      const key = unique('ranks');
      const context = await sending(writer(key, 'ZSET'));
      await context.send('out', []);
      await context.send('out', ['a', 'b', 'c']);
      await context.send('out', 'b', { redis_zsetScore: 5 });
      await context.send('out', ['b', 'c'], { redis_zsetScore: 2, redis_zsetIncrementScore: true });
      await expect(context.send('out', 'd', { redis_zsetScore: 'x' })).rejects.toThrow('a number');
      expect(Object.fromEntries(await snapshotOf(reader(key, 'ZSET')))).toEqual({
        a: 1,
        b: 7,
        c: 3,
      });
    });

    test('one entry of a map gets its key from an option or a header', async () => {
      const key = unique('stock');
      const plain = await sending(writer(key, 'MAP'));
      await plain.send('out', 'tea', { redis_mapKey: 'a' });
      await expect(plain.send('out', 'tea')).rejects.toThrow('Give mapKey()');
      await (await sending(writer(key, 'MAP').mapKey(({ id }) => id))).send('out', { id: 'b' });
      expect(await snapshotOf(reader(key, 'MAP'))).toEqual({ a: 'tea', b: '{"id":"b"}' });
    });

    test('one that is too large is refused, and an empty one gives no message', async () => {
      const key = unique('stock');
      const seen = [];
      await call('RPUSH', key, 1, 2, 3);
      await consuming(reader(unique('empty'), 'LIST'), (all) => void seen.push(all));
      const { logged } = await consuming(
        reader(key, 'LIST').maxSize(2),
        (all) => void seen.push(all),
      );
      await until(() => logged.some(({ text }) => text.includes('has 3 elements')));
      expect(seen).toEqual([]);
    });
  });
}
