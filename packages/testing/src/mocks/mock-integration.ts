import { MockMessageHandler } from './handler.js';
import { MockMessageProducer } from './producer.js';
import { MockMessageSource, type Polled } from './source.js';

/**
 * Makes stand-ins for sources and handlers. Use them in a flow, or substitute them by id.
 *
 * @example
 * const post = MockIntegration.mockMessageHandler<Order>().handleNextAndReply(() => 'created');
 */
export const MockIntegration = {
  /** A polled source that gives these payloads or messages in order, and repeats the last. */
  mockMessageSource: <T>(...values: Polled<T>[]): MockMessageSource<T> =>
    new MockMessageSource(values),

  /** A source into which the test pushes messages, in place of a broker or a server. */
  mockMessageProducer: <T = unknown, H = unknown>(): MockMessageProducer<T, H> =>
    new MockMessageProducer(),

  /** A handler that records its messages, and does what `handleNext` and `handleNextAndReply` say. */
  mockMessageHandler: <T = unknown, H = unknown>(): MockMessageHandler<T, never, H> =>
    new MockMessageHandler(),
};
