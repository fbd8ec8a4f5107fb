import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { Amqp } from '@millrace/adapters-amqp';
import { Http } from '@millrace/adapters-http';
import { Advices, IntegrationFlows } from '@millrace/dsl';
import { MockIntegration, MockIntegrationContext, VirtualClock } from '@millrace/testing';
import { createContext } from '#test/context';

/** Sits where the broker and the service would, and only counts who knocks. */
let tripwire;
let connections;

beforeEach(async () => {
  connections = 0;
  tripwire = createServer((socket) => (connections++, socket.destroy()));
  await once(tripwire.listen(0, '127.0.0.1'), 'listening');
});
afterEach(() => void tripwire.close());

async function ordersContext(options) {
  const address = `127.0.0.1:${tripwire.address().port}`;
  const flow = IntegrationFlows.from(
    Amqp.inboundAdapter(Amqp.connection(`amqp://${address}`), 'orders').id('orders'),
  )
    .filter((order) => order.quantity > 0)
    .transform(({ id }) => ({ orderId: id }))
    .handle(Http.outboundAdapter(`http://${address}/orders`), (e) =>
      e.id('post').advice(Advices.retry().maxAttempts(2).fixedBackoff('1m')),
    );
  const context = createContext(options);
  await context.register('flow', flow.get());
  return context;
}

test('a flow from a broker to HTTP is tested with neither, and opens no connection', async () => {
  const clock = new VirtualClock();
  const context = await ordersContext({ clock });
  const broker = MockIntegration.mockMessageProducer();
  const service = MockIntegration.mockMessageHandler()
    .handleNext(() => Promise.reject(new Error('busy')))
    .handleNext();
  {
    await using mocks = new MockIntegrationContext(context);
    await mocks.substituteMessageSourceFor('orders', broker);
    await mocks.substituteMessageHandlerFor('post', service);
    await context.start();

    await broker.emit({ id: 1, quantity: 0 });
    broker.emit({ id: 2, quantity: 5 });
    await clock.advance('59s');
    expect(broker.pending).toEqual([{ id: 2, quantity: 5 }]);
    await clock.advance('1s');
  }
  expect(broker.acknowledged).toMatchObject([{ id: 1 }, { id: 2 }]);
  expect(service.payloads).toEqual([{ orderId: 2 }, { orderId: 2 }]);
  expect(connections).toBe(0);
});

test('the same flow does connect without the mocks', async () => {
  await expect((await ordersContext()).start()).rejects.toThrow('Cannot open');
  expect(connections).toBe(1);
});
