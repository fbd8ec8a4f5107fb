import {
  type Client,
  type ClientDuplexStream,
  type Metadata,
  status as codes,
  type StatusObject,
} from '@grpc/grpc-js';
import { ConnectionError } from '@millrace/core';
import { GrpcResponseError, type GrpcStatus } from '../errors.js';
import { fromMetadata, type GrpcMetadata } from '../metadata.js';
import { fromTrailers } from '../remote-errors.js';
import { ignore, Inbox, pump, unlessAborted, type Values } from '../streams.js';

const unchanged = (bytes: Buffer): Buffer => bytes;

/**
 * Node ends a stream before it cancels it, so a server would take half a stream of requests for all
 * of it. This is sent first. It is no message of any type, so the server's read fails.
 */
const SPOILER = Buffer.from([0xff]);
/** How long the server has to answer that, in real time. */
const SPOILER_WAIT = 1000;

/** A time as the protocol writes it, in at most eight digits. */
function timeoutText(millis: number): string {
  if (millis < 1e8) return `${Math.ceil(millis)}m`;
  return `${Math.min(Math.ceil(millis / 60_000), 99_999_999)}M`;
}

/** A call that is being made. On the wire all four kinds are a stream of bytes each way. */
export class ClientCall {
  /** What the server has sent so far, before its messages and with its status. */
  metadata: GrpcMetadata = {};
  /** Resolves once the server has begun to answer. It rejects if the call fails before that. */
  readonly begun: Promise<void>;
  readonly #stream: ClientDuplexStream<Buffer, Buffer>;
  readonly #inbox: Inbox;
  readonly #givenUp = new AbortController();
  readonly #over = new AbortController();
  #failure: Error | undefined;
  #isUploading = false;

  /** `timeLeft` is only told to the server. It is for the caller to give up when it has passed. */
  constructor(
    client: Client,
    private readonly path: string,
    metadata: Metadata,
    timeLeft: number,
  ) {
    if (timeLeft !== Infinity) metadata.set('grpc-timeout', timeoutText(timeLeft));
    const stream = client.makeBidiStreamRequest(path, unchanged, unchanged, metadata);
    this.#stream = stream.on('error', ignore);
    this.#inbox = new Inbox(stream, this.#givenUp.signal);
    const begun = new Promise<void>((resolve, reject) => {
      stream.once('metadata', (received: Metadata) => {
        this.metadata = fromMetadata(received);
        resolve();
      });
      stream.once('status', (status: StatusObject) => {
        this.#ended(status);
        if (this.#failure) reject(this.#failure);
        else resolve();
      });
    });
    this.begun = unlessAborted(begun, this.#givenUp.signal);
    this.begun.catch(ignore);
  }

  /** Aborts when the call has its status, or is given up. */
  get over(): AbortSignal {
    return this.#over.signal;
  }

  sendOnly(request: Buffer): void {
    this.#stream.end(request);
  }

  /** Sends as fast as the server reads. If the values fail, so does the call. */
  sendAll(values: Values, write: (value: unknown) => Buffer): void {
    const send = (value: unknown): Promise<void> => {
      const bytes = write(value);
      const written = new Promise<void>((resolve) => this.#stream.write(bytes, () => resolve()));
      return unlessAborted(written, this.over);
    };
    this.#isUploading = true;
    pump(values, this.over, send).then(
      () => {
        if (this.over.aborted) return;
        this.#isUploading = false;
        this.#stream.end();
      },
      (error: unknown) => this.giveUp(error),
    );
  }

  /** The next response, or `undefined` once the call has succeeded. */
  async next(): Promise<Buffer | undefined> {
    const message = await this.#inbox.next();
    if (!message && this.#failure) throw this.#failure;
    return message;
  }

  /** Cancels the call, unless it is over. Whoever waits for it gets `reason`. */
  giveUp(reason: unknown): void {
    if (this.over.aborted) return;
    this.#givenUp.abort(reason);
    this.#over.abort(reason);
    if (!this.#isUploading) return this.#stream.cancel();
    this.#stream.write(SPOILER);
    const timer = setTimeout(() => this.#stream.cancel(), SPOILER_WAIT);
    this.#stream.once('status', () => clearTimeout(timer));
  }

  #ended({ code, details, metadata }: StatusObject): void {
    const trailers = fromMetadata(metadata);
    this.metadata = { ...this.metadata, ...trailers };
    if (code !== codes.OK) {
      const status = (codes[code] ?? 'UNKNOWN') as GrpcStatus;
      const remote = fromTrailers(trailers);
      this.#failure = new GrpcResponseError(this.path, { status, details, trailers, remote });
    } else if (this.#isUploading) {
      const reason = `The server ended the call to ${this.path} before all requests were sent.`;
      this.#failure = new ConnectionError(reason);
    }
    this.#over.abort(this.#failure);
  }
}
