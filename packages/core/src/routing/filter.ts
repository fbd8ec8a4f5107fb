import { z } from 'zod';
import { ENDED } from '../advice/advice.js';
import type { Receipt } from '../delivery/receipt.js';
import { andThen, type Pending } from '../delivery/sink.js';
import { PlainStep } from '../endpoints/plain-steps.js';
import type { Continuation } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { MessageRejectedError } from '../errors/errors.js';
import { Option } from '../graph/option.js';
import type { Message } from '../messages/message.js';

export const filter = stepType({
  name: 'filter',
  schema: z.object({
    callback: Option.work(),
    discard: Option.target.optional(),
    throwExceptionOnRejection: z.boolean().default(false),
    discardWithinAdvice: z.boolean().default(true),
  }),

  create({ callback, discard, throwExceptionOnRejection, discardWithinAdvice }, step) {
    const discards = discard && step.target(discard);
    const refuse = (message: Message): never => {
      throw step.fail(new MessageRejectedError('The filter rejected the message.'), message);
    };
    const reject = (message: Message, receipt: Receipt): Pending => {
      receipt.tally.endedAt = step.id;
      step.endpoint.counter.filtered++;
      if (!throwExceptionOnRejection) return discards?.send(message, receipt);
      return andThen(discards?.send(message, receipt.pin()), () => refuse(message));
    };
    const decide: Continuation<unknown> = (accepted, message, receipt) =>
      accepted ? step.output.send(message, receipt) : reject(message, receipt);

    if (step.advice.length === 0)
      return {
        handle: PlainStep.sink(step, {
          kind: 'filter',
          callback,
          then: decide,
          endsQuietly: !discard && !throwExceptionOnRejection,
        }),
      };
    if (!discardWithinAdvice) return { handle: step.invoke(callback, decide) };
    return {
      handle: step.perform(async (message, scope, receipt) => {
        if (await callback(message.payload, message.headers, scope)) return true;
        await reject(message, receipt);
        return ENDED;
      }, decide),
    };
  },
});
