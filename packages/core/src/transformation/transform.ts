import { z } from 'zod';
import { isThenable, type Sink } from '../delivery/sink.js';
import type { Continuation, StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { MessageTransformationError } from '../errors/errors.js';
import { Option, type StepFunction } from '../graph/option.js';
import { Annotated, annotatedMessage } from '../messages/annotated.js';
import { isMessage, messageOf } from '../messages/message.js';

/** Sends a transformer's result on. A message goes exactly as it is, and a list is one payload. */
export function transformed(step: StepContext): Continuation<unknown> {
  return (result, request, receipt) => {
    if (result === undefined) return step.nothing(request, receipt, true);
    if (isMessage(result)) return step.emit(result, request, receipt);
    const inherited = step.inherited(request);
    return step.emit(
      result instanceof Annotated
        ? annotatedMessage(result, inherited)
        : messageOf(result, inherited),
      request,
      receipt,
    );
  };
}

/** The common case on its own, with no call between the callback and the next step. */
function plainly(callback: StepFunction<unknown, unknown>, step: StepContext): Sink {
  const { output, scope } = step;
  const then = transformed(step);
  return (message, receipt) => {
    const { headers } = message;
    let result: unknown;
    try {
      result = callback(message.payload, headers, scope);
    } catch (error) {
      throw step.fail(error, message, MessageTransformationError);
    }
    if (typeof result === 'object') {
      if (isThenable(result))
        return step.resume(result, then, message, receipt, MessageTransformationError);
      if (isMessage(result) || result instanceof Annotated) return then(result, message, receipt);
    } else if (result === undefined) {
      return then(result, message, receipt);
    }
    return output.send(messageOf(result, headers), receipt);
  };
}

export const transform = stepType({
  name: 'transform',
  replies: true,
  schema: z.object({ callback: Option.work() }),
  create: ({ callback }, step) => ({
    handle: step.isPlain
      ? plainly(callback, step)
      : step.invoke(callback, transformed(step), MessageTransformationError),
  }),
});
