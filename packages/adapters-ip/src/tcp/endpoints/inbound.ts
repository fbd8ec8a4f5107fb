import {
  type Delivery,
  NoReplyError,
  Option,
  type Source,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import type { z } from 'zod';
import { deliveryOf, inboundMapperOption } from '../../messages/content.js';
import type { Link } from '../connections/link.js';
import { attach, canStayConnected, sideOptions } from './sides.js';

export const inboundAdapterOptions = sideOptions.safeExtend({
  mapper: inboundMapperOption.optional(),
});

export const inboundGatewayOptions = sideOptions.safeExtend({
  replyTimeout: Option.timeout.optional(),
});

async function start(
  { side, mapper, clientMode = canStayConnected(side) }: z.output<typeof inboundAdapterOptions>,
  context: SourceContext,
  take: (link: Link, delivery: Delivery) => Promise<unknown> | undefined,
): Promise<Source> {
  await attach(side, clientMode, context, ({ receivers, settings }) =>
    receivers.add({
      context,
      receive: (link, payload) =>
        take(link, deliveryOf(payload, link.nextHeaders(), mapper ?? settings.mapper)),
    }),
  );
  return {};
}

export const inboundAdapter = sourceType({
  name: 'tcp:inbound-adapter',
  schema: inboundAdapterOptions,
  create(options, context) {
    return start(options, context, (link, delivery) => {
      const outcome = context.intake.deliver(delivery);
      link.stayFor(outcome);
      return outcome;
    });
  },
});

export const inboundGateway = sourceType({
  name: 'tcp:inbound-gateway',
  schema: inboundGatewayOptions,
  create(options, context) {
    const { intake } = context;
    const timeout = options.replyTimeout;

    // The answers of one turn leave together, so that the system and the callers wake less often.
    let turn: Promise<void> | undefined;
    const endOfTurn = (): Promise<void> =>
      (turn ??= new Promise((resolve) => setImmediate(() => resolve((turn = undefined)))));

    async function answer(link: Link, { payload, headers, decode }: Delivery): Promise<void> {
      try {
        const reply = await intake.request(payload, headers, { timeout, decode });
        const frame = link.encode(reply);
        await endOfTurn();
        const written = link.wire.write(frame);
        if (written) await written;
      } catch (error) {
        // TCP has no way to say "failed". Were the connection kept, the peer would take the next
        // answer for this one.
        if (!(error instanceof NoReplyError)) link.fail('tcp:error', error);
      }
    }

    return start(options, context, (link, request) => {
      // A peer that gets no answer must send its request again.
      const canAnswer = !link.isClosing && link.wire.isWritable;
      if (canAnswer) link.stayFor(answer(link, request), { isAnswer: true });
      return undefined;
    });
  },
});
