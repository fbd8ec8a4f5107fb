import { z } from 'zod';
import { PrivateChannel, type ReplyChannel } from '../delivery/call.js';
import { andThen, type Sink } from '../delivery/sink.js';
import { unanswered } from '../endpoints/exchange.js';
import type { StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { Option } from '../graph/option.js';
import { type Message, withHeaders } from '../messages/message.js';
import { createRecipientList, recipientListOptions } from '../routing/recipient-list.js';
import { createCorrelator } from './correlating-steps.js';
import type { Correlator } from './correlator.js';
import { groupOptions } from './group-options.js';
import { MemoryGroups } from './memory-groups.js';

const schema = z.object({
  auction: Option.target.optional(),
  distribution: recipientListOptions.optional(),
  gatherer: groupOptions.refine(
    (o) =>
      !(o.messageStore ?? o.rememberCompletedFor) &&
      !o.passThrough &&
      !o.expireOnStop &&
      o.forceReleaseAdvice.length === 0,
    'a gatherer lasts for one request and gives one result, so it takes no messageStore, rememberCompletedFor, passThrough, expireOnStop or forceReleaseAdvice',
  ),
  misplaced: z
    .array(z.string())
    .max(0, 'options of the step, such as its id or advice, belong in the third argument')
    .default([]),
  gatherChannel: Option.target.optional(),
  gatherTimeout: Option.timeout.optional(),
  errorChannel: Option.target.optional(),
});

type Options = z.output<typeof schema>;

const ONE_GROUP = 'replies';

/** Gathers the replies to one request, and answers the caller with their aggregate. */
function gathering(
  shared: Correlator,
  caller: ReplyChannel,
  request: Message,
): { gather: Sink; groups: MemoryGroups } {
  const { step, rules, discard } = shared;
  const output: Sink = (message, receipt) =>
    caller.waiting ? caller.send(message, receipt) : undefined;
  const correlator = { ...shared, output, forcedOutput: output };
  const groups = new MemoryGroups(correlator);
  const add = step.own(
    (reply) =>
      rules.options.correlationStrategy
        ? rules.correlate(reply)
        : { key: request.headers.id, text: ONE_GROUP },
    (correlation, reply, receipt) =>
      andThen(groups.add(correlation, reply, receipt), () => {
        // The answer may have gone while this reply waited for its turn.
        if (!caller.waiting) groups.fail();
        return undefined;
      }),
  );
  groups.attach(correlator);
  return {
    groups,
    gather: (reply, receipt) => (caller.waiting ? add(reply, receipt) : discard?.(reply, receipt)),
  };
}

function scattering({ auction, distribution }: Options, step: StepContext): Sink {
  if (distribution) return createRecipientList(distribution, step).handle;
  const outlet = auction ? step.target(auction) : step.output;
  return (message, receipt) => outlet.send(message, receipt);
}

export const scatterGather = stepType({
  name: 'scatter-gather',
  replies: true,
  schema: schema.refine(
    (o) => o.auction ?? o.distribution,
    'expected a channel or recipients to scatter to',
  ),

  async create(options, step) {
    const scatter = scattering(options, step);
    const correlator = await createCorrelator(options.gatherer, false, step);
    const [detour, errors] = [options.gatherChannel, options.errorChannel].map(
      (target) => target && step.target(target),
    );

    const by = (gatherer: PrivateChannel): PrivateChannel =>
      detour
        ? new PrivateChannel('(gather)', (reply, receipt) =>
            detour.send(withHeaders(reply, { replyChannel: gatherer }), receipt),
          )
        : gatherer;

    return {
      handle: step.perform(async (request, { signal }, receipt) => {
        let groups: MemoryGroups | undefined;
        let hasFailed = false;
        const errorChannel =
          errors &&
          new PrivateChannel('(scatter errors)', (message, lent) => {
            // A reply from the error flow would find no gatherer, and the error would pass for handled.
            if (hasFailed) throw message.payload;
            return errors.send(message, lent);
          });
        const send: Sink = (message, lent) => {
          const caller = message.headers.replyChannel as ReplyChannel;
          const started = gathering(correlator, caller, request);
          const replyChannel = by(new PrivateChannel('(gather)', started.gather));
          groups = started.groups;
          return scatter(
            withHeaders(message, {
              replyChannel,
              gatherResultChannel: caller,
              routingSlip: undefined,
              // Replies must not pass for repeats of one part of the sequence around the request.
              ...(!options.distribution?.applySequence && {
                sequenceNumber: undefined,
                sequenceSize: undefined,
              }),
              ...(errorChannel && { errorChannel }),
            }),
            lent,
          );
        };
        try {
          const result = await step.call({ send }, request, receipt, options.gatherTimeout, signal);
          const {
            gatherResultChannel,
            routingSlip,
            correlationId,
            sequenceNumber,
            sequenceSize,
            sequenceDetails,
            sequenceRun,
          } = request.headers;
          return withHeaders(result, {
            gatherResultChannel,
            routingSlip,
            correlationId,
            sequenceNumber,
            sequenceSize,
            sequenceDetails,
            sequenceRun,
          });
        } catch (error) {
          hasFailed = true;
          return unanswered(step, error, request, receipt);
        } finally {
          groups?.fail();
        }
      }, step.reply),
    };
  },
});
