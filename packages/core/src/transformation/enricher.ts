import { z } from 'zod';
import { createExchange, exchangeOptions } from '../endpoints/exchange.js';
import { stepType } from '../endpoints/step-type.js';
import { describeValue } from '../errors/describe.js';
import { MessageTransformationError } from '../errors/errors.js';
import { Option } from '../graph/option.js';
import { annotate, type Annotated } from '../messages/annotated.js';
import { type Message, messageOf } from '../messages/message.js';
import { writableHeader } from './headers.js';

const value = { compute: Option.callback(), withoutReply: z.boolean().default(false) };

const schema = z
  .object({
    request: Option.target.optional(),
    requestPayload: Option.callback().optional(),
    ...exchangeOptions,
    properties: z
      .array(z.object({ ...value, name: Option.name.refine((name) => name !== '__proto__') }))
      .default([]),
    headers: z
      .array(z.object({ ...value, name: writableHeader, overwrite: z.boolean().default(true) }))
      .default([]),
    shouldClonePayload: z.boolean().default(false),
  })
  .refine(
    (o) =>
      o.request ??
      ([o.requestPayload, o.errorChannel, o.requestTimeout, o.replyTimeout].every(
        (each) => each === undefined,
      ) &&
        ![...o.properties, ...o.headers].some((each) => each.withoutReply)),
    'options about the request have no use without a requestChannel or requestSubFlow',
  );

type Options = z.output<typeof schema>;

async function apply(
  options: Options,
  input: Message,
  reply: Message | undefined,
): Promise<Annotated | undefined> {
  const { payload, headers } = reply ?? input;
  const computed = async (values: Options['properties']): Promise<[string, unknown][]> => {
    const entries: [string, unknown][] = [];
    for (const { name, compute, withoutReply } of values)
      if (withoutReply === !reply) entries.push([name, await compute(payload, headers)]);
    return entries;
  };
  // All are computed before any is applied, so that a failure leaves the payload as it came.
  const properties = await computed(options.properties);
  const added = await computed(
    options.headers.filter(({ name, overwrite }) => overwrite || input.headers[name] === undefined),
  );
  if (!reply && properties.length + added.length === 0) return undefined;

  let target = input.payload;
  if (properties.length > 0) {
    if (typeof target !== 'object' || target === null)
      throw new MessageTransformationError(
        `${describeValue(target)} is no object, so it cannot be given properties.`,
        { permanent: true },
      );
    if (options.shouldClonePayload)
      target = Array.isArray(target)
        ? target.slice()
        : Object.assign(Object.create(Object.getPrototypeOf(target) as object) as object, target);
    Object.assign(target as object, Object.fromEntries(properties));
  }
  return annotate(target, Object.fromEntries(added.filter(([, each]) => each !== undefined)));
}

export const enrich = stepType({
  name: 'enrich',
  replies: true,
  schema,
  create(options, step) {
    const { request, requestPayload, requestTimeout } = options;
    const exchange =
      request &&
      createExchange(
        step,
        step.endpoint.outletFor(request, requestTimeout),
        options,
        [...options.properties, ...options.headers].some((each) => each.withoutReply),
      );
    return {
      handle: step.perform(async (input, { signal }, receipt) => {
        if (!exchange) return apply(options, input, input);
        const payload = requestPayload
          ? await requestPayload(input.payload, input.headers)
          : input.payload;
        if (payload === undefined)
          throw new MessageTransformationError(
            'requestPayload gave undefined, which cannot be sent.',
          );
        return apply(
          options,
          input,
          await exchange(messageOf(payload, input.headers), receipt, signal),
        );
      }, step.reply),
    };
  },
});
