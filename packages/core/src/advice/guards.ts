import { z } from 'zod';
import { describeError } from '../errors/describe.js';
import { CircuitBreakerOpenError, MessageTimeoutError } from '../errors/errors.js';
import { MessagingError } from '../errors/messaging-error.js';
import { Option } from '../graph/option.js';
import { sleep } from '../time/clock.js';
import { RateLimiter, rateOption } from '../time/rate-limiter.js';
import { adviceType } from './advice.js';

export const circuitBreaker = adviceType({
  name: 'circuitBreaker',
  scope: 'work',
  schema: z.object({
    threshold: Option.count.default(5),
    halfOpenAfter: Option.duration.default(1000),
  }),
  create({ threshold, halfOpenAfter }, { clock }) {
    let failures = 0;
    let last: { at: number; error: unknown } | undefined;
    return async (work) => {
      if (last && failures >= threshold && clock.now() - last.at < halfOpenAfter) {
        const reason = `The circuit is open after ${failures} failures in a row. The last was: ${describeError(last.error)}`;
        throw new CircuitBreakerOpenError(reason);
      }
      try {
        const result = await work.proceed();
        failures = 0;
        return result;
      } catch (error) {
        failures++;
        last = { at: clock.now(), error };
        throw error;
      }
    };
  },
});

export const timeout = adviceType({
  name: 'timeout',
  scope: 'work',
  schema: z.object({ limit: Option.period }),
  create:
    ({ limit }, { clock }) =>
    async (work) => {
      const controller = new AbortController();
      const { signal } = controller;
      const passOn = (): void => controller.abort(work.signal.reason);
      const timer = clock.schedule(limit, () =>
        controller.abort(new MessageTimeoutError(`The work did not end within ${limit} ms.`)),
      );
      const givenUp = new Promise((_, reject) =>
        signal.addEventListener('abort', () => reject(signal.reason as Error)),
      );
      work.signal.addEventListener('abort', passOn);
      try {
        return await Promise.race([givenUp, work.proceed({ signal })]);
      } finally {
        timer.cancel();
        work.signal.removeEventListener('abort', passOn);
      }
    },
});

export const rateLimit = adviceType({
  name: 'rateLimit',
  scope: 'work',
  schema: rateOption.extend({ maxWait: Option.timeout.default(Infinity) }),
  create(options, { clock }) {
    const limiter = new RateLimiter(options);
    return async (work) => {
      const now = clock.now();
      const wait = limiter.wait(now);
      if (wait > options.maxWait) {
        throw new MessagingError(
          `The limit of ${options.count} calls per ${options.per} ms leaves no turn within ${options.maxWait} ms.`,
          { code: 'RATE_LIMITED' },
        );
      }
      limiter.book(now + wait);
      if (!(await sleep(clock, wait, work.signal))) work.signal.throwIfAborted();
      return work.proceed();
    };
  },
});
