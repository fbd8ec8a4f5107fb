import { inboundAdapter, XmppInboundSpec } from './chat/inbound.js';
import { outboundAdapter, XmppOutboundSpec } from './chat/outbound.js';
import {
  presenceInbound,
  presenceOutbound,
  XmppPresenceInboundSpec,
  XmppPresenceOutboundSpec,
} from './presence/adapters.js';
import { type XmppConnection, xmppConnection } from './session/connection.js';
import type { XmppConnectionOptions } from './session/options.js';
import { childOf, element, textOf } from './xml/element.js';

/**
 * Chat and presence over XMPP.
 *
 * @example
 * const bot = Xmpp.connection('xmpp://bot:password@example.com/orders');
 * IntegrationFlows.from(Xmpp.inboundAdapter(bot))
 *   .transform((text) => text.toUpperCase())
 *   .handle(Xmpp.outboundAdapter(bot).to((_, headers) => headers.xmpp_from));
 */
export const Xmpp = {
  /** Describes an account. All adapters of a context that use it share one login. */
  connection: (options: string | XmppConnectionOptions): XmppConnection => xmppConnection(options),

  /** Receives messages. The payload is the body. */
  inboundAdapter: (connection: XmppConnection): XmppInboundSpec =>
    new XmppInboundSpec(inboundAdapter, { connection }),

  /** Sends text, an extension element or a complete `<message>`. Other values go as JSON. */
  outboundAdapter: <T = unknown>(connection: XmppConnection): XmppOutboundSpec<T> =>
    new XmppOutboundSpec(outboundAdapter, { connection }),

  /** Receives the presence of contacts, and requests to subscribe. */
  presenceInboundAdapter: (connection: XmppConnection): XmppPresenceInboundSpec =>
    new XmppPresenceInboundSpec(presenceInbound, { connection }),

  /** Sends this account's presence, and asks for, grants or ends subscriptions. */
  presenceOutboundAdapter: (connection: XmppConnection): XmppPresenceOutboundSpec =>
    new XmppPresenceOutboundSpec(presenceOutbound, { connection }),

  /** Makes an element. Attributes and children that are `undefined` are left out. */
  element,

  /** The first child of an element with this name and, if one is given, this namespace. */
  child: childOf,

  /** The text directly inside an element. */
  text: textOf,
};
