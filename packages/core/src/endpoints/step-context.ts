import { type AdviceDefinition, advise, type Around, ENDED } from '../advice/advice.js';
import { Call } from '../delivery/call.js';
import type { Receipt } from '../delivery/receipt.js';
import {
  attempt,
  inTurn,
  isThenable,
  type MaybePromise,
  type Outlet,
  type Pending,
  type Sink,
} from '../delivery/sink.js';
import { MessageHandlingError, ReplyRequiredError } from '../errors/errors.js';
import { attribute, type ErrorClass, type MessagingError } from '../errors/messaging-error.js';
import type { Target } from '../graph/definitions.js';
import type { MessageFunction, StepFunction, WorkScope } from '../graph/option.js';
import {
  isMessage,
  keepHeaders,
  messageOf,
  type Message,
  type MessageHeaders,
} from '../messages/message.js';
import { matchNames } from '../messages/name-patterns.js';
import { Component } from '../runtime/component.js';
import type { Endpoint } from '../runtime/endpoint.js';
import type { EndpointOptions } from './endpoint-options.js';
import { Annotated, annotatedMessage } from '../messages/annotated.js';

/**
 * A running step.
 * @internal
 */
export interface Handler {
  readonly handle: Sink;
  /** Its flow has gone live. Nothing that can fail belongs here. */
  activate?(): void;
  /** Its flow is stopping, and all before it has drained: sends on what it would otherwise keep. */
  finish?(): Promise<unknown>;
  /** Takes nothing more from a store. */
  halt?(): void;
  /** Called after the drain. It may return how many messages it leaves unacknowledged. */
  stop?(): unknown;
  /** What can be asked and changed while it runs, such as a router's mappings. */
  readonly controls?: object;
}

/** What a step does with the result of its own work. */
export type Continuation<R> = (result: R, message: Message, receipt: Receipt) => Pending;

/**
 * What a running step gets from its flow: its outlets, and the ways to call a user's code.
 * @internal
 */
export class StepContext extends Component {
  readonly options: EndpointOptions;
  readonly output: Outlet;
  /** The advice around the step's own work, until `perform` takes it. What is left wraps the step. */
  advice: readonly Around[] = [];
  /** What a user's callback may see of the step. */
  readonly scope: WorkScope = new Scope(this);
  #raised: WeakSet<MessagingError> | undefined;
  readonly #notPropagated: ((name: string) => boolean) | undefined;

  constructor(readonly endpoint: Endpoint) {
    super(endpoint.id, endpoint.flow.services);
    const patterns = [
      ...this.services.settings.readOnlyHeaders,
      ...(endpoint.options.notPropagatedHeaders ?? []),
    ];
    this.options = endpoint.options;
    this.output = endpoint.output;
    this.#notPropagated = patterns.length > 0 ? matchNames(patterns) : undefined;
  }

  /** Whether nothing stands between the step's callback and its output but the result's kind. */
  get isPlain(): boolean {
    return this.advice.length === 0 && !this.#notPropagated;
  }

  target(target: Target): Outlet {
    return this.endpoint.outletFor(target);
  }

  /** State that outlives a stop, and passes to the step with this id that replaces this one. */
  retained<T>(create: () => T): T {
    return this.endpoint.retained.get(create);
  }

