import {
  childOf,
  element,
  elementsOf,
  isExtension,
  textOf,
  type XmppElement,
} from '../xml/element.js';
import { toXml } from '../xml/writer.js';

/** What the running sources need the server to send. */
export interface Needs {
  readonly messages: boolean;
  readonly presence: boolean;
}

const UNAVAILABLE = element('presence', { type: 'unavailable' });

/**
 * Works out the presence of a session, which also decides what the server sends to it. Without a
 * chat source its priority is negative, so that messages stay on the server.
 */
export class Availability {
  #announced = toXml(UNAVAILABLE);
  #served: Needs = { messages: false, presence: false };

  /** The stanzas that bring the server up to date, if it is not. */
  changes(needs: Needs, stated: XmppElement | undefined): XmppElement[] {
    const presence = presenceFor(needs, stated);
    const [before, now] = [this.#announced, toXml(presence)];
    const isOnline = presence.attributes.type === undefined;
    const priority = Number(textOf(childOf(presence, 'priority')) ?? 0);
    const served = {
      messages: isOnline && needs.messages && priority >= 0,
      presence: isOnline && needs.presence,
    };
    const needsMore =
      (served.messages && !this.#served.messages) || (served.presence && !this.#served.presence);
    this.#announced = now;
    this.#served = served;
    // Stored messages and the presence of contacts are sent only to a session that comes online.
    if (needsMore && before !== toXml(UNAVAILABLE)) return [UNAVAILABLE, presence];
    return now === before ? [] : [presence];
  }
}

function presenceFor({ messages, presence }: Needs, given: XmppElement | undefined): XmppElement {
  if (!given && !messages && !presence) return UNAVAILABLE;
  const stated = given ?? element('presence');
  if (messages || stated.attributes.type !== undefined) return stated;
  const rest = elementsOf(stated).filter(
    (child) => child.name !== 'priority' || isExtension(child),
  );
  return element('presence', stated.attributes, ...rest, element('priority', {}, '-1'));
}
