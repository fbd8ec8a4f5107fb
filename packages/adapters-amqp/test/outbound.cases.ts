import { describe, expect, test } from '@jest/globals';
import { Amqp, AmqpNotConfirmedError, AmqpReturnedError } from '@millrace/adapters-amqp';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { fragile, newQueue, next, numbers, rabbit, textsIn, unique } from './broker.js';

const sending = (adapter) => started({ flow: IntegrationFlows.from('out').handle(adapter) });

const statusesOf = async (sends) => (await Promise.allSettled(sends)).map(({ status }) => status);

export function outboundCases() {
  describe('the outbound adapter', () => {
    test('routes by a function, through what it has declared, in the order of sending', async () => {
      const [exchange, queue] = [unique('orders'), unique('eu')];
      const context = await sending(
        Amqp.outboundAdapter(rabbit())
          .exchangeName(exchange)
          .routingKey((text, { region }) => `${region}.${text}`)
          .declare({
            exchanges: [{ name: exchange, type: 'topic' }],
            queues: [{ name: queue, durable: false }],
            bindings: [{ exchange, queue, routingKey: 'eu.*' }],
          }),
      );
      await Promise.all(numbers(200).map((text) => context.send('out', text, { region: 'eu' })));
      expect(await textsIn(queue)).toEqual(numbers(200));
    });

    test('fails exactly the messages that no queue takes', async () => {
      const queue = await newQueue();
      const adapter = Amqp.outboundAdapter(rabbit()).routingKey((_, { to }) => to);
      const context = await sending(adapter);
      const sends = [queue, 'nowhere', queue].map((to) =>
        context.send('out', 'same', { to, amqp_messageId: 'same' }),
      );
      expect(await statusesOf(sends)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
      const error = await sends[1].catch((error) => error);
      expect(error).toBeInstanceOf(AmqpReturnedError);
      expect(error.message).toMatch("There is no queue 'nowhere'");
      expect(error.returned).toMatchObject({ replyCode: 312, routingKey: 'nowhere' });
      expect(error.failedMessage.headers.to).toBe('nowhere');
    });

    test('lets an unroutable message go when it is not mandatory', async () => {
      const adapter = Amqp.outboundAdapter(rabbit()).routingKey('nowhere').mandatory(false);
      await expect((await sending(adapter)).send('out', 'gone')).resolves.toBeUndefined();
    });

    test('fails a message that a full queue refuses', async () => {
      const queue = await newQueue({ durable: false, maxLength: 1, overflow: 'reject-publish' });
      const context = await sending(Amqp.outboundAdapter(rabbit()).routingKey(queue));
      await context.send('out', 'first');
      await expect(context.send('out', 'second')).rejects.toThrow('The broker refused the message');
    });

    test('names a missing exchange each time, and fails no message for another', async () => {
      const queue = await newQueue();
      const adapter = Amqp.outboundAdapter(rabbit())
        .exchangeName((text) => (text === 'lost' ? 'nowhere' : ''))
        .routingKey(queue);
      const context = await sending(adapter);
      const sends = ['a', 'lost', 'b'].map((text) => context.send('out', text));
      expect(await statusesOf(sends)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
      await expect(context.send('out', 'lost')).rejects.toThrow("no exchange 'nowhere'");
      expect(await textsIn(queue)).toEqual(['a', 'b']);
    });

    test.each([
      ['routing key must be a text', { to: undefined }],
      ['routing key must be a text of at most 255 bytes', { to: 'é'.repeat(128) }],
      ['amqp_expiration must be a whole number', { amqp_expiration: 'soon' }],
      ['amqp_type must be a text', { amqp_type: {} }],
      ['amqp_deliveryMode must be', { amqp_deliveryMode: 'DURABLE' }],
      ['does not fit AMQP', { note: 'x'.repeat(200_000) }],
    ])('refuses a message with "%s", and carries on', async (text, headers) => {
      const queue = await newQueue();
      const adapter = Amqp.outboundAdapter(rabbit()).routingKey((_, { to }) => to);
      const context = await sending(adapter);
      await expect(context.send('out', 'bad', { to: queue, ...headers })).rejects.toMatchObject({
        message: expect.stringContaining(text),
        permanent: true,
      });
      await context.send('out', 'good', { to: queue });
      expect(await textsIn(queue)).toEqual(['good']);
    });

    test('gives up on a confirmation that does not come, and piles nothing up behind it', async () => {
      const queue = await newQueue();
      const { proxy, connection } = await fragile();
      const adapter = Amqp.outboundAdapter(connection).routingKey(queue);
      const context = await started({
        patient: IntegrationFlows.from('patient').handle(adapter),
        hasty: IntegrationFlows.from('hasty').handle(adapter.confirmTimeout(20)),
      });
      await context.send('patient', 'first');
      proxy.silence();
      await expect(context.send('hasty', 'second')).rejects.toThrow(AmqpNotConfirmedError);
      await expect(context.send('patient', 'third')).rejects.toThrow('Earlier messages');
      proxy.cut();
    });

    test('takes its delivery mode, content type and delay from options', async () => {
      const queue = await newQueue();
      const context = await sending(
        Amqp.outboundAdapter(rabbit())
          .routingKey(queue)
          .defaultDeliveryMode('NON_PERSISTENT')
          .contentType('application/xml')
          .delay((text) => text.length),
      );
      await context.send('out', '<a/>', { amqp_delay: 99, contentType: 'text/csv' });
      expect((await next(queue)).properties).toMatchObject({
        deliveryMode: 1,
        contentType: 'application/xml',
        headers: { 'x-delay': 4 },
      });
    });
  });
}
