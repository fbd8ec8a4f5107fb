import { randomUUID } from 'node:crypto';
import {
  ConnectionError,
  type ConnectionLink,
  describeError,
  LimitExceededError,
  type Timer,
} from '@millrace/core';
import { accountOf } from '../address.js';
import { refusal } from '../errors.js';
import { NS } from '../namespaces.js';
import { childOf, element, type XmppElement } from '../xml/element.js';
import type { Received } from '../xml/reader.js';
import { toXml } from '../xml/writer.js';
import { Acknowledgements } from './acknowledgements.js';
import { answerToPresence, answerToQuery } from './answers.js';
import { Availability } from './availability.js';
import { Inbox, type Listener } from './inbox.js';
import { logIn } from './login.js';
import type { Account } from './options.js';
import { XmlStream } from './stream.js';

/** How long a server has to end its side of the stream. */
const FAREWELL = 2000;

/** What a context does with an account. A new session takes it all on at once, so no source misses a stanza. */
export interface Role {
  readonly listeners: Set<Listener>;
  /** What a flow has last said of the account. */
  presence?: XmppElement;
}

/** The wait for a confirmation or an answer. */
interface Exchange {
  readonly settle: (error?: Error) => void;
  readonly ended: Promise<Error | undefined>;
}

/** One login, from its start to its loss. */
export class Session {
  readonly #availability = new Availability();
  readonly #inbox: Inbox;
  /** By the id of the stanza. */
  readonly #pending = new Map<string, Exchange>();
  #role: Role = { listeners: new Set() };
  #acknowledgements: Acknowledgements | undefined;
  #heartbeat: Timer | undefined;
  #loss: ConnectionError | undefined;

