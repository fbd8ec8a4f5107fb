import { z } from 'zod';
import type { Receipt } from '../delivery/receipt.js';
import type { Outlet } from '../delivery/sink.js';
import { NoReplyError, ReplyRequiredError, ReplyTimeoutError } from '../errors/errors.js';
import type { MessagingError } from '../errors/messaging-error.js';
import { Option } from '../graph/option.js';
import { type Message, withHeaders } from '../messages/message.js';
import type { StepContext } from './step-context.js';
import { stepType } from './step-type.js';

export const exchangeOptions = {
  errorChannel: Option.target.optional(),
  requestTimeout: Option.timeout.optional(),
  replyTimeout: Option.timeout.optional(),
};

/** Gives the reply, or `undefined` if none came. */
export type Exchange = (
  request: Message,
  receipt: Receipt,
  signal: AbortSignal,
) => Promise<Message | undefined>;

/**
 * A wait has timed out, so the message goes no further. Its sender is not thrown to, but its
 * receipt fails, unless the step says with `requiresReply` what it wants instead.
 */
export function timedOut(step: StepContext, error: MessagingError, receipt: Receipt): undefined {
  const { requiresReply } = step.options;
  if (requiresReply) {
    throw new ReplyRequiredError(error.reason, {
      cause: error,
      endpointId: step.id,
      failedMessage: error.failedMessage,
    });
  }
  if (requiresReply === false) return;
  if (step.options.errorChannel) throw error;
  receipt.report(error);
}

/** Throws the error of a step's call, unless it only says that no reply came. Advice sees a timeout. */
export function unanswered(
  step: StepContext,
  error: unknown,
  request: Message,
  receipt: Receipt,
): undefined {
  const { advice, requiresReply } = step.options;
  const isOurs = (error as MessagingError).failedMessage === request;
  if (isOurs && error instanceof NoReplyError) return undefined;
  if (isOurs && error instanceof ReplyTimeoutError && (!advice || requiresReply === false))
    return timedOut(step, error, receipt);
  throw error;
}

/** A request-reply call from the middle of a flow. With an error channel, its reply stands in. */
export function createExchange(
  step: StepContext,
  requests: Outlet,
  options: z.output<z.ZodObject<typeof exchangeOptions>>,
  /** The step knows what to do without a reply, so a timeout is no failure. */
  isReplyOptional = false,
): Exchange {
  const { failures } = step.services;
  const send: Outlet['send'] = (message, receipt) => requests.send(message, receipt);
  const outlet = {
    send: options.errorChannel ? failures.guard(step.target(options.errorChannel), send) : send,
  };
  return async (given, receipt, signal) => {
    // The request's own flow must not follow the slip that this one is on.
    const { routingSlip } = given.headers;
    const request = routingSlip ? withHeaders(given, { routingSlip: undefined }) : given;
    try {
      const reply = await step.call(outlet, request, receipt, options.replyTimeout, signal);
      return routingSlip ? withHeaders(reply, { routingSlip }) : reply;
    } catch (error) {
      if (isReplyOptional && error instanceof ReplyTimeoutError && error.failedMessage === request)
        return undefined;
      return unanswered(step, error, request, receipt);
    }
  };
}

export const gateway = stepType({
  name: 'gateway',
  replies: true,
  schema: z.object({ request: Option.target, ...exchangeOptions }),
  create(options, step) {
    const exchange = createExchange(
      step,
      step.endpoint.outletFor(options.request, options.requestTimeout),
      options,
    );
    return {
      handle: step.perform(
        (message, { signal }, receipt) => exchange(message, receipt, signal),
        step.reply,
      ),
    };
  },
});
