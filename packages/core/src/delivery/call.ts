import { describeError, isError } from '../errors/describe.js';
import { MessageHandlingError, NoReplyError, ReplyTimeoutError } from '../errors/errors.js';
import { attribute, MessagingError } from '../errors/messaging-error.js';
import { messageOf, withHeaders, type Message, type MessageHeaders } from '../messages/message.js';
import type { Services } from '../runtime/services.js';
import type { Timer } from '../time/clock.js';
import { Receipt, type ReceiptOwner, type Tally } from './receipt.js';
import type { Listed } from './roster.js';
import { attempt, type Outlet, type Pending, type Sink } from './sink.js';

/** A channel that exists only as a value in a header. */
export class PrivateChannel implements Outlet {
  readonly name: string;
  readonly #sink: Sink;

  constructor(name: string, sink: Sink) {
    this.name = name;
    this.#sink = sink;
  }

  send(message: Message, receipt: Receipt): Pending {
    return this.#sink(message, receipt);
  }

  /** It holds nothing, so there is never a wait for room. */
  deliver(message: Message, receipt: Receipt): Pending {
    return this.#sink(message, receipt);
  }
}

/** The one-shot channel on which a caller waits. */
export class ReplyChannel extends PrivateChannel {
  readonly #call: Call;

  constructor(call: Call) {
    super('(reply)', (message) => {
      call.reply(message);
      return undefined;
    });
    this.#call = call;
  }

  /** Whether the caller has yet to be answered. */
  get waiting(): boolean {
    return this.#call.waiting;
  }

  /** Answers with an error from work that the call's receipt no longer covers. */
  reject(error: MessagingError): void {
    this.#call.reject(error);
  }
}

export interface CallOptions {
  /** Names the caller in errors. */
  readonly callerId: string;
  /** Where the request is sent again, should it be parked and replayed. The caller by default. */
  readonly origin?: string;
  readonly timeout: number;
  readonly signal?: AbortSignal | undefined;
  /** The work that makes the call, which stays open until the call's work has ended. */
  readonly within?: Receipt;
  /** Hears that the call's work has ended, which may be after the answer. */
  readonly ended?: () => void;
}

function aborted(failedMessage: Message, { signal, callerId }: CallOptions): MessagingError {
  const cause: unknown = signal?.reason;
  return new MessagingError(`The call was aborted: ${describeError(cause)}`, {
    endpointId: callerId,
    failedMessage,
    cause,
    code: 'ABORTED',
  });
}

/** One request that waits for its reply. It is answered once its inline work has returned. */
export class Call implements ReceiptOwner, Listed<Call> {
  earlier: Call | undefined;
  later: Call | undefined;
  readonly #receipt = Receipt.issue(this);
  readonly #parent: Receipt | undefined;
  #sentHeaders: MessageHeaders | undefined;
  #reply: Message | undefined;
  #error: MessagingError | undefined;
  #sent = false;
  #answered = false;
  #settle: (() => void) | undefined;

  private constructor(
    private readonly services: Services,
    private readonly request: Message,
    private readonly options: CallOptions,
  ) {
    const { tally } = this.#receipt;
    this.#parent = options.within?.fork({
      doomed: (error) => tally.condemn(error),
      stuckAt: () => tally.stuckAt(),
    });
    // The caller goes on after the reply, so the callee cannot acknowledge for it.
    this.#receipt.enclosing = options.within?.pin();
  }

  /** Sends a request. Returns the reply itself, with no promise or timer, if it came inline. */
  static make(
    services: Services,
    sink: Sink,
    request: Message,
    options: CallOptions,
  ): Message | Promise<Message> {
    if (options.signal?.aborted) {
      options.ended?.();
      throw aborted(request, options);
    }
    return new Call(services, request, options).#run(sink);
  }

  get waiting(): boolean {
    return !this.#answered && !this.#reply && !this.#error;
  }

  reply(message: Message): void {
    if (!this.waiting) {
      this.services.lateReply(message, this.options.callerId);
    } else if (isError(message.payload)) {
      this.reject(this.#asError(message.payload));
    } else {
      this.#reply = message;
      this.#check();
    }
  }

  reject(error: MessagingError): void {
    if (this.#answered) return;
    this.#error ??= this.services.probes.saw(error);
    this.#check();
  }

  failed(error: MessagingError): void {
    if (error === this.#receipt.tally.doom && (this.#answered || this.#error)) return;
    if (!this.#answered && !this.#error) this.reject(error);
    else if (this.#parent && !this.#error) this.#parent.report(error);
    // A caller who had a reply believes that all went well, so the request must be kept.
    else if (this.#reply && !this.#error) this.#keep(error);
    else this.services.failures.observe(error, this.request);
    this.#receipt.tally.condemn(error);
  }

  ended({ mayReplyLater, endedAt = this.options.callerId }: Tally): void {
    if (this.waiting && !mayReplyLater) {
      const details = { endpointId: endedAt, failedMessage: this.request };
      this.reject(new NoReplyError('The flow ended here without a reply.', details));
    }
    this.#parent?.done();
    this.options.ended?.();
  }

  #run(sink: Sink): Message | Promise<Message> {
    const channel = new ReplyChannel(this);
    const message = withHeaders(this.request, { replyChannel: channel, errorChannel: channel });
    this.#sentHeaders = message.headers;
    const receipt = this.#receipt;
    const returned = (): undefined => {
      receipt.done();
      this.#sent = true;
      this.#check();
    };
    void attempt(
      () => sink(message, receipt),
      returned,
      (error) => {
        receipt.fail(this.#asError(error));
        return returned();
      },
    );
    return this.#answered ? this.#outcome() : this.#wait();
  }

  async #wait(): Promise<Message> {
    const { timeout, signal, callerId } = this.options;
    const details = { endpointId: callerId, failedMessage: this.request };
    const onAbort = (): void => this.reject(aborted(this.request, this.options));
    let timer: Timer | undefined;
    await new Promise<void>((resolve) => {
      this.#settle = resolve;
      timer = this.services.clock.schedule(timeout, () =>
        this.reject(new ReplyTimeoutError(`No reply came within ${timeout} ms.`, details)),
      );
      this.services.calls.add(this);
      if (signal?.aborted) onAbort();
      else signal?.addEventListener('abort', onAbort);
    });
    timer?.cancel();
    this.services.calls.delete(this);
    signal?.removeEventListener('abort', onAbort);
    return this.#outcome();
  }

  #keep(error: MessagingError): void {
    this.services.failures.keep(error, this.request, this.options.origin ?? this.options.callerId);
  }

  #check(): void {
    if (this.#answered || !(this.#error ?? (this.#sent && this.#reply))) return;
    this.#answered = true;
    this.#settle?.();
  }

  #outcome(): Message {
    if (this.#error || !this.#reply) throw this.#error as MessagingError;
    const { headers } = this.request;
    // Most steps pass headers on as they are, and then those of the request need no restoring.
    if (this.#reply.headers === this.#sentHeaders) return messageOf(this.#reply.payload, headers);
    const { replyChannel, errorChannel } = headers;
    return withHeaders(this.#reply, { replyChannel, errorChannel });
  }

  #asError(thrown: unknown): MessagingError {
    return attribute(thrown, MessageHandlingError, this.options.callerId, this.request);
  }
}
