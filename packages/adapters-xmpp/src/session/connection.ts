import { type Connection, connectionOption, parseOptions } from '@millrace/core';
import { accountOptions, type XmppConnectionOptions } from './options.js';
import { type Role, Session } from './session.js';

/** An account on a server, as `Xmpp.connection` describes it. */
export interface XmppConnection extends Connection<Session> {
  /** What the adapters of one context have in common, from one session to the next. */
  readonly role: Connection<Role>;
}

export const xmppConnectionOption = connectionOption<XmppConnection>(
  'a connection from Xmpp.connection()',
).refine((connection) => 'role' in Object(connection), 'expected an XMPP connection');

export function xmppConnection(given: string | XmppConnectionOptions): XmppConnection {
  const options = typeof given === 'string' ? { url: given } : given;
  const account = parseOptions(accountOptions, options, 'an XMPP connection');
  const { description, reconnect } = account;
  return {
    description,
    reconnect,
    open: (link) => Session.open(account, link),
    close: (session) => session.close(),
    role: { description, open: () => ({ listeners: new Set() }), close: () => undefined },
  };
}
