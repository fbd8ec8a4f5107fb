import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { IntegrationContext } from '@millrace/dsl';
import { assertPayloads, MockIntegration, MockIntegrationContext } from '@millrace/testing';
import { receipts } from './flows.js';

test('an order becomes a receipt with its total', async () => {
  const context = new IntegrationContext();
  await context.register('receipts', receipts);
  const inbox = MockIntegration.mockMessageProducer();
  const outbox = MockIntegration.mockMessageHandler();
  await using mocks = new MockIntegrationContext(context);
  await mocks.substituteMessageSourceFor('inbox', inbox);
  await mocks.substituteMessageHandlerFor('outbox', outbox);
  await context.start();

  await inbox.emit(fileURLToPath(new URL('inbox/order.json', import.meta.url)));

  assertPayloads(outbox, ['{"order":"A-1","cents":900}']);
});