  private constructor(
    readonly jid: string,
    private readonly stream: XmlStream,
    private readonly account: Account,
    private readonly link: ConnectionLink,
  ) {
    this.#inbox = new Inbox({
      description: account.description,
      maxBuffered: account.maxBuffered,
      logger: link.logger,
      listeners: (kind) => this.#listenersTo(kind),
      post: (stanza) => this.#post(stanza),
    });
    stream.listen((received) => this.#read(received));
    void stream.ended.then((cause) => this.#end(cause));
  }

  static async open(account: Account, link: ConnectionLink): Promise<Session> {
    const stream = new XmlStream(account);
    const timer = link.clock.schedule(account.timeout, () =>
      stream.destroy(new Error(`the login took more than ${account.timeout} ms (timeout).`)),
    );
    try {
      const { jid, canAcknowledge } = await logIn(stream, account);
      const session = new Session(jid, stream, account, link);
      if (canAcknowledge) await session.#negotiateAcknowledgements();
      // Only a session that has asked for the roster hears how its subscriptions fare.
      if (account.subscriptionMode !== null) await session.#query('query', NS.roster);
      session.#beat();
      return session;
    } catch (error) {
      stream.destroy(error as Error);
      throw error;
    } finally {
      timer.cancel();
    }
  }

  /** Resolves once the server has taken a stanza on, and rejects if it comes back before that. */
  async send(stanza: XmppElement): Promise<void> {
    const { id = randomUUID() } = stanza.attributes;
    const xml = this.#limited({ ...stanza, attributes: { ...stanza.attributes, id } });
    // An error names its stanza by the id alone, so two with one id cannot be under way together.
    for (let twin; (twin = this.#pending.get(id));) await twin.ended;
    await this.#exchange(id, (settle) => {
      this.stream.write(xml);
      if (this.#acknowledgements) this.#acknowledgements.sent(settle);
      // A server works in order, so its answer to a later ping says that it has dealt with this.
      else this.#query('ping', NS.ping).then(() => settle(), settle);
    });
  }

  /** Says what the account's presence is, from now on. */
  async state(role: Role, presence: XmppElement): Promise<void> {
    this.#limited(presence);
    role.presence = presence;
    this.assume(role);
    await this.#query('ping', NS.ping);
  }

  /** Call it again whenever the role has changed. */
  assume(role: Role): void {
    this.#role = role;
    this.#inbox.offerAgain();
    const messages = this.#listenersTo('message').length > 0;
    const presence = this.#listenersTo('presence').length > 0;
    const changes = this.#availability.changes({ messages, presence }, role.presence);
    for (const stanza of changes) this.#post(stanza);
  }

  async close(): Promise<void> {
    const { stream, link } = this;
    const timer = link.clock.schedule(FAREWELL, () => stream.destroy(new Error('it was closed.')));
    await stream.close();
    timer.cancel();
  }

  #listenersTo(kind: Listener['kind']): Listener[] {
    return this.#loss ? [] : [...this.#role.listeners].filter((listener) => listener.kind === kind);
  }

  #limited(stanza: XmppElement): string {
    const { maxSendBytes } = this.account;
    const xml = toXml(stanza);
    const size = Buffer.byteLength(xml);
    if (size <= maxSendBytes) return xml;
    throw new LimitExceededError(
      `The stanza has ${size} bytes, and the limit is ${maxSendBytes} (maxSendBytes).`,
    );
  }

  /** Sends a stanza that nobody waits for. */
  #post(stanza: XmppElement): void {
    const xml = toXml(stanza);
    // An answer repeats the id of its cause, which a sender could make long enough to end the stream.
    const isAnswer = ['error', 'result'].includes(stanza.attributes.type ?? '');
    if (isAnswer && Buffer.byteLength(xml) > this.account.maxSendBytes) return;
    this.stream.write(xml);
    this.#acknowledgements?.sent();
  }

  /** Asks the server something, and waits for any answer: a refusal is a sign of life too. */
  #query(name: string, xmlns: string): Promise<void> {
    const id = randomUUID();
    const to = name === 'ping' ? this.account.domain : undefined;
    const query = element('iq', { type: 'get', id, to }, element(name, { xmlns }));
    return this.#exchange(id, () => this.#post(query));
  }

  async #exchange(id: string, begin: (settle: Exchange['settle']) => void): Promise<void> {
    if (this.#loss) throw this.#loss;
    const { timeout } = this.account;
    let settle!: Exchange['settle'];
    const outcome = new Promise<Error | undefined>((resolve) => (settle = resolve));
    const timer = this.link.clock.schedule(timeout, () =>
      this.stream.destroy(new Error(`the server did not answer within ${timeout} ms (timeout).`)),
    );
    const ended = outcome.finally(() => {
      timer.cancel();
      this.#pending.delete(id);
    });
    this.#pending.set(id, { settle, ended });
    begin(settle);
    const error = await ended;
    if (error) throw error;
  }

  async #negotiateAcknowledgements(): Promise<void> {
    this.#acknowledgements = new Acknowledgements(this.stream);
    await this.#exchange(NS.management, () =>
      this.stream.send(element('enable', { xmlns: NS.management })),
    );
  }

  #beat(): void {
    if (this.#loss) return;
    this.#heartbeat = this.link.clock.schedule(this.account.heartbeat, () => {
      this.#query('ping', NS.ping).then(
        () => this.#beat(),
        () => undefined,
      );
    });
  }

  #read({ stanza: written, flaw }: Received): void {
    // A stanza without a sender comes from the server, on behalf of the account.
    const { xmlns, type, id = '', from = accountOf(this.jid) } = written.attributes;
    const stanza = { ...written, attributes: { ...written.attributes, from } };
    if (xmlns === NS.management) {
      if (stanza.name === 'failed') this.#acknowledgements = undefined;
      this.#acknowledgements?.read(stanza);
      return this.#pending.get(NS.management)?.settle();
    }
    if (xmlns !== NS.client || !['message', 'presence', 'iq'].includes(stanza.name)) return;
    const acknowledge = this.#acknowledgements?.received() ?? (() => undefined);
    const settle = this.#pending.get(id)?.settle;

    if (stanza.name === 'iq') {
      if (type === 'get' || type === 'set') this.#post(answerToQuery(stanza, this.jid));
      else settle?.();
      return acknowledge();
    }
    if (type === 'error') {
      const what = `The ${stanza.name} to ${from} was refused`;
      const error = refusal(what, childOf(stanza, 'error'));
      if (settle) return (settle(error), acknowledge());
      this.link.logger.warn({}, error.message);
    }
    if (stanza.name === 'message') return this.#inbox.add({ stanza, flaw }, acknowledge);

    // A new session is told the presence of its contacts anew, so none needs to be kept.
    const answer = answerToPresence(stanza, this.account.subscriptionMode);
    if (answer) this.#post(answer);
    acknowledge();
    if (from !== this.jid) this.#inbox.add({ stanza, flaw }, () => undefined);
  }

  #end(cause: Error): void {
    const reason = `Lost ${this.account.description}: ${describeError(cause)}`;
    this.#loss = new ConnectionError(reason, { cause });
    this.#heartbeat?.cancel();
    this.#inbox.close();
    for (const { settle } of this.#pending.values()) settle(this.#loss);
    this.link.lost(cause);
  }
}
