import { z } from 'zod';
import { type ChannelRef, toDefinition } from '../channels/channel-ref.js';
import {
  andThen,
  isThenable,
  type MaybePromise,
  type Outlet,
  type Sink,
} from '../delivery/sink.js';
import type { StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { type MessageFunction, Option } from '../graph/option.js';
import type { Message } from '../messages/message.js';
import { createFanOut, fanOutOptions, outletTo } from './fan-out.js';

type Selector = MessageFunction<never, boolean>;

/** Changes the recipients of a running router. A restart of its flow undoes the changes. */
export interface RecipientListControl {
  addRecipient(channel: ChannelRef, selector?: Selector): void;
  /** Returns how many recipients had that channel. */
  removeRecipient(channel: ChannelRef): number;
  /** Replaces all recipients at once. */
  replaceRecipients(
    recipients: readonly (ChannelRef | { channel: ChannelRef; selector?: Selector })[],
  ): void;
  /** The names of the recipients that are channels. */
  getRecipients(): string[];
}

export const recipientListOptions = z.object({
  ...fanOutOptions,
  recipients: z
    .array(
      z.object({
        target: Option.target,
        selector: Option.callback().optional(),
        channel: z.string().optional(),
      }),
    )
    .default([]),
});

interface Recipient {
  readonly outlet: Outlet;
  readonly selector?: MessageFunction<never, unknown> | undefined;
  readonly channel?: string | undefined;
}

function select(
  recipients: readonly Recipient[],
  { payload, headers }: Message,
): MaybePromise<Outlet[]> {
  const ask = ({ selector }: Recipient): unknown =>
    selector ? selector(payload as never, headers) : true;
  const verdicts: unknown[] = [];
  const finish = async (): Promise<unknown[]> => {
    verdicts.push(await verdicts.pop());
    for (const recipient of recipients.slice(verdicts.length)) verdicts.push(await ask(recipient));
    return verdicts;
  };
  const waits = recipients.some((recipient) =>
    isThenable(verdicts[verdicts.push(ask(recipient)) - 1]),
  );
  return andThen(waits ? finish() : verdicts, () =>
    recipients.filter((_, index) => verdicts[index]).map(({ outlet }) => outlet),
  );
}

export function createRecipientList(
  options: z.output<typeof recipientListOptions>,
  step: StepContext,
): { handle: Sink; controls: RecipientListControl } {
  const fanOut = createFanOut(options, step);
  const recipientOf = (channel: ChannelRef, selector?: Selector): Recipient => ({
    outlet: outletTo(channel, step),
    selector,
    channel: toDefinition(channel).name,
  });
  // Replaced, never changed: a message that is on its way keeps the list that it began with.
  let recipients: readonly Recipient[] = options.recipients.map(({ target, ...rest }) => ({
    outlet: step.target(target),
    ...rest,
  }));

  return {
    handle: step.own(
      (message) => select(recipients, message),
      (outlets, message, receipt) =>
        fanOut(outlets, message, receipt, () => 'No recipient accepts the message'),
    ),
    controls: {
      addRecipient(channel, selector) {
        recipients = [...recipients, recipientOf(channel, selector)];
      },
      removeRecipient(channel) {
        const { name = '' } = toDefinition(channel);
        const before = recipients.length;
        recipients = recipients.filter((recipient) => recipient.channel !== name);
        return before - recipients.length;
      },
      replaceRecipients(list) {
        recipients = list.map((each) =>
          typeof each === 'object' && 'channel' in each
            ? recipientOf(each.channel, each.selector)
            : recipientOf(each),
        );
      },
      getRecipients: () => recipients.flatMap(({ channel }) => channel ?? []),
    },
  };
}

export const recipientList = stepType({
  name: 'recipient-list',
  oneWay: true,
  schema: recipientListOptions,
  create: createRecipientList,
});
