import { z } from 'zod';
import { Option } from '../graph/option.js';
import { stepType } from './step-type.js';

/** Lets the source acknowledge here. What fails from here on is parked, not redelivered. */
export const acknowledge = stepType({
  name: 'acknowledge',
  schema: z.object({}),
  create: (_, { id, output, services: { failures } }) => ({
    handle(message, lent) {
      const receipt = failures.unsourced(message, id);
      receipt.enclosing = lent;
      lent.tally.mayReplyLater = true;
      lent.doneEarly();
      return failures.run((m, r) => output.send(m, r), message, receipt);
    },
  }),
});

/** Sends every failure of the steps after it to an error channel or flow. */
export const errorScope = stepType({
  name: 'error-scope',
  schema: z.object({ errorChannel: Option.target }),
  create: ({ errorChannel }, step) => ({
    handle: step.services.failures.guard(step.target(errorChannel), (m, r) =>
      step.output.send(m, r),
    ),
  }),
});
