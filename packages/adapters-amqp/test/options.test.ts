import { describe, expect, test } from '@jest/globals';
import { Amqp } from '@millrace/adapters-amqp';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

describe('Amqp.connection', () => {
  test.each([
    'localhost:5672',
    'http://app:s3cret@localhost',
    'amqp://app:s3cret/x@localhost',
    'amqp://app:123/s3cret@localhost',
    'amqp://app:123#s3cret@localhost',
  ])('refuses the URL %s without showing it', (url) => {
    expect(() => Amqp.connection(url)).toThrow('expected amqp://');
    expect(() => Amqp.connection(url)).not.toThrow('s3cret');
  });

  test('refuses TLS options that would go unused', () => {
    expect(() => Amqp.connection({ url: 'amqp://localhost', tls: {} })).toThrow('amqps://');
  });

  test('refuses a misspelt declaration', () => {
    const topology = { queues: [{ name: 'orders', durabel: true }] };
    expect(() => Amqp.connection({ url: 'amqp://localhost', topology })).toThrow('durabel');
  });
});

describe('before start', () => {
  const rabbit = Amqp.connection('amqp://localhost');
  const orders = Amqp.inboundAdapter(rabbit, 'orders');

  test.each([
    ['name at least one queue', Amqp.inboundAdapter(rabbit)],
    ['a connection from Amqp.connection()', Amqp.inboundAdapter('amqp://localhost', 'orders')],
    ['go round for ever', orders.deadLetterQueue('orders')],
    ['of no use', orders.deadLetterQueue('failed').whenExhausted('REJECT')],
    ['no message is left to reject', orders.acknowledgeMode('NONE').whenExhausted('REJECT')],
    ['cannot be replayed', orders.acknowledgeMode('MANUAL').whenExhausted('CONTEXT')],
  ])('a source is refused with "%s"', async (text, source) => {
    const flow = IntegrationFlows.from(source).handle(() => {});
    await expect(started({ flow })).rejects.toThrow(text);
  });

  test('an outbound adapter without a destination is refused', async () => {
    const flow = IntegrationFlows.from('out').handle(Amqp.outboundAdapter(rabbit));
    await expect(started({ flow })).rejects.toThrow('say where messages go');
  });
});
