import { connect, isIP, type Socket } from 'node:net';
import { checkServerIdentity, connect as connectTls, type ConnectionOptions } from 'node:tls';
import { refusal } from '../errors.js';
import { NS } from '../namespaces.js';
import { is, type XmppElement } from '../xml/element.js';
import { type Received, StreamReader } from '../xml/reader.js';
import { quoted, toXml } from '../xml/writer.js';
import type { Account } from './options.js';

/** More than any server sends unasked during a login. */
const MAX_UNREAD = 100;

// It is the domain that must be proved, whichever host serves it.
function tlsOptions({ domain, tls }: Account): ConnectionOptions {
  return {
    ...(isIP(domain) === 0 && { servername: domain }),
    checkServerIdentity: (_, peer) => checkServerIdentity(tls?.servername ?? domain, peer),
    ...tls,
  };
}

/** A socket that carries elements. The login takes them one by one, and then the session listens. */
export class XmlStream {
  /** Resolves with the cause once the stream is beyond use. */
  readonly ended: Promise<Error>;
  #end!: (cause: Error) => void;
  #cause: Error | undefined;
  #isClosing = false;
  #socket: Socket;
  #reader: StreamReader | undefined;
  #unread: Received[] = [];
  #wake: (() => void) | undefined;
  #listener: ((received: Received) => void) | undefined;

  constructor(private readonly account: Account) {
    const { host, port, directTls } = account;
    this.ended = new Promise((resolve) => (this.#end = resolve));
    this.#socket = this.#watch(
      directTls ? connectTls({ ...tlsOptions(account), host, port }) : connect({ host, port }),
    );
  }

  /** Opens a new stream on the socket, and gives the features that the server offers on it. */
  restart(): Promise<XmppElement> {
    const { domain, maxReceiveLength } = this.account;
    this.#unread = [];
    this.#reader = new StreamReader(
      maxReceiveLength,
      (received) => this.#receive(received),
      () => this.destroy(new Error('the server ended the stream.')),
    );
    this.write(
      `<?xml version="1.0"?><stream:stream to=${quoted(domain)} version="1.0" xmlns="${NS.client}" xmlns:stream="${NS.stream}">`,
    );
    return this.#next();
  }

  /** Changes to TLS. Nothing that came in the clear is read after it. */
  secure(): Promise<XmppElement> {
    const socket = this.#socket.removeAllListeners('data');
    this.#socket = this.#watch(connectTls({ ...tlsOptions(this.account), socket }));
    return this.restart();
  }

  /** Sends an element, and gives the next one from the server. */
  ask(question: XmppElement): Promise<XmppElement> {
    this.send(question);
    return this.#next();
  }

  send(element: XmppElement): void {
    this.write(toXml(element));
  }

  write(xml: string): void {
    if (!this.#isClosing && this.#socket.writable) this.#socket.write(xml);
  }

  listen(listener: (received: Received) => void): void {
    this.#listener = listener;
    for (const received of this.#unread.splice(0)) listener(received);
  }

  /** Ends this side of the stream. The server's own end shows that it has read everything. */
  async close(): Promise<void> {
    this.write('</stream:stream>');
    this.#isClosing = true;
    await this.ended;
  }

  destroy(cause: Error): void {
    this.#end((this.#cause ??= cause));
    this.#socket.destroy();
    this.#wake?.();
  }

  async #next(): Promise<XmppElement> {
    for (;;) {
      const received = this.#unread.shift();
      if (received) return received.stanza;
      if (this.#cause) throw this.#cause;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }

  #watch(socket: Socket): Socket {
    return socket
      .setNoDelay()
      .on('error', (error) => this.destroy(error))
      .on('close', () => this.destroy(new Error('the connection was closed.')))
      .on('data', (bytes) => {
        try {
          this.#reader?.write(bytes);
        } catch (error) {
          this.destroy(error as Error);
        }
      });
  }

  #receive(received: Received): void {
    if (is(received.stanza, 'error', NS.stream))
      throw refusal(`${this.account.description} ended the stream`, received.stanza);
    if (this.#listener) return this.#listener(received);
    if (this.#unread.push(received) > MAX_UNREAD)
      throw new Error('the server sends what was not asked for.');
    this.#wake?.();
  }
}
