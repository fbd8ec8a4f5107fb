import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { nestReceipt } from '../delivery/nested-receipt.js';
import type { Receipt } from '../delivery/receipt.js';
import { attempt, type Pending } from '../delivery/sink.js';
import type { StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { describeValue } from '../errors/describe.js';
import { MessageTransformationError } from '../errors/errors.js';
import { type Message, messageOf } from '../messages/message.js';
import { logFailure } from '../runtime/logger.js';
import { type MessageStore, type Store, messageStoreOption } from '../stores/store.js';
import { transformed } from './transform.js';

async function messagesIn(
  given: Store | undefined,
  step: StepContext,
): Promise<() => Promise<MessageStore>> {
  const store = given ?? step.services.settings.store;
  if (!store)
    throw new MessageTransformationError(
      "A claim check needs a store: its own, or the context's.",
      { code: 'INVALID_OPTIONS' },
    );
  const lease = await step.connect(store);
  return async () => (await lease.get()).messages;
}

export const claimCheckIn = stepType({
  name: 'claim-check-in',
  replies: true,
  schema: z.object({ store: messageStoreOption.optional() }),
  async create({ store }, step) {
    const messages = await messagesIn(store, step);
    return {
      handle: step.perform(
        async (message) => {
          // Not the message's id: two different messages may share that.
          const claim = randomUUID();
          await (await messages()).put(claim, step.services.storedForm.encode(message));
          return claim;
        },
        transformed(step),
        MessageTransformationError,
      ),
    };
  },
});

export const claimCheckOut = stepType({
  name: 'claim-check-out',
  replies: true,
  schema: z.object({
    store: messageStoreOption.optional(),
    removeMessage: z.boolean().default(false),
  }),
  async create({ store, removeMessage }, step) {
    const { services } = step;
    const messages = await messagesIn(store, step);
    const send = transformed(step);
    /** Claims whose messages go once their work has succeeded, so that a redelivery still finds them. */
    const redeemed = new Set<unknown>();

    const restore = async ({ payload: claim, headers }: Message): Promise<Message> => {
      const body = typeof claim === 'string' ? await (await messages()).get(claim) : undefined;
      if (!body || redeemed.has(claim))
        throw new MessageTransformationError(
          `No message is stored under the claim ${describeValue(claim)}.`,
          { code: 'UNKNOWN_CLAIM' },
        );
      const stored = services.storedForm.decodeMessage(body);
      if (removeMessage) redeemed.add(claim);
      return messageOf(stored.payload, {
        ...stored.headers,
        replyChannel: undefined,
        errorChannel: undefined,
        ...headers,
      });
    };

    const sendOnce = (result: unknown, request: Message, lent: Receipt): Pending => {
      const claim = request.payload as string;
      let failed = false;
      const receipt = nestReceipt(lent, {
        ended(_tally, parent, failure) {
          if (failed || failure || parent.tally.doom) return void redeemed.delete(claim);
          const removed = services.ambient.detached(async () => (await messages()).remove(claim));
          const done = removed.catch(
            logFailure(step.logger, `[${step.id}] A claimed message was not removed`),
          );
          void step.endpoint.flow.activity.track(done.then(() => redeemed.delete(claim)));
        },
      });
      return attempt(
        () => send(result, request, receipt),
        () => void receipt.done(),
        (error) => {
          failed = true;
          receipt.done();
          throw error;
        },
      );
    };

    return {
      handle: step.perform(restore, removeMessage ? sendOnce : send, MessageTransformationError),
    };
  },
});
