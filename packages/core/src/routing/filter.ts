import { z } from 'zod';
import { ENDED } from '../advice/advice.js';
import type { Receipt } from '../delivery/receipt.js';
import { andThen, isThenable, type Pending, type Sink } from '../delivery/sink.js';
import type { Continuation, StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { MessageRejectedError } from '../errors/errors.js';
import { Option, type StepFunction } from '../graph/option.js';
import type { Message } from '../messages/message.js';

/** The common case on its own, with no call between the callback and the next step. */
function plainly(
  callback: StepFunction<unknown, unknown>,
  step: StepContext,
  decide: Continuation<unknown>,
): Sink {
  const { output, scope } = step;
  return (message, receipt) => {
    let accepted: unknown;
    try {
      accepted = callback(message.payload, message.headers, scope);
    } catch (error) {
      throw step.fail(error, message);
    }
    if (accepted === true) return output.send(message, receipt);
    return isThenable(accepted)
      ? step.resume(accepted, decide, message, receipt)
      : decide(accepted, message, receipt);
  };
}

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
      if (!throwExceptionOnRejection) return discards?.send(message, receipt);
      return andThen(discards?.send(message, receipt.pin()), () => refuse(message));
    };
    const decide: Continuation<unknown> = (accepted, message, receipt) =>
      accepted ? step.output.send(message, receipt) : reject(message, receipt);

    if (step.advice.length === 0) return { handle: plainly(callback, step, decide) };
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
