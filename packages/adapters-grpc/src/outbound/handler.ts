import type { Client, Metadata } from '@grpc/grpc-js';
import {
  annotate,
  type ComponentContext,
  ContentError,
  describeError,
  describeValue,
  evaluate,
  handlerType,
  type HeadersInit,
  LimitExceededError,
  type Message,
  type MessageHandler,
  type WorkScope,
} from '@millrace/core';
import { GrpcResponseError } from '../errors.js';
import { GrpcHeaderMapper, toMetadata } from '../metadata.js';
import type { Carried } from '../methods/method.js';
import { byDefault } from '../methods/option.js';
import { isValues, readOnce, type Values } from '../streams.js';
import { ClientCall } from './call.js';
import { type OutboundOptions, outboundOptions } from './options.js';

/** A stream that has been read would seem empty to the next attempt, and be sent as that. */
const spent = new WeakSet<object>();

function takeValues(payload: unknown): Values {
  if (!isValues(payload))
    throw new ContentError(`The method takes a list or a stream, not ${describeValue(payload)}.`);
  if (spent.has(payload))
    throw new ContentError(
      'The payload is a stream that an earlier call has read. To call again, send a list.',
    );
  if (Symbol.asyncIterator in payload || 'next' in payload) spent.add(payload);
  return payload;
}

/** An outbound adapter or gateway. */
class Caller implements MessageHandler {
  readonly #requestHeaders: GrpcHeaderMapper;
  readonly #replyHeaders: GrpcHeaderMapper;
  /** A gateway replies with a stream as soon as it begins, and the call outlives the step's work. */
  readonly #streamsReply: boolean;

  constructor(
    private readonly options: OutboundOptions,
    private readonly context: ComponentContext,
    private readonly client: Client,
    private readonly isGateway: boolean,
  ) {
    const { method } = options;
    const [out, back] = [options.mappedRequestHeaders, options.mappedReplyHeaders];
    this.#requestHeaders = new GrpcHeaderMapper(out ?? byDefault(method), method.isFlow);
    this.#replyHeaders = new GrpcHeaderMapper(back ?? byDefault(method), method.isFlow);
    this.#streamsReply = isGateway && method.response.isStream;
  }

  async handle(message: Message, { signal }: WorkScope): Promise<unknown> {
    const { method, timeout } = this.options;
    const { metadata, beside } = this.#requestHeaders.send(message.headers);
    const sent = await this.#metadataOf(message, metadata);
    const timeLeft = Math.min(
      await this.#timeLeft(message),
      this.#streamsReply ? Infinity : timeout,
    );
    signal.throwIfAborted();
    if (timeLeft <= 0) throw this.#late('Its deadline had passed before it was made.');

    const write = (payload: unknown): Buffer => this.#write({ payload, beside });
    const request = method.request.isStream ? takeValues(message.payload) : write(message.payload);
    const call = new ClientCall(this.client, method.path, sent, timeLeft);
    if (Buffer.isBuffer(request)) call.sendOnly(request);
    else call.sendAll(request, write);

    call.over.addEventListener('abort', this.#bound(call, timeLeft, this.context.signal));
    const release = this.#bound(call, this.#streamsReply ? timeout : Infinity, signal);
    try {
      return await (this.#streamsReply ? this.#stream(call) : this.#answer(call));
    } catch (error) {
      call.giveUp(error);
      throw error;
    } finally {
      release();
    }
  }

  /** Gives a call up after a time or on a signal, until the function that it returns is called. */
  #bound(call: ClientCall, millis: number, signal: AbortSignal): () => void {
    const abort = (): void => call.giveUp(signal.reason);
    const expire = (): void => call.giveUp(this.#late(`It took more than ${millis} ms.`));
    const timer = this.context.clock.schedule(millis, expire);
    signal.addEventListener('abort', abort);
    return () => {
      timer.cancel();
      signal.removeEventListener('abort', abort);
    };
  }

  async #answer(call: ClientCall): Promise<unknown> {
    if (this.options.method.response.isStream) {
      while (await call.next());
      return undefined;
    }
    const bytes = await call.next();
    if (!bytes || (await call.next()))
      throw this.#invalid('The method must have just one response.');
    if (!this.isGateway) return undefined;
    const { payload, beside } = this.#read(bytes);
    return payload === undefined ? undefined : this.#reply(payload, call, beside);
  }

  async #stream(call: ClientCall): Promise<unknown> {
    await call.begun;
    const read = (bytes: Buffer): unknown => this.#read(bytes).payload;
    const hangUp = (): void => call.giveUp(new ContentError('The stream of responses was closed.'));
    async function* values(): AsyncGenerator {
      try {
        for (let bytes; (bytes = await call.next());) yield read(bytes);
      } finally {
        hangUp();
      }
    }
    return this.#reply(readOnce('A stream of responses', values(), hangUp), call);
  }

  #reply(payload: unknown, { metadata }: ClientCall, beside?: HeadersInit): unknown {
    const mapped = this.#replyHeaders.receive(metadata, beside);
    return annotate(payload, { contentType: undefined, ...mapped, grpc_status: 'OK' });
  }

  async #metadataOf(message: Message, mapped: HeadersInit): Promise<Metadata> {
    const values: Record<string, unknown> = { ...mapped };
    for (const [name, value] of this.options.metadata)
      values[name] = await evaluate(value, message);
    const metadata = toMetadata(values);
    metadata.setOptions({ waitForReady: this.options.waitForReady });
    return metadata;
  }

  async #timeLeft(message: Message): Promise<number> {
    const deadline = (await evaluate(this.options.deadline, message)) ?? Infinity;
    const timeLeft = Number(deadline) - this.context.clock.now();
    if (!Number.isNaN(timeLeft)) return timeLeft;
    throw new ContentError(
      `A deadline is a Date or epoch milliseconds, not ${describeValue(deadline)}.`,
    );
  }

  #write(carried: Carried): Buffer {
    const { method, client } = this.options;
    const bytes = method.request.write(carried);
    if (bytes.length <= client.maxMessageBytes) return bytes;
    throw new LimitExceededError(
      `The request is larger than the limit of ${client.maxMessageBytes} bytes.`,
    );
  }

  #read(bytes: Buffer): Carried {
    try {
      return this.options.method.response.read(bytes);
    } catch (cause) {
      throw this.#invalid(describeError(cause), cause);
    }
  }

  #invalid(details: string, cause?: unknown): GrpcResponseError {
    return new GrpcResponseError(
      this.options.method.path,
      { status: 'INTERNAL', details },
      { cause, code: 'GRPC_INVALID_RESPONSE', permanent: true },
    );
  }

  #late(details: string): GrpcResponseError {
    return new GrpcResponseError(this.options.method.path, {
      status: 'DEADLINE_EXCEEDED',
      details,
    });
  }
}

function outboundType(name: string, oneWay: boolean) {
  return handlerType({
    name,
    oneWay,
    schema: outboundOptions,
    async create(options, context) {
      const lease = await context.connect(options.client);
      return new Caller(options, context, await lease.get(), !oneWay);
    },
  });
}

export const outboundAdapter = outboundType('grpc:outbound-adapter', true);
export const outboundGateway = outboundType('grpc:outbound-gateway', false);
