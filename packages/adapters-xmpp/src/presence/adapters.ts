import { HandlerSpec, handlerType, SourceSpec, sourceType } from '@millrace/core';
import { z } from 'zod';
import type { XmppHeaders } from '../chat/headers.js';
import { xmppConnectionOption } from '../session/connection.js';
import { listen } from '../session/source.js';
import {
  readPresence,
  type ReceivedPresence,
  writePresence,
  type XmppPresence,
} from './presence.js';

const presenceOptions = z.object({ connection: xmppConnectionOption });

export const presenceInbound = sourceType({
  name: 'xmpp:presence-inbound-channel-adapter',
  schema: presenceOptions,
  concurrency: 1,
  create: ({ connection }, context) =>
    listen(connection, context, 'presence', (stanza) => {
      const payload = readPresence(stanza);
      return { payload, headers: { xmpp_from: payload.from } };
    }),
});

/** Receives the presence of contacts, and requests to subscribe. */
export class XmppPresenceInboundSpec extends SourceSpec<
  ReceivedPresence,
  Pick<XmppHeaders, 'xmpp_from'>,
  z.input<typeof presenceOptions>
> {}

export const presenceOutbound = handlerType({
  name: 'xmpp:presence-outbound-channel-adapter',
  schema: presenceOptions,
  oneWay: true,
  async create({ connection }, context) {
    const role = await (await context.connect(connection.role)).get();
    const lease = await context.connect(connection);
    await lease.keep((session) => session.assume(role));
    return {
      async handle({ payload }) {
        const presence = writePresence(payload);
        const session = await lease.get();
        await (presence.attributes.to ? session.send(presence) : session.state(role, presence));
      },
    };
  },
});

/** Sends each payload as a presence. The last one without a `to` is sent again after a reconnect. */
export class XmppPresenceOutboundSpec extends HandlerSpec<
  XmppPresence,
  never,
  unknown,
  z.input<typeof presenceOptions>
> {}
