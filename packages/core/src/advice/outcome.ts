import { z } from 'zod';
import type { MaybePromise } from '../delivery/sink.js';
import { describeError } from '../errors/describe.js';
import { MessageHandlingError } from '../errors/errors.js';
import type { MessagingErrorOptions } from '../errors/messaging-error.js';
import { Option } from '../graph/option.js';
import { type MessageHeaders, unrouted } from '../messages/message.js';
import { logFailure } from '../runtime/logger.js';
import { adviceType, ENDED } from './advice.js';

/** What outcome advice sends to its failure channel. */
export class OutcomeError extends MessageHandlingError {
  constructor(
    /** What the advice's `onFailure` function gave. */
    readonly evaluationResult: unknown,
    options: MessagingErrorOptions,
  ) {
    super(describeError(options.cause), options);
  }
}

/** A function's value, or the error that it threw in place of one. */
async function valueOf(
  compute: () => MaybePromise<unknown>,
): Promise<{ value: unknown; threw: boolean }> {
  try {
    return { value: await compute(), threw: false };
  } catch (error) {
    return { value: error, threw: true };
  }
}

const itself = (payload: unknown): unknown => payload;

export const outcome = adviceType({
  name: 'outcome',
  scope: 'work',
  schema: z
    .object({
      onSuccess: Option.callback().default(() => itself),
      onFailure: Option.fn<
        (payload: unknown, headers: MessageHeaders, error: unknown) => unknown
      >().default(() => itself),
      successChannel: Option.target.optional(),
      failureChannel: Option.target.optional(),
      trapException: z.boolean().default(false),
      returnFailureExpressionResult: z.boolean().default(false),
      propagateEvaluationFailures: z.boolean().default(false),
    })
    .refine(
      (o) => !(o.trapException && o.returnFailureExpressionResult),
      'it can trap an error or return a result for it, not both',
    ),

  create: (options, step) => async (work) => {
    const { message, receipt } = work;
    const { payload, headers } = message;
    const { successChannel, failureChannel } = options;
    const { services, id: endpointId } = step;
    let result: unknown;
    try {
      result = await work.proceed();
    } catch (cause) {
      const { value, threw } = await valueOf(() => options.onFailure(payload, headers, cause));
      // Nothing has dealt with the error, so it cannot count as handled.
      if (threw && !failureChannel) {
        logFailure(step.logger, `[${endpointId}] onFailure failed`)(value);
        throw cause;
      }
      if (failureChannel && value !== undefined) {
        const report = services.failures.errorMessage(
          new OutcomeError(value, { cause, endpointId, failedMessage: message }),
          message,
        );
        await step.target(failureChannel).send(unrouted(report), receipt.pin());
      }
      if (options.returnFailureExpressionResult) return value;
      if (options.trapException) return ENDED;
      throw cause;
    }

    const { value, threw } = await valueOf(() => options.onSuccess(payload, headers));
    if (successChannel && value !== undefined)
      await step
        .target(successChannel)
        .send(services.born(value, { inputMessage: message }), receipt.pin());
    if (threw && options.propagateEvaluationFailures) throw value;
    return result;
  },
});
