import { z } from 'zod';
import { PlainStep } from '../endpoints/plain-steps.js';
import type { Continuation, StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { MessageTransformationError } from '../errors/errors.js';
import { Option } from '../graph/option.js';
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

export const transform = stepType({
  name: 'transform',
  replies: true,
  schema: z.object({ callback: Option.work() }),
  create: ({ callback }, step) => ({
    handle: step.isPlain
      ? PlainStep.sink(step, {
          kind: 'transform',
          callback,
          then: transformed(step),
          Wrapper: MessageTransformationError,
        })
      : step.invoke(callback, transformed(step), MessageTransformationError),
  }),
});
