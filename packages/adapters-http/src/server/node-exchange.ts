import type { X509Certificate } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { TLSSocket } from 'node:tls';
import type { HttpHeaders } from '../entity.js';
import { type Answer, type AnswerStream, cutShort, type Incoming, tooLarge } from './exchange.js';

/** How long a refused body may go on arriving. Closing at once could cost the sender the answer. */
const LINGER = 2000;
/** A body up to this size fits the socket's buffers, so it cannot wait for a slow reader. */
const SMALL = 16 * 1024;

export const DEFAULT_IDLE_TIMEOUT = 72_000;

/** One request and its response on `node:http`. */
export class NodeExchange implements Incoming {
  readonly method: string;
  readonly headers: HttpHeaders;
  body?: Buffer;
  /** The caller sends the body only once it is asked to. */
  awaitsContinue = false;
  #discarded = false;

  constructor(
    readonly native: IncomingMessage & { body?: unknown; originalUrl?: string },
    private readonly response: ServerResponse,
    private readonly idleTimeout = DEFAULT_IDLE_TIMEOUT,
    readonly target = native.url ?? '/',
  ) {
    this.method = native.method ?? 'GET';
    this.headers = native.headers;
  }

  get url(): string {
    const { socket, headers, originalUrl, url = '/' } = this.native;
    const scheme = 'encrypted' in socket ? 'https' : 'http';
    return url.startsWith('/')
      ? `${scheme}://${headers.host ?? 'localhost'}${originalUrl ?? url}`
      : url;
  }

  get remoteAddress(): string | undefined {
    return this.native.socket.remoteAddress;
  }

  get certificate(): X509Certificate | undefined {
    const { socket } = this.native;
    return socket instanceof TLSSocket && socket.authorized
      ? socket.getPeerX509Certificate()
      : undefined;
  }

  get parsed(): unknown {
    return this.native.readableEnded ? this.native.body : undefined;
  }

  get gone(): boolean {
    return this.response.destroyed;
  }

  whenGone(listener: () => void): () => void {
    if (this.gone) listener();
    this.response.once('close', listener);
    return () => this.response.off('close', listener);
  }

  async *chunks(): AsyncGenerator<Buffer> {
    this.#begin();
    try {
      // Left open on an early end, since the answer needs the socket.
      yield* this.native.iterator({ destroyOnReturn: false });
    } catch (cause) {
      throw cutShort(cause);
    }
  }

  // By events, which cost a small request far less than an iterator.
  bytes(limit: number): Promise<Buffer> {
    const { native } = this;
    return new Promise((resolve, reject) => {
      if (native.readableEnded && !native.readableDidRead) return resolve(Buffer.alloc(0));
      this.#begin();
      const chunks: Buffer[] = [];
      let size = 0;
      native.on('data', (chunk: Buffer) => {
        if ((size += chunk.length) <= limit) chunks.push(chunk);
        else if (size - chunk.length <= limit) reject(tooLarge(limit));
      });
      native.on('end', () => resolve((chunks.length === 1 && chunks[0]) || Buffer.concat(chunks)));
      native.on('error', (cause) => reject(cutShort(cause)));
    });
  }

  /** Sends the answer. If that fails the connection is cut, so that it cannot pass for complete. */
  readonly send = ({ status, headers, body, stream }: Answer): void => {
    const { response } = this;
    if (this.gone || response.headersSent) return stream?.cancel();
    if (!this.native.complete) response.once('finish', () => this.#discard());
    const length = body === undefined ? 0 : Buffer.byteLength(body);
    if (!stream && status !== 204 && status !== 304) headers['content-length'] = String(length);
    // A streamed answer may be what reads the body.
    if (stream) this.#invite();
    response.writeHead(status, headers);
    if (stream) return void this.#pour(stream).catch(() => response.destroy());
    if (length > SMALL) response.setTimeout(this.idleTimeout);
    response.end(body);
  };

  #begin(): void {
    if (this.#discarded || this.native.readableDidRead)
      throw new Error('The body of a request can be read once, and only before it is answered.');
    if (this.native.destroyed) throw cutShort();
    this.#invite();
  }

  #invite(): void {
    if (this.awaitsContinue) this.response.writeContinue();
    this.awaitsContinue = false;
  }

  async #pour(stream: AnswerStream): Promise<void> {
    const { response } = this;
    let wake: (() => void) | undefined;
    response.on('drain', () => wake?.());
    response.on('close', () => (stream.cancel(), wake?.()));
    response.flushHeaders();
    if (this.method === 'HEAD') stream.cancel();
    for await (const chunk of stream.chunks) {
      if (this.gone) return;
      if (response.write(chunk)) continue;
      // A source may be quiet for as long as it likes, but a reader may not stall.
      const stalled = setTimeout(() => response.destroy(), this.idleTimeout);
      await new Promise<void>((resolve) => (wake = resolve));
      clearTimeout(stalled);
    }
    response.setTimeout(this.idleTimeout).end();
  }

  #discard(): void {
    const { native } = this;
    this.#discarded = true;
    if (native.complete) return;
    const timer = setTimeout(() => native.complete || native.destroy(), LINGER).unref();
    native.resume().once('close', () => clearTimeout(timer));
  }
}
