import {
  ContentError,
  describeError,
  type HeadersInit,
  type Identity,
  LimitExceededError,
  type Message,
  MessagingError,
  redact,
  type SourceContext,
  WaitingRoom,
} from '@millrace/core';
import { GrpcStatusError } from '../errors.js';
import { GrpcHeaderMapper, toMetadata } from '../metadata.js';
import type { Carried } from '../methods/method.js';
import { byDefault } from '../methods/option.js';
import { toTrailers } from '../remote-errors.js';
import { isValues, pump, readOnce } from '../streams.js';
import type { ServerCall } from './call.js';
import type { InboundOptions } from './options.js';
import { failureOf, refusalOf } from './refusals.js';
import type { Route } from './routes.js';

/** As a message of any type, this has all its fields unset. */
const EMPTY = Buffer.alloc(0);

/** What a call brings. A stream of requests is complete only once the flow has read it to its end. */
interface Request extends Carried {
  isComplete: boolean;
}

/** Takes the calls of a method into one version of a flow, and says how they went. */
export class InboundEndpoint implements Route {
  readonly flowId: string;
  readonly path: string;
  readonly #requestHeaders: GrpcHeaderMapper;
  readonly #replyHeaders: GrpcHeaderMapper;
  readonly #waitingRoom: WaitingRoom;

  constructor(
    private readonly options: InboundOptions,
    private readonly context: SourceContext,
    private readonly maxMessageBytes: number,
    private readonly isGateway: boolean,
  ) {
    const { method, mappedRequestHeaders = byDefault(method), mappedReplyHeaders = [] } = options;
    this.flowId = context.flowId;
    this.path = method.path;
    this.#requestHeaders = new GrpcHeaderMapper(mappedRequestHeaders, method.isFlow);
    this.#replyHeaders = new GrpcHeaderMapper(mappedReplyHeaders, method.isFlow);
    this.#waitingRoom = new WaitingRoom(context);
  }

  get state(): Route['state'] {
    const { signal, live } = this.context.intake;
    return signal.aborted ? 'stopped' : live ? 'live' : 'starting';
  }

  async serve(call: ServerCall): Promise<boolean> {
    const { authenticate, requestTimeout } = this.options;
    try {
      const identity = (await authenticate?.(call)) ?? undefined;
      if (authenticate && !identity)
        throw new GrpcStatusError('UNAUTHENTICATED', 'The caller is not known.');
      const deadline = this.context.clock.now() + requestTimeout;
      const whenRoom = <T>(enter: () => Promise<T>) => this.#whenRoom(call.signal, deadline, enter);
      // The request stays with the caller until there is room, which others may take meanwhile.
      const request = await whenRoom(() => this.#receive(call));
      if (request && (await whenRoom(() => this.#handle(call, request, identity)))) return true;
      if (this.state === 'stopped' && !call.signal.aborted) return false;
      call.fail({ status: 'UNAVAILABLE', reason: 'The endpoint has no room for the call now.' });
    } catch (error) {
      this.#failed(error, call);
    }
    return true;
  }

  async #receive(call: ServerCall): Promise<Request> {
    const { request: side } = this.options.method;
    const read = (bytes: Buffer): Carried => {
      try {
        const carried = side.read(bytes);
        if (carried.payload === undefined) throw new ContentError('The request has no payload.');
        return carried;
      } catch (cause) {
        throw new GrpcStatusError('INVALID_ARGUMENT', describeError(cause), { cause });
      }
    };
    if (!side.isStream) return { ...read(await call.only()), isComplete: true };
    async function* values(): AsyncGenerator {
      for (let bytes; (bytes = await call.next());) yield read(bytes).payload;
      request.isComplete = true;
    }
    const request = { payload: readOnce('A stream of requests', values()), isComplete: false };
    return request;
  }

  async #handle(call: ServerCall, request: Request, identity: Identity | undefined): Promise<true> {
    const { context } = this;
    const { method, replyTimeout: timeout } = this.options;
    const asCaller = <T>(work: () => T): T => (identity ? context.runAs(identity, work) : work());
    const headers = this.#headersOf(call, request, identity);
    if (this.isGateway) {
      const { signal } = call;
      const reply = await asCaller(() =>
        context.intake.request(request.payload, headers, { timeout, signal }),
      );
      await this.#answer(call, reply);
    } else {
      await asCaller(() => context.intake.emit(request.payload, headers));
      if (!request.isComplete)
        throw new MessagingError('The flow ended without reading all of the stream of requests.');
      if (!method.response.isStream) await call.send(EMPTY);
    }
    call.succeed();
    return true;
  }

  #headersOf(call: ServerCall, { beside }: Request, identity: Identity | undefined): HeadersInit {
    const { timeLeft } = call;
    return {
      ...this.#requestHeaders.receive(call.metadata, beside),
      grpc_method: this.path,
      grpc_peer: call.peer,
      ...(timeLeft !== Infinity && { grpc_deadline: this.context.clock.now() + timeLeft }),
      ...(identity && { grpc_userPrincipal: identity }),
    };
  }

  async #answer(call: ServerCall, { payload, headers }: Message): Promise<void> {
    const { metadata, beside } = this.#replyHeaders.send(headers);
    const isStream = this.options.method.response.isStream && isValues(payload);
    call.begin(toMetadata(metadata));
    const send = (value: unknown) => call.send(this.#write({ payload: value, beside }));
    await (isStream ? pump(payload, call.signal, send) : send(payload));
  }

  /** A reply that does not fit must not pass for a request that does not. */
  #write(carried: Carried): Buffer {
    let bytes: Buffer;
    try {
      bytes = this.options.method.response.write(carried);
    } catch (cause) {
      throw new ContentError(`The reply cannot be sent: ${describeError(cause)}`, { cause });
    }
    if (bytes.length <= this.maxMessageBytes) return bytes;
    throw new LimitExceededError(
      `The reply is larger than the limit of ${this.maxMessageBytes} bytes.`,
    );
  }

  #failed(error: unknown, call: ServerCall): void {
    const { method, exposeErrors = method.isFlow } = this.options;
    const { reason: over } = call.signal as { reason?: unknown };
    const isOwn = error instanceof MessagingError;
    if (over && (error === over || (isOwn && error.cause === over))) return;
    const deliberate = refusalOf(error);
    if (!deliberate) this.#report(error);
    const { status, reason, trailers } = deliberate ?? failureOf(error);
    const exposed = exposeErrors && isOwn ? error : undefined;
    try {
      const metadata = toMetadata({ ...trailers, ...(exposed && toTrailers(exposed)) });
      call.fail({ status, reason: exposed?.reason ?? reason }, metadata);
    } catch (unsendable) {
      this.#report(unsendable);
      call.fail({ status, reason });
    }
  }

  #report(error: unknown): void {
    const { id, logger } = this.context;
    logger.error({ err: error }, redact(`[${id}] ${this.path} failed: ${describeError(error)}`));
    this.context.publish('grpc:failed', { method: this.path, error });
  }

  async #whenRoom<T>(
    signal: AbortSignal,
    deadline: number,
    enter: () => Promise<T>,
  ): Promise<T | undefined> {
    if (signal.aborted) return undefined;
    if (this.context.intake.hasRoom) return enter();
    const whenGone = (listener: () => void): (() => void) => {
      signal.addEventListener('abort', listener);
      return () => signal.removeEventListener('abort', listener);
    };
    return this.#waitingRoom.wait(deadline, whenGone, enter);
  }
}