  fail(
    thrown: unknown,
    message: Message | undefined,
    Wrapper: ErrorClass = MessageHandlingError,
  ): MessagingError {
    const error = this.services.probes.saw(attribute(thrown, Wrapper, this.id, message));
    if (this.options.errorChannel) (this.#raised ??= new WeakSet()).add(error);
    return error;
  }

  /** Has the step's error channel handle an error that arose outside its inline work, or throws it. */
  raise(error: MessagingError, message: Message, receipt: Receipt): Pending {
    const { errorChannel } = this.options;
    if (!errorChannel) throw error;
    return this.services.failures.handle(this.target(errorChannel), error, message, receipt);
  }

  /** Whether an error came from this step's work, which may be a call to others, not from after it. */
  raised(error: MessagingError): boolean {
    return error.endpointId === this.id || (this.#raised?.has(error) ?? false);
  }

  /** Runs code outside the step's advice, as the step's own: what it throws is the step's error. */
  own<R>(
    work: (message: Message, receipt: Receipt) => MaybePromise<R>,
    then: Continuation<R>,
    Wrapper?: ErrorClass,
  ): Sink {
    return (message, receipt) => {
      let result: MaybePromise<R>;
      try {
        result = work(message, receipt);
      } catch (error) {
        throw this.fail(error, message, Wrapper);
      }
      return isThenable(result)
        ? this.resume(result, then, message, receipt, Wrapper)
        : then(result, message, receipt);
    };
  }

  /** Goes on when a promised result has come. */
  resume<R>(
    result: PromiseLike<R>,
    then: Continuation<R>,
    message: Message,
    receipt: Receipt,
    Wrapper?: ErrorClass,
  ): Promise<void> {
    return Promise.resolve(result).then(
      (value) => then(value, message, receipt),
      (error: unknown) => {
        throw this.fail(error, message, Wrapper);
      },
    );
  }

  /** Calls a user's function of the message, outside the step's advice. */
  evaluate<R>(callback: MessageFunction<unknown, R>, then: Continuation<R>): Sink {
    return this.own(({ payload, headers }) => callback(payload, headers), then);
  }

  /** Runs the step's own work inside its advice, which may replace the result with anything. */
  perform(
    work: (message: Message, scope: WorkScope, receipt: Receipt) => unknown,
    then: Continuation<unknown>,
    Wrapper?: ErrorClass,
  ): Sink {
    const { advice } = this;
    this.advice = [];
    if (advice.length === 0)
      return this.own((message, receipt) => work(message, this.scope, receipt), then, Wrapper);
    const advised = advise(advice, this.id, (call) =>
      work(call.message, { signal: call.signal }, call.receipt),
    );
    return this.own(
      (message, receipt) => advised({ message, receipt, signal: this.signal }),
      (result, message, receipt) => (result === ENDED ? this.end : then)(result, message, receipt),
      Wrapper,
    );
  }

  /** Calls the step's main callback inside its advice. */
  invoke(
    callback: StepFunction<unknown, unknown>,
    then: Continuation<unknown>,
    Wrapper?: ErrorClass,
  ): Sink {
    return this.perform(
      ({ payload, headers }, scope) => callback(payload, headers, scope),
      then,
      Wrapper,
    );
  }

  /** Makes advice that wraps something other than the step's own work. */
  async createAdvice(definitions: readonly AdviceDefinition[]): Promise<Around[]> {
    const advice: Around[] = [];
    for (const { type, options } of definitions) advice.push(await type.create(options, this));
    return advice;
  }

  /** Puts a whole sink inside advice. Its receipt stays open even if the advice gives up on it. */
  around(advice: readonly Around[], sink: Sink): Sink {
    if (advice.length === 0) return sink;
    const advised = advise(advice, this.id, ({ message, receipt: lent }) => {
      const receipt = lent.fork();
      receipt.enclosing = lent;
      return attempt(
        () => sink(message, receipt),
        () => void receipt.done(),
        (error) => {
          receipt.done();
          throw error;
        },
      );
    });
    return (message, receipt) =>
      advised({ message, receipt, signal: this.signal }).then(
        () => this.end(undefined, message, receipt),
        (error: unknown) => {
          throw attribute(error, MessageHandlingError, this.id, message);
        },
      );
  }

  /** Sends a request from inside this step's work, and gives its reply. */
  call(
    outlet: Outlet,
    request: Message,
    within: Receipt,
    timeout: number | undefined,
    signal?: AbortSignal,
  ): MaybePromise<Message> {
    const { services, id: callerId } = this;
    const options = {
      callerId,
      within,
      signal,
      timeout: timeout ?? services.settings.defaultTimeout,
    };
    return Call.make(
      services,
      (message, receipt) => outlet.send(message, receipt),
      request,
      options,
    );
  }

  /** Sends a finished message on. */
  emit(message: Message, request: Message, receipt: Receipt): Pending {
    const { replies } = this.endpoint;
    return replies ? replies.send(message, request, receipt) : this.output.send(message, receipt);
  }

  /** The request's headers, as far as a result inherits them. */
  inherited({ headers }: Message): MessageHeaders {
    const blocked = this.#notPropagated;
    return blocked ? keepHeaders(headers, (name) => !blocked(name)) : headers;
  }

  /** Sends a result on: a payload, a message, or several messages. `undefined` ends the branch. */
  readonly reply: Continuation<unknown> = (result, request, receipt) => {
    if (result === undefined) return this.nothing(request, receipt);
    if (result instanceof Annotated)
      return this.emit(annotatedMessage(result, this.inherited(request)), request, receipt);
    const toMessage = (item: unknown): Message =>
      isMessage(item)
        ? messageOf(item.payload, { ...this.inherited(request), ...item.headers })
        : messageOf(item, this.inherited(request));
    if (!Array.isArray(result) || !result.some(isMessage))
      return this.emit(toMessage(result), request, receipt);
    const items = result.filter((item) => item !== undefined);
    return inTurn(items, (item) => this.emit(toMessage(item), request, receipt.pin()));
  };

  /** Ends the branch for want of a result, or throws if the step must have one. */
  nothing(request: Message, receipt: Receipt, required = false): undefined {
    if (this.options.requiresReply ?? required) {
      throw new ReplyRequiredError('The step must have a result, and had none.', {
        endpointId: this.id,
        failedMessage: request,
      });
    }
    receipt.tally.endedAt = this.id;
  }

  /** Ends the branch here, unless something further on has. */
  readonly end: Continuation<unknown> = (_result, _message, receipt) => {
    receipt.tally.endedAt ??= this.id;
    return undefined;
  };
}

/** Keeps the rest of the step from users' code, and makes the signal only if that looks. */
class Scope implements WorkScope {
  readonly #step: StepContext;

  constructor(step: StepContext) {
    this.#step = step;
  }

  get signal(): AbortSignal {
    return this.#step.signal;
  }
}
