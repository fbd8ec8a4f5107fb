import assert from 'node:assert/strict';
import { IntegrationContext, IntegrationFlows, MemoryStore } from '@millrace/dsl';
import {
  assertPayloads,
  MockIntegration,
  MockIntegrationContext,
  VirtualClock,
} from '@millrace/testing';
import { storeConformance } from '@millrace/testing/conformance';

/** The same tests for any runner. The one named `fails` is meant to. */
export function declare({ describe, test }) {
  async function remind() {
    const clock = new VirtualClock();
    const context = new IntegrationContext({ clock });
    const flow = IntegrationFlows.from(
      () => assert.fail('The real source ran.'),
      (e) => e.id('orders'),
    )
      .delay((d) => d.defaultDelay('1h'))
      .handle(
        () => assert.fail('The real handler ran.'),
        (e) => e.id('remind'),
      );
    await context.register('reminders', flow.get());
    const mocks = new MockIntegrationContext(context);
    const producer = MockIntegration.mockMessageProducer();
    const handler = MockIntegration.mockMessageHandler();
    mocks.substituteMessageSourceFor('orders', producer);
    mocks.substituteMessageHandlerFor('remind', handler);
    await context.start();
    producer.emit('tea');
    await clock.advance('1h');
    await context.stop();
    return { producer, handler };
  }

  test('mocks and the clock work', async () => {
    const { producer, handler } = await remind();
    assertPayloads(handler, ['tea']);
    assert.deepEqual(producer.acknowledged, ['tea']);
  });

  test('fails', async () => assertPayloads((await remind()).handler, ['coffee']));

  storeConformance(
    { describe, test },
    {
      name: 'MemoryStore',
      setUp: () => ({ store: new MemoryStore() }),
      cannot: { reconnect: 'it has no connection' },
      quietPeriod: 10,
    },
  );
}
