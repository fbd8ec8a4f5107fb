export { FlowCoverage, type Unreached } from './harness/coverage.js';
export type { FailureOptions, Fault, FaultOptions } from './harness/faults.js';
export {
  type MockContextOptions,
  MockIntegrationContext,
} from './harness/mock-integration-context.js';
export { assertHeaders, assertPayload, assertPayloads } from './matching/assertions.js';
export type { MockMessageHandler } from './mocks/handler.js';
export { MockIntegration } from './mocks/mock-integration.js';
export type { MockDelivery, MockMessageProducer } from './mocks/producer.js';
export type { Recording } from './mocks/recording.js';
export type { MockMessageSource } from './mocks/source.js';
export { fireOnce, type FireOnceTrigger } from './time/fire-once.js';
export { VirtualClock } from './time/virtual-clock.js';
