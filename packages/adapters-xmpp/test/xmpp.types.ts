import { Xmpp, type XmppConnection, type XmppPresence } from '@millrace/adapters-xmpp';
import { IntegrationFlows } from '@millrace/dsl';

const { from } = IntegrationFlows;
declare const bot: XmppConnection;
const chat = Xmpp.inboundAdapter(bot);

from(chat).transform((text, { xmpp_from }) => text.length + xmpp_from.length);
from(chat.payloadFunction((stanza) => Xmpp.child(stanza, 'x'))).transform(({ name }) => name);
from(Xmpp.presenceInboundAdapter(bot))
  .transform(({ from }): XmppPresence => ({ to: from, type: 'subscribed' }))
  .handle(Xmpp.presenceOutboundAdapter(bot));
from<{ owner: string }>('in').handle(
  Xmpp.outboundAdapter<{ owner: string }>(bot).to(({ owner }) => owner),
);

// @ts-expect-error A header that may not be mapped may be missing.
from(chat.mappedRequestHeaders('shop')).transform((_, { xmpp_from }) => xmpp_from.length);
// @ts-expect-error Text is not a presence.
from(chat).handle(Xmpp.presenceOutboundAdapter(bot));
