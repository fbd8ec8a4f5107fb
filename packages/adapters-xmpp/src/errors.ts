import { MessagingError } from '@millrace/core';
import { childOf, elementsOf, textOf, type XmppElement } from './xml/element.js';

/** The server or a recipient refused something. */
export class XmppError extends MessagingError {
  static override readonly code = 'XMPP_REFUSED';

  constructor(
    reason: string,
    /** The protocol's name for the cause, such as `service-unavailable` or `not-authorized`. */
    readonly condition: string,
    permanent = false,
  ) {
    super(reason, { permanent });
  }
}

/** Reads the error of a stream, a login or a stanza, which all have the same shape. */
export function refusal(what: string, error: XmppElement | undefined): XmppError {
  const condition =
    elementsOf(error).find(({ name }) => name !== 'text')?.name ?? 'undefined-condition';
  const text = textOf(childOf(error, 'text'))?.slice(0, 200);
  // These ask for another stanza or other rights. A `cancel` may only mean that someone is offline.
  const permanent = ['modify', 'auth'].includes(error?.attributes.type ?? '');
  return new XmppError(`${what}: ${condition}${text ? ` (${text})` : ''}.`, condition, permanent);
}
