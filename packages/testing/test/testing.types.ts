import * as nodeTest from 'node:test';
import * as jestGlobals from '@jest/globals';
import {
  IntegrationContext,
  IntegrationFlows,
  MemoryStore,
  type Message,
  MessageChannels,
} from '@millrace/dsl';
import { assertPayload, MockIntegration, MockIntegrationContext } from '@millrace/testing';
import { type Runner, sourceConformance, storeConformance } from '@millrace/testing/conformance';
import { matchers } from '@millrace/testing/jest';
import * as vitest from 'vitest';

declare const message: Message<number>;
const mocks = new MockIntegrationContext(new IntegrationContext());

// Payload types flow through mocks.
const lengths = MockIntegration.mockMessageHandler<string>().handleNextAndReply(
  async (text) => text.length,
);
IntegrationFlows.from(MockIntegration.mockMessageSource('a', 'b', undefined))
  .handle(lengths)
  .transform((length) => length.toFixed());
IntegrationFlows.from(MockIntegration.mockMessageSource(message, 2))
  .transform((count) => count.toFixed())
  .handle(MockIntegration.mockMessageHandler());
lengths.payloads satisfies string[];
mocks.spyOnChannel(MessageChannels.queue<Date>('dates')).payloads satisfies Date[];
// @ts-expect-error The handler takes text.
IntegrationFlows.from(MockIntegration.mockMessageSource(1)).handle(lengths);
// @ts-expect-error The producer gives numbers.
void MockIntegration.mockMessageProducer<number>().emit('one');
// @ts-expect-error The payload is a number.
assertPayload(message, 'one');

// Mocks of any payload can be substituted, each for its own kind.
void mocks.substituteMessageHandlerFor('post', lengths);
void mocks.substituteMessageSourceFor('orders', MockIntegration.mockMessageProducer<Date>());
// @ts-expect-error A handler is no source.
void mocks.substituteMessageSourceFor('orders', lengths);

// The matchers are typed.
jestGlobals.expect.extend(matchers);
jestGlobals.expect(message).not.toHavePayload(1);
jestGlobals.expect(lengths).toHavePayloads(['a']);
// @ts-expect-error Headers are given as an object.
jestGlobals.expect(message).toHaveHeaders('tenant');

// Each runner fits the suites.
const runner: Runner = nodeTest;
[jestGlobals, vitest] satisfies Runner[];
sourceConformance(runner, {
  name: 'dates',
  setUp: () => ({
    source: MockIntegration.mockMessageProducer<Date>(),
    send: () => undefined,
    read: (date) => date.toISOString(),
  }),
});
storeConformance(runner, {
  name: 'memory',
  setUp: () => ({ store: new MemoryStore() }),
  // @ts-expect-error A store must keep binary bodies.
  cannot: { binary: 'it keeps text' },
});
