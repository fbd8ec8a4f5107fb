import { accountOf } from '../address.js';
import { NS } from '../namespaces.js';
import { childOf, element, type XmppElement } from '../xml/element.js';
import type { Account } from './options.js';

/** The stanza that returns another to its sender. */
export function bounce(
  { name, attributes: { from, id } }: XmppElement,
  type: 'cancel' | 'wait',
  condition: string,
): XmppElement {
  const error = element('error', { type }, element(condition, { xmlns: NS.stanzaErrors }));
  return element(name, { to: from, id, type: 'error' }, error);
}

/** Every query must be answered, or its sender waits in vain. */
export function answerToQuery(query: XmppElement, jid: string): XmppElement {
  const { from, id } = query.attributes;
  const isRosterPush = from === accountOf(jid) && childOf(query, 'query', NS.roster) !== undefined;
  return isRosterPush || childOf(query, 'ping', NS.ping)
    ? element('iq', { to: from, id, type: 'result' })
    : bounce(query, 'cancel', 'service-unavailable');
}

/** The answer to a request to see this account's presence, unless it is left to a flow. */
export function answerToPresence(
  { attributes: { from, type } }: XmppElement,
  mode: Account['subscriptionMode'],
): XmppElement | undefined {
  if (type !== 'subscribe' || mode === 'manual' || mode === null) return undefined;
  return element('presence', {
    to: from,
    type: mode === 'accept_all' ? 'subscribed' : 'unsubscribed',
  });
}
