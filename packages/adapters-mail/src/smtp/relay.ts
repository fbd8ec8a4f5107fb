import { connect, type Socket } from 'node:net';
import {
  type Connection,
  ConnectionError,
  type ConnectionLink,
  describeError,
} from '@millrace/core';
import {
  createTransport,
  type NodemailerError,
  type SendMailOptions,
  type SMTPPoolOptions,
} from 'nodemailer';
import { type Account, loginRefusal, NO_STARTTLS, tokenOf } from '../account.js';
import { MailRejectedError, type Rejection } from '../errors.js';

type Dialled = (error: Error | null, options?: { connection: Socket }) => void;

const DEFAULT_CONNECTIONS = 5;

const rejectionsIn = (errors: readonly NodemailerError[]): Rejection[] =>
  errors.map(({ recipient = '', response = '' }) => ({ recipient, response }));

/** An SMTP server, and a pool of connections to it. */
export class Relay {
  readonly #sockets = new Set<Socket>();
  readonly #transport;
  #sending = 0;

  constructor(
    private readonly account: Account,
    private readonly link: ConnectionLink,
  ) {
    const { host, port, tls, isSecure, startTls, timeout, username } = account;
    this.#transport = createTransport({
      pool: true,
      host,
      port,
      tls,
      secure: isSecure,
      requireTLS: startTls,
      ignoreTLS: !startTls,
      auth: username ? this.#login() : undefined,
      forceAuth: username !== '',
      maxConnections: account.maxConnections ?? DEFAULT_CONNECTIONS,
      // Whether a mail is sent again is for the flow's advice to say.
      maxRequeues: 0,
      connectionTimeout: timeout,
      greetingTimeout: timeout,
      socketTimeout: timeout,
      disableFileAccess: true,
      disableUrlAccess: true,
      getSocket: (_: unknown, done: Dialled) => this.#dial(done),
    });
  }

  async verify(): Promise<void> {
    try {
      await this.#transport.verify();
    } catch (cause) {
      this.close();
      throw new Error(this.#explain(cause), { cause });
    }
  }

  /** Resolves once the server has taken the mail for all its recipients. */
  async send(mail: SendMailOptions, recipients: readonly string[]): Promise<void> {
    this.#sending++;
    const { accepted, rejectedErrors = [] } = await this.#transport
      .sendMail(mail)
      .finally(() => this.#sending--)
      .catch((cause: unknown) =>
        Promise.reject(this.#failure(cause as NodemailerError, recipients)),
      );
    if (rejectedErrors.length > 0)
      throw new MailRejectedError(accepted, rejectionsIn(rejectedErrors));
  }

  close(): void {
    this.#transport.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  #failure(cause: NodemailerError, recipients: readonly string[]): Error {
    const { code, rejectedErrors, responseCode, response = `552 ${cause.message}` } = cause;
    // 421 and 530 are about the connection and the login, whichever command they answer.
    const isAboutMail =
      (code === 'EENVELOPE' || code === 'EMESSAGE') && responseCode !== 421 && responseCode !== 530;
    if (isAboutMail) {
      const rejected = recipients.map((recipient) => ({ recipient, response }));
      return new MailRejectedError([], rejectedErrors ? rejectionsIn(rejectedErrors) : rejected);
    }
    const reason = this.#explain(cause);
    // Closing the pool would cut off mails that are doing well on its other connections.
    if (this.#sending === 0) this.link.lost(reason);
    return new ConnectionError(
      `${this.account.description} has not confirmed the mail: ${reason}`,
      { cause },
    );
  }

  #explain(cause: unknown): string {
    const { code, command, response } = Object(cause) as NodemailerError;
    if (code === 'EAUTH' && response) return loginRefusal(this.account, response);
    return command === 'STARTTLS' && response ? NO_STARTTLS : describeError(cause);
  }

  #login(): SMTPPoolOptions['auth'] {
    const { username: user, password: pass, accessToken } = this.account;
    if (accessToken === undefined) return { user, pass };
    return {
      type: 'OAuth2',
      user,
      // The token is passed on as expired, so that the next login asks again.
      provisionCallback: (_user, _renew, done) =>
        void tokenOf(this.account, this.link.clock).then((token) => done(null, token, 1), done),
    };
  }

  /** The pool's own sockets could not be closed while they are busy. */
  #dial(done: Dialled): void {
    const { host, port, timeout } = this.account;
    const socket = connect({ host, port, timeout, noDelay: true });
    const giveUp = (): void => void socket.destroy(new Error(`it was silent for ${timeout} ms.`));
    this.#sockets.add(socket);
    socket.on('close', () => this.#sockets.delete(socket));
    socket.once('timeout', giveUp).once('error', done);
    socket.once('connect', () => {
      socket.setTimeout(0).off('timeout', giveUp).off('error', done);
      done(null, { connection: socket });
    });
  }
}

const connections = new WeakMap<Account, Connection<Relay>>();

/** All the adapters of an account share its pool. */
export function smtpConnection(account: Account): Connection<Relay> {
  const connection = connections.get(account) ?? {
    description: account.description,
    reconnect: account.reconnect,
    async open(link) {
      const relay = new Relay(account, link);
      await relay.verify();
      return relay;
    },
    close: (relay) => relay.close(),
  };
  connections.set(account, connection);
  return connection;
}
