import { describe, expect, test } from '@jest/globals';
import { Amqp } from '@millrace/adapters-amqp';
import { MemoryStore } from '@millrace/core';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import {
  broker,
  newQueue,
  next,
  numbers,
  put,
  putAll,
  rabbit,
  sizeOf,
  stateOf,
  textsIn,
  unique,
} from './broker.js';

const consuming = (source, work, configure = (e) => e, options = undefined) =>
  started({ flow: IntegrationFlows.from(source, configure).handle(work) }, options);

const attempts = (count, pause) => (e) =>
  e.redelivery((r) => r.maxAttempts(count).fixedBackoff(pause));

function fail() {
  throw new Error('out of stock');
}

export function inboundCases() {
  describe('the inbound adapter', () => {
    test('keeps the order of a queue', async () => {
      const queue = await newQueue();
      const seen = [];
      await putAll(queue, numbers(30));
      await consuming(Amqp.inboundAdapter(rabbit(), queue), async (text) => {
        for (let turns = text % 3; turns > 0; turns--) await new Promise(setImmediate);
        seen.push(text);
      });
      await until(() => seen.length === 30);
      expect(seen).toEqual(numbers(30));
    });

    test('works on as many messages as it has consumers, and prefetches no more than told', async () => {
      const queue = await newQueue();
      const gate = deferred();
      let running = 0;
      await putAll(queue, numbers(10));
      const source = Amqp.inboundAdapter(rabbit(), queue).concurrentConsumers(3).prefetchCount(4);
      await consuming(source, () => (running++, gate.promise));
      await until(async () => running >= 3 && (await sizeOf(queue)) <= 6);
      expect([running, await sizeOf(queue)]).toEqual([3, 6]);
      gate.resolve();
    });

    test('consumes several queues', async () => {
      const queues = [await newQueue(), await newQueue()];
      const seen = {};
      await consuming(Amqp.inboundAdapter(rabbit(), ...queues), (text, headers) => {
        seen[headers.amqp_consumerQueue] = text;
      });
      for (const queue of queues) await put(queue, `for ${queue}`);
      await until(() => Object.keys(seen).length === 2);
      expect(seen).toEqual(Object.fromEntries(queues.map((queue) => [queue, `for ${queue}`])));
    });

    test.each([
      ['in the process', false],
      ['in the broker', true],
    ])('spaces the attempts at a poison message %s, then parks it once', async (_, delayed) => {
      const queue = await newQueue();
      const exchange = 'amq.direct';
      const seen = [];
      await broker.channel.bindQueue(queue, exchange, `to-${queue}`);
      for (const text of ['bad', 'good']) {
        const properties = { contentType: 'text/plain', headers: { shop: 'north' } };
        broker.channel.publish(exchange, `to-${queue}`, Buffer.from(text), properties);
      }
      const context = await consuming(
        Amqp.inboundAdapter(rabbit(), queue).delayedRetry(delayed),
        (text, headers) => {
          seen.push({ text, headers, at: performance.now() });
          if (text === 'bad') fail();
        },
        attempts(3, 100),
      );
      const { content, properties } = await next(`${queue}.dlq`);
      await context.stop();

      const bad = seen.filter(({ text }) => text === 'bad');
      expect(seen.map(({ text }) => text).sort()).toEqual(['bad', 'bad', 'bad', 'good']);
      expect(bad.map(({ headers }) => headers.deliveryAttempt)).toEqual([undefined, 2, 3]);
      expect(bad[2].headers.amqp_receivedRoutingKey).toBe(`to-${queue}`);
      for (const index of [1, 2]) expect(bad[index].at - bad[index - 1].at).toBeGreaterThan(95);
      expect(`${content}`).toBe('bad');
      expect(properties.headers).toMatchObject({
        shop: 'north',
        'x-exception-message': expect.stringContaining('out of stock'),
        'x-original-exchange': exchange,
        'x-original-routingKey': `to-${queue}`,
        'x-millrace-attempts': 3,
      });
      expect([await sizeOf(queue), await sizeOf(`${queue}.dlq`)]).toEqual([0, 0]);
      expect((await stateOf(`${queue}.retry.100`)) !== undefined).toBe(delayed);
    });

    test('gives a parked message that is sent again all its attempts', async () => {
      const queue = await newQueue();
      let tries = 0;
      const source = Amqp.inboundAdapter(rabbit(), queue).delayedRetry();
      await consuming(source, () => (tries++, fail()), attempts(2, 1));
      await put(queue, 'bad');
      const { content, properties } = await next(`${queue}.dlq`);
      await put(queue, content, properties);
      await next(`${queue}.dlq`);
      expect(tries).toBe(4);
    });

    test('parks an undecodable message at once and unchanged, in a queue that exists already', async () => {
      const queue = await newQueue();
      const failed = await newQueue({ durable: false, maxLength: 9 });
      const seen = [];
      await put(queue, '{"id": 1,', { contentType: 'application/json', expiration: '60000' });
      await put(queue, '{"id": 2}', { contentType: 'application/json' });
      const source = Amqp.inboundAdapter(rabbit(), queue).deadLetterQueue(failed);
      await consuming(source, (order) => void seen.push(order));
      const { content, properties } = await next(failed);
      await until(() => seen.length > 0);
      expect(seen).toEqual([{ id: 2 }]);
      expect(`${content}`).toBe('{"id": 1,');
      expect(properties).toMatchObject({ contentType: 'application/json', expiration: undefined });
      expect(properties.headers).toMatchObject({
        'x-exception-code': 'INVALID_JSON',
        'x-exception-message': expect.stringContaining('JSON'),
        'x-millrace-attempts': 1,
      });
    });

    test('does not copy a parked message to the queues that the original was copied to', async () => {
      const [queue, other] = [await newQueue(), await newQueue()];
      await put(queue, 'bad', { CC: other });
      await consuming(Amqp.inboundAdapter(rabbit(), queue), fail, attempts(1, 0));
      await next(`${queue}.dlq`);
      expect(await textsIn(other)).toEqual(['bad']);
    });

    test('leaves a message in its queue when the dead-letter queue refuses it', async () => {
      const queue = await newQueue();
      const full = await newQueue({ durable: false, maxLength: 0, overflow: 'reject-publish' });
      await put(queue, 'bad');
      const source = Amqp.inboundAdapter(rabbit(), queue).deadLetterQueue(full);
      const context = await consuming(source, fail, attempts(1, 0));
      await until(() => context.logged.some(({ text }) => text.includes('could not be parked')));
      await context.stop();
      expect(`${(await next(queue)).content}`).toBe('bad');
    });

    test("can leave a failed message to its queue's dead-letter exchange", async () => {
      const [name, failed] = [unique('orders'), await newQueue()];
      const source = Amqp.inboundAdapter(rabbit(), name)
        .declare({ queues: [{ name, deadLetterExchange: '', deadLetterRoutingKey: failed }] })
        .whenExhausted('REJECT');
      await consuming(source, fail, attempts(1, 0));
      await put(name, 'bad');
      expect((await next(failed)).properties.headers['x-first-death-reason']).toBe('rejected');
    });

    test("can park a failed message in the context's store", async () => {
      const queue = await newQueue();
      const source = Amqp.inboundAdapter(rabbit(), queue).whenExhausted('CONTEXT');
      const context = await consuming(source, fail, attempts(1, 0), { store: new MemoryStore() });
      await put(queue, 'bad');
      await until(() => context.deadLetters.size());
      expect((await context.deadLetters.list())[0].message.payload).toBe('bad');
      await context.stop();
      expect(await sizeOf(queue)).toBe(0);
    });

    test('leaves acknowledging to the flow in MANUAL mode', async () => {
      const queue = await newQueue();
      const seen = [];
      await putAll(queue, ['twice', 'rejected', 'requeued', 'forgotten']);
      const source = Amqp.inboundAdapter(rabbit(), queue).acknowledgeMode('MANUAL');
      const context = await consuming(source, (text, headers) => {
        const { amqp_channel: channel, amqp_deliveryTag: tag, amqp_redelivered: again } = headers;
        seen.push(text);
        if (text === 'twice') channel.basicAck(tag);
        if (text === 'twice' || again) channel.basicAck(tag);
        else if (text !== 'forgotten') channel.basicReject(tag, text === 'requeued');
      });
      await until(() => seen.length === 5);
      await context.stop();
      expect(seen).toEqual(['twice', 'rejected', 'requeued', 'forgotten', 'requeued']);
      expect(`${(await next(queue)).content}`).toBe('forgotten');
      expect(await sizeOf(queue)).toBe(0);
    });

    test('acknowledges a message as it enters in NONE mode, and takes no more than fit', async () => {
      const queue = await newQueue();
      const entered = deferred();
      await putAll(queue, numbers(10));
      const source = Amqp.inboundAdapter(rabbit(), queue).acknowledgeMode('NONE').prefetchCount(2);
      const context = await consuming(source, () => (entered.resolve(), new Promise(() => {})));
      await entered.promise;
      await context.stop({ grace: 0 });
      await until(async () => (await sizeOf(queue)) >= 9);
      expect((await textsIn(queue)).sort()).toEqual(numbers(10).slice(1));
    });

    test.each([
      ['the same source', (source) => () => source],
      ['a new source', (source) => () => source.mappedRequestHeaders('*')],
    ])('loses and repeats nothing when a flow is replaced under load, with %s', async (_, pick) => {
      const [input, output] = [await newQueue(), await newQueue()];
      const connection = rabbit();
      const source = pick(Amqp.inboundAdapter(connection, input).concurrentConsumers(10));
      const handled = [];
      const version = (number) =>
        IntegrationFlows.from(source(), (e) => e.maxUnsettled(20))
          .transform((text) => (handled.push(number), text))
          .handle(Amqp.outboundAdapter(connection).routingKey(output))
          .get();
      const context = await started({ flow: version(0) });
      const sending = [];
      for (let number = 1; number <= 5; number++) {
        sending.push(putAll(input, numbers(1000).slice(number * 200 - 200, number * 200)));
        await until(() => handled.includes(number - 1));
        if (number < 5) await context.getRegistration('flow').replace(version(number));
      }
      await Promise.all(sending);
      await until(() => handled.length >= 1000);
      await context.stop();
      expect((await textsIn(output)).sort()).toEqual(numbers(1000).sort());
      expect(await stateOf(input)).toMatchObject({ messageCount: 0, consumerCount: 0 });
    });
  });
}
