import { z } from 'zod';
import { PrivateChannel } from '../delivery/call.js';
import { andThen, inTurn, type MaybePromise } from '../delivery/sink.js';
import type { Continuation, StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { MessageTransformationError } from '../errors/errors.js';
import { Option } from '../graph/option.js';
import {
  isBirthHeader,
  isMessage,
  keepHeaders,
  type Message,
  messageOf,
  withHeaders,
} from '../messages/message.js';
import { matchNames } from '../messages/name-patterns.js';
import { transformed } from './transform.js';

export const writableHeader = Option.name.refine(
  (name) => !isBirthHeader(name),
  "id and timestamp are set at a message's birth, and are read-only",
);

const enricherOptions = z.object({
  headers: z
    .array(
      z.object({
        name: writableHeader,
        compute: Option.callback(),
        overwrite: z.boolean().optional(),
      }),
    )
    .default([]),
  defaultOverwrite: z.boolean().default(false),
  shouldSkipNulls: z.boolean().default(true),
  channelNames: z
    .object({ timeToLive: Option.period.default(60_000), removeOnGet: z.boolean().default(false) })
    .optional(),
});

function enriched(
  options: z.output<typeof enricherOptions>,
  message: Message,
  step: StepContext,
): MaybePromise<Message> {
  const { payload, headers } = message;
  const { channelNames } = options;
  const changes: Record<string, unknown> = {};
  const computed = inTurn(
    options.headers,
    ({ name, compute, overwrite = options.defaultOverwrite }) => {
      if (!overwrite && headers[name] !== undefined) return undefined;
      return andThen(compute(payload, headers), (value) => {
        if (value !== undefined || !options.shouldSkipNulls) changes[name] = value;
        return undefined;
      });
    },
  );
  for (const name of channelNames ? ['replyChannel', 'errorChannel'] : []) {
    const channel = headers[name];
    if (channel instanceof PrivateChannel)
      changes[name] = step.services.channels.headerChannels.add(
        channel,
        channelNames?.timeToLive,
        channelNames?.removeOnGet,
      );
  }
  return andThen(computed, () => withHeaders(message, changes));
}

/** The changed headers decide where a last step's message goes, not those that it came with. */
function changed(step: StepContext): Continuation<unknown> {
  const otherwise = transformed(step);
  return (result, request, receipt) =>
    otherwise(result, isMessage(result) ? result : request, receipt);
}

export const enrichHeaders = stepType({
  name: 'enrich-headers',
  schema: enricherOptions,
  create: (options, step) => ({
    handle: step.perform(
      (message, _scope, receipt) => {
        // A caller whose channel has a name can be answered from anywhere, at any time.
        if (options.channelNames) receipt.tally.mayReplyLater = true;
        return enriched(options, message, step);
      },
      changed(step),
      MessageTransformationError,
    ),
  }),
});

export const headerFilter = stepType({
  name: 'header-filter',
  schema: z.object({
    names: z.array(writableHeader).min(1),
    patternMatch: z.boolean().default(true),
  }),
  create({ names, patternMatch }, step) {
    const removes = patternMatch ? matchNames(names) : (name: string) => names.includes(name);
    return {
      handle: step.perform(
        ({ payload, headers }) =>
          messageOf(
            payload,
            keepHeaders(headers, (name) => !removes(name)),
          ),
        changed(step),
      ),
    };
  },
});
