import { z } from 'zod';
import { Option } from '../graph/option.js';
import { createTransactor, transactionOptions } from '../transactions/transaction.js';
import { adviceType, type AdviceType, type Invocation } from './advice.js';

/** A user's own advice, around a step's work or around its whole inline flow. */
export function custom(scope: AdviceType['scope']): AdviceType {
  return adviceType({
    name: 'custom',
    scope,
    schema: z.object({ around: Option.fn<(invocation: Invocation) => unknown>() }),
    create:
      ({ around }) =>
      (work) => {
        const { endpointId, message, signal } = work;
        return around({ endpointId, message, signal, proceed: (changes) => work.proceed(changes) });
      },
  });
}

/** A transaction around a step's work, or around its whole inline flow. */
export function transactional(scope: AdviceType['scope']): AdviceType {
  return adviceType({
    name: 'transactional',
    scope,
    schema: transactionOptions,
    async create(options, step) {
      const transact = await createTransactor(options, step);
      // Pinned, since nothing may be acknowledged before the commit.
      return (work) =>
        transact(
          () => work,
          () => work.proceed({ receipt: work.receipt.pin() }),
        );
    },
  });
}
