import {
  ContentError,
  decodePayload,
  type Delivery,
  MessagingError,
  NoReplyError,
  Option,
  parseContentType,
  parseJson,
  type Source,
  type SourceContext,
  sourceType,
  textOf,
} from '@millrace/core';
import { z } from 'zod';
import type { Hub } from '../sessions/hub.js';
import { type Arrival, type Session, toldOf } from '../sessions/session.js';
import { Close } from '../sessions/wire.js';
import { attach, containerOption } from './containers.js';

export const inboundAdapterOptions = z.object({
  container: containerOption,
  payloadType: z.enum(['text', 'json', 'bytes', 'auto']).default('text'),
});

export const inboundGatewayOptions = inboundAdapterOptions.extend({
  replyTimeout: Option.timeout.optional(),
});

type Options = z.output<typeof inboundAdapterOptions>;

const what = 'The message';

const DECODERS: Record<Options['payloadType'], (arrival: Arrival) => unknown> = {
  text: ({ body, contentType }) => textOf(body, contentType),
  json: ({ body, contentType }) =>
    parseJson(body, { charset: parseContentType(contentType).charset, what }),
  bytes: ({ body }) => body,
  auto: ({ body, contentType }) => decodePayload(body, contentType, what),
};

async function start(
  { container, payloadType }: Options,
  context: SourceContext,
  take: (delivery: Delivery, session: Session, arrival: Arrival, hub: Hub) => Promise<void>,
  { oneAtATime = false } = {},
): Promise<Source> {
  function receive(hub: Hub, session: Session, arrival: Arrival): Promise<void> {
    const { user } = session.view;
    const { body: payload, headers } = arrival;
    const delivery = { payload, headers, decode: () => DECODERS[payloadType](arrival) };
    const enter = (): Promise<void> => take(delivery, session, arrival, hub);
    const work = user ? context.runAs(user, enter) : enter();
    session.working?.(work);
    if (oneAtATime) session.hold(work);
    return work;
  }
  await attach(container, context, (hub) =>
    hub.receivers.add({ context, receive: (session, arrival) => receive(hub, session, arrival) }),
  );
  return {};
}

export const inboundAdapter = sourceType({
  name: 'websocket:inbound-adapter',
  schema: inboundAdapterOptions,
  create: (options, context) =>
    start(options, context, async (delivery, session, arrival) => {
      if (arrival.receipt === undefined) return void (await context.intake.deliver(delivery));
      // A message that is parked in a store is safe, and acknowledged too.
      let isSafe = false;
      const acknowledge = (): void => ((isSafe = true), session.confirm?.(arrival));
      await context.intake.deliver({ ...delivery, acknowledge });
      if (!isSafe) session.refuse(Close.INTERNAL_ERROR, 'The message was not handled.', arrival);
    }),
});

/** Whether an error is about something else than the request, such as a file or another server's answer. */
function isFromElsewhere(error: unknown, sourceId: string): boolean {
  if (error instanceof ContentError) return error.endpointId !== sourceId;
  return (
    error instanceof MessagingError && error.failedMessage?.headers.http_statusCode !== undefined
  );
}

export const inboundGateway = sourceType({
  name: 'websocket:inbound-gateway',
  schema: inboundGatewayOptions,
  create(options, context) {
    const { intake, signal } = context;
    const timeout = options.replyTimeout;

    async function answer(request: Delivery, session: Session, arrival: Arrival, hub: Hub) {
      const { payload, headers, decode } = request;
      try {
        const reply = await intake.request(payload, headers, { timeout, decode, signal });
        if (session.isOpen) await session.send(hub.dialect.encode(reply));
      } catch (error) {
        if (!(error instanceof NoReplyError)) {
          session.report(error);
          // Were the session kept, the peer would take the next answer for this one.
          const [code, reason] = toldOf(isFromElsewhere(error, context.id) ? undefined : error);
          if (session.isOpen) session.refuse(code, reason, arrival);
          return;
        }
      }
      session.confirm?.(arrival);
    }

    return start(options, context, answer, { oneAtATime: true });
  },
});
