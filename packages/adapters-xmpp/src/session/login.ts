import { refusal } from '../errors.js';
import { NS } from '../namespaces.js';
import {
  childOf,
  element,
  elementsOf,
  field,
  is,
  textOf,
  type XmppElement,
} from '../xml/element.js';
import type { Account } from './options.js';
import { scram } from './scram.js';
import type { XmlStream } from './stream.js';

/** What a login has agreed on. */
export interface Login {
  /** The full address that the server has given this session. */
  readonly jid: string;
  /** Whether the server offers stream management (XEP-0198). */
  readonly canAcknowledge: boolean;
}

async function startTls(stream: XmlStream, features: XmppElement): Promise<XmppElement> {
  const isAgreed =
    childOf(features, 'starttls', NS.tls) &&
    is(await stream.ask(element('starttls', { xmlns: NS.tls })), 'proceed', NS.tls);
  if (!isAgreed) throw new Error('the server offers no TLS. To do without, set startTls: false.');
  return stream.secure();
}

async function authenticate(
  stream: XmlStream,
  features: XmppElement,
  account: Account,
): Promise<void> {
  const { description, username, password, startTls, directTls } = account;
  const known = ['SCRAM-SHA-256', 'SCRAM-SHA-1', ...(startTls || directTls ? ['PLAIN'] : [])];
  const offered = elementsOf(childOf(features, 'mechanisms', NS.sasl)).map(textOf);
  const mechanism = known.find((name) => offered.includes(name));
  if (!mechanism) {
    const offer = offered.join(', ') || 'no way';
    throw new Error(
      `the server offers ${offer} to log in, and one of ${known.join(', ')} is needed.`,
    );
  }

  let answer: XmppElement | undefined;
  async function exchange(message: string): Promise<string> {
    const data = Buffer.from(message).toString('base64');
    answer = await stream.ask(
      answer
        ? element('response', { xmlns: NS.sasl }, data)
        : element('auth', { xmlns: NS.sasl, mechanism }, data),
    );
    if (answer.name === 'failure')
      throw refusal(`${description} refused the login of '${username}'`, answer);
    return Buffer.from(textOf(answer) ?? '', 'base64').toString();
  }

  if (mechanism === 'PLAIN') await exchange(`\0${username}\0${password}`);
  else await scram(mechanism === 'SCRAM-SHA-1' ? 'sha1' : 'sha256', account, exchange);
  // Some servers send their proof as one more challenge.
  if (answer?.name === 'challenge') await exchange('');
  if (answer?.name !== 'success') throw new Error('the server did not conclude the login.');
}

async function bind(stream: XmlStream, { description, resource }: Account): Promise<string> {
  const request = element('bind', { xmlns: NS.bind }, field('resource', resource));
  const answer = await stream.ask(element('iq', { type: 'set', id: 'bind' }, request));
  const jid = textOf(childOf(childOf(answer, 'bind', NS.bind), 'jid'));
  if (!jid) throw refusal(`${description} refused the resource`, childOf(answer, 'error'));
  return jid;
}

/** Takes a new stream through TLS, the login and the choice of a resource (RFC 6120). */
export async function logIn(stream: XmlStream, account: Account): Promise<Login> {
  let features = await stream.restart();
  if (account.startTls && !account.directTls) features = await startTls(stream, features);
  await authenticate(stream, features, account);
  features = await stream.restart();
  const jid = await bind(stream, account);
  return { jid, canAcknowledge: childOf(features, 'sm', NS.management) !== undefined };
}
