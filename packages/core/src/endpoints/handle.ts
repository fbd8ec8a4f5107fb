import { z } from 'zod';
import { isThenable, type Sink } from '../delivery/sink.js';
import { Option, type StepFunction } from '../graph/option.js';
import { messageOf } from '../messages/message.js';
import type { StepContext } from './step-context.js';
import { stepType } from './step-type.js';

/** The common case on its own, with no call between the callback and the next step. */
function plainly(callback: StepFunction<unknown, unknown>, step: StepContext): Sink {
  const { output, scope, reply } = step;
  return (message, receipt) => {
    const { headers } = message;
    let result: unknown;
    try {
      result = callback(message.payload, headers, scope);
    } catch (error) {
      throw step.fail(error, message);
    }
    if (result === undefined) return step.nothing(message, receipt);
    if (typeof result !== 'object' && headers.routingSlip === undefined)
      return output.send(messageOf(result, headers), receipt);
    return isThenable(result)
      ? step.resume(result, reply, message, receipt)
      : reply(result, message, receipt);
  };
}

export const handle = stepType({
  name: 'handle',
  replies: true,
  schema: z.object({ callback: Option.work() }),
  create: ({ callback }, step) => ({
    handle: step.isPlain ? plainly(callback, step) : step.invoke(callback, step.reply),
  }),
});
