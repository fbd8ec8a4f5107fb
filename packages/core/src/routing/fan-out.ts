import { z } from 'zod';
import type { Receipt } from '../delivery/receipt.js';
import { attempt, inTurn, type Outlet, type Pending } from '../delivery/sink.js';
import type { StepContext } from '../endpoints/step-context.js';
import { MessageDeliveryError } from '../errors/errors.js';
import { Option } from '../graph/option.js';
import type { Message } from '../messages/message.js';
import { numberedCopies } from '../messages/sequence.js';
import { logFailure } from '../runtime/logger.js';

export const fanOutOptions = {
  defaultOutput: Option.target.optional(),
  applySequence: z.boolean().default(false),
  ignoreSendFailures: z.boolean().default(false),
};

export type FanOutOptions = z.output<z.ZodObject<typeof fanOutOptions>>;

/** Sends a message to each outlet in turn. `why` explains a message that had nowhere to go. */
export type FanOut = (
  outlets: readonly Outlet[],
  message: Message,
  receipt: Receipt,
  why: () => string,
) => Pending;

export function createFanOut(
  { defaultOutput, applySequence, ignoreSendFailures }: FanOutOptions,
  step: StepContext,
): FanOut {
  const fallback = defaultOutput && step.target(defaultOutput);

  return (outlets, message, receipt, why) => {
    const copy = applySequence
      ? numberedCopies(step.services, message, outlets.length)
      : () => message;
    let sent = false;
    let failure: unknown;
    const succeeded = (): undefined => void (sent = true);
    const failed = (error: unknown): undefined => {
      if (!ignoreSendFailures) throw error;
      logFailure(step.logger, `[${step.id}] A route failed`)((failure = error));
    };
    const finish = (): Pending => {
      if (sent) return undefined;
      if (fallback)
        return fallback.send(
          applySequence ? numberedCopies(step.services, message, 1)(0) : message,
          receipt,
        );
      const reason = `${outlets.length > 0 ? 'Every route failed' : why()}, and the router has no default output.`;
      throw step.fail(
        new MessageDeliveryError(reason, { code: 'NO_ROUTE', cause: failure }),
        message,
      );
    };

    if (outlets.length > 1) receipt.pin();
    const pending = inTurn(outlets, (outlet, index) =>
      attempt(() => outlet.send(copy(index), receipt), succeeded, failed),
    );
    return pending ? pending.then(finish) : finish();
  };
}

/** The outlet to a channel that is only known while the flow runs. It is looked up on each send. */
export function outletTo(channel: unknown, step: StepContext): Outlet {
  const { channels, settings } = step.services;
  const timeout = step.options.sendTimeout ?? settings.defaultTimeout;
  return {
    send(message, receipt) {
      const found = channels.find(channel);
      if (!found) throw step.fail(channels.unknown(channel), message);
      return found.deliver(message, receipt, timeout);
    },
  };
}
