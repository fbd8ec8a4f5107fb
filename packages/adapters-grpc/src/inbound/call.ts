import { X509Certificate } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Metadata, type ServerDuplexStream, status as codes } from '@grpc/grpc-js';
import { GrpcStatusError } from '../errors.js';
import { fromMetadata, type GrpcMetadata } from '../metadata.js';
import { Inbox, unlessAborted } from '../streams.js';

/** Who makes a call, as `authenticate` sees it. */
export interface GrpcCaller {
  readonly metadata: GrpcMetadata;
  /** The address and port. */
  readonly peer: string;
  /** The caller's TLS certificate, if it sent one that the server trusts. */
  readonly certificate: X509Certificate | undefined;
}

/** Clients commonly refuse trailers above 8 KiB, and a character may take 12 bytes there. */
const MAX_DETAILS = 400;

/** A call that is being served. On the wire all four kinds are a stream of bytes each way. */
export class ServerCall implements GrpcCaller {
  readonly metadata: GrpcMetadata;
  readonly peer: string;
  /** The one request, once it is read, for the next version of a flow that was replaced meanwhile. */
  #request: Buffer | undefined;
  #inbox: Inbox | undefined;
  readonly #ending = new AbortController();

  constructor(
    private readonly stream: ServerDuplexStream<Buffer, Buffer>,
    private readonly stallTimeout: number,
  ) {
    this.metadata = fromMetadata(stream.metadata);
    this.peer = stream.getPeer();
    stream.once('cancelled', () => this.#abort());
  }

  /** Aborts when the call is over: answered, cancelled, cut off or past its deadline. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  get certificate(): X509Certificate | undefined {
    const raw = this.stream.getAuthContext().sslPeerCertificate?.raw;
    return raw && new X509Certificate(raw);
  }

  /** In milliseconds. `Infinity` if the caller set no deadline. */
  get timeLeft(): number {
    return Number(this.stream.getDeadline()) - Date.now();
  }

  /** The next of a stream of requests, or `undefined` once the caller has sent them all. */
  async next(): Promise<Buffer | undefined> {
    const message = await this.#read();
    if (message) return message;
    // The stream of a connection that breaks ends first, and is cancelled a moment later.
    await nextTurn();
    this.signal.throwIfAborted();
    return undefined;
  }

  async only(): Promise<Buffer> {
    if (this.#request) return this.#request;
    const request = await this.#read();
    if (request && !(await this.#read())) return (this.#request = request);
    throw new GrpcStatusError('UNIMPLEMENTED', 'The method takes exactly one request.');
  }

  begin(metadata: Metadata): void {
    this.stream.sendMetadata(metadata);
  }

  /** Resolves once the connection has taken the message, which a slow caller delays. */
  send(message: Buffer): Promise<void> {
    const written = new Promise<void>((resolve) => this.stream.write(message, () => resolve()));
    return this.#watched(unlessAborted(written, this.signal), 'read');
  }

  succeed(): void {
    if (!this.signal.aborted) this.stream.end();
  }

  fail({ status, reason }: Pick<GrpcStatusError, 'status' | 'reason'>, metadata?: Metadata): void {
    if (this.signal.aborted) return;
    // Half a character, as cutting may leave, would make the library throw.
    const details = reason.slice(0, MAX_DETAILS).replace(/\p{Surrogate}/gu, '\ufffd');
    this.stream.emit('error', { code: codes[status], details, metadata });
    this.#abort();
  }

  #read(): Promise<Buffer | undefined> {
    this.#inbox ??= new Inbox(this.stream, this.signal);
    return this.#watched(this.#inbox.next(), 'sent');
  }

  async #watched<T>(wait: Promise<T>, verb: 'sent' | 'read'): Promise<T> {
    const reason = `The caller has ${verb} nothing for ${this.stallTimeout} ms.`;
    const timer = setTimeout(
      () => this.fail({ status: 'DEADLINE_EXCEEDED', reason }),
      this.stallTimeout,
    );
    try {
      return await wait;
    } finally {
      clearTimeout(timer);
    }
  }

  #abort(): void {
    this.#ending.abort(
      new GrpcStatusError('CANCELLED', 'The call is over, and the caller has gone.'),
    );
  }
}
