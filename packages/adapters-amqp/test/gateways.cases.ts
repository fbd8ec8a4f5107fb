import { describe, expect, test } from '@jest/globals';
import { Amqp, AmqpRemoteError } from '@millrace/adapters-amqp';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { broker, fragile, newQueue, next, numbers, put, rabbit, sizeOf } from './broker.js';

const serving = (gateway, work) => started({ flow: IntegrationFlows.from(gateway).handle(work) });

const calling = (gateway) => started({ flow: IntegrationFlows.from('call').handle(gateway) });

export function gatewayCases() {
  describe('the gateways', () => {
    test('give each of many callers its own reply', async () => {
      const queue = await newQueue();
      await serving(Amqp.inboundGateway(rabbit(), queue), ({ n }, { shop }) => `${shop} ${n}`);
      const caller = await calling(Amqp.outboundGateway(rabbit()).routingKey(queue));
      const call = (n) => caller.sendAndReceive('call', { n }, { shop: 'north' });
      expect(await Promise.all(numbers(50).map(call))).toEqual(
        numbers(50).map((n) => `north ${n}`),
      );
    });

    test('can be chained', async () => {
      const [outer, inner] = [await newQueue(), await newQueue()];
      const to = (queue) => Amqp.outboundGateway(rabbit()).routingKey(queue);
      await serving(Amqp.inboundGateway(rabbit(), inner), (n) => n * 2);
      await serving(Amqp.inboundGateway(rabbit(), outer), to(inner));
      expect(await (await calling(to(outer))).sendAndReceive('call', 21)).toBe(42);
    });

    test("bring the flow's error to the caller", async () => {
      const queue = await newQueue();
      await serving(Amqp.inboundGateway(rabbit(), queue), () => {
        throw new Error('no such customer');
      });
      const caller = await calling(Amqp.outboundGateway(rabbit()).routingKey(queue));
      const error = await caller.sendAndReceive('call', 'a').catch((error) => error);
      expect(error).toBeInstanceOf(AmqpRemoteError);
      expect(error.remoteCode).toBe('HANDLING_FAILED');
      expect(error.message).toMatch('no such customer');
    });

    test('fail a call that nobody answers, and at once one that no queue takes', async () => {
      const gateway = Amqp.outboundGateway(rabbit()).routingKey((queue) => queue);
      const hasty = await calling(gateway.replyTimeout(30));
      const patient = await calling(gateway.replyTimeout('1h'));
      await expect(hasty.sendAndReceive('call', await newQueue())).rejects.toMatchObject({
        code: 'REPLY_TIMEOUT',
      });
      await expect(patient.sendAndReceive('call', 'nowhere')).rejects.toThrow('no queue');
    });

    test('fail a waiting call as soon as its connection is lost', async () => {
      const queue = await newQueue();
      const { proxy, connection } = await fragile();
      const gateway = Amqp.outboundGateway(connection).routingKey(queue).replyTimeout('1h');
      const call = (await calling(gateway)).sendAndReceive('call', 'a');
      await next(queue);
      proxy.cut();
      await expect(call).rejects.toThrow('the connection was lost');
    });

    test('answer a Spring caller at its address, with its correlation', async () => {
      const [queue, replies] = [await newQueue(), await newQueue()];
      await broker.channel.bindQueue(replies, 'amq.direct', replies);
      await serving(Amqp.inboundGateway(rabbit(), queue), (text) => text.toUpperCase());
      await put(queue, 'ping', {
        contentType: 'text/plain',
        replyTo: `amq.direct/${replies}`,
        correlationId: 'c-7',
        headers: { spring_reply_correlation: 's-7' },
      });
      const { content, properties } = await next(replies);
      expect(`${content}`).toBe('PING');
      expect(properties).toMatchObject({
        contentType: 'text/plain',
        correlationId: 'c-7',
        replyTo: undefined,
        headers: { spring_reply_correlation: 's-7' },
      });
    });

    test('answer at the default address, and without one park the request untouched', async () => {
      const [withDefault, without, replies] = [
        await newQueue(),
        await newQueue(),
        await newQueue(),
      ];
      const seen = [];
      const work = (text) => (seen.push(text), 'pong');
      await serving(Amqp.inboundGateway(rabbit(), withDefault).defaultReplyTo(replies), work);
      await serving(Amqp.inboundGateway(rabbit(), without), work);
      await put(withDefault, 'answered');
      await put(without, 'parked');
      expect(`${(await next(replies)).content}`).toBe('pong');
      const { headers } = (await next(`${without}.dlq`)).properties;
      expect(headers['x-exception-message']).toMatch('has no replyTo');
      expect(seen).toEqual(['answered']);
    });

    test('leave a request in its queue when its work outlasts the stop', async () => {
      const [queue, replyTo] = [await newQueue(), await newQueue()];
      const entered = deferred();
      const context = await serving(Amqp.inboundGateway(rabbit(), queue), () => {
        entered.resolve();
        return new Promise(() => {});
      });
      await put(queue, 'slow', { replyTo });
      await entered.promise;
      await context.stop({ grace: 0 });
      await until(() => sizeOf(queue));
      expect(await sizeOf(replyTo)).toBe(0);
    });
  });
}
