import { ERROR_CHANNEL } from '../channels/built-in.js';
import { MessageDeliveryError } from '../errors/errors.js';
import { attribute, type MessagingError } from '../errors/messaging-error.js';
import { changeHeaders, unrouted, type Message, type MessageHeaders } from '../messages/message.js';
import { logFailure } from '../runtime/logger.js';
import type { Services } from '../runtime/services.js';
import { ReplyChannel } from './call.js';
import { nestReceipt } from './nested-receipt.js';
import { Receipt, type ReceiptOwner, type Tally } from './receipt.js';
import { attempt, ignore, type Outlet, type Pending, type Sink } from './sink.js';
import { Superseded } from './superseded.js';

/** The headers of an error message: those of the failed message, and this one. */
export interface ErrorHeaders {
  /** The message as it entered the part of the flow that the error channel guards. */
  readonly originalMessage?: Message;
}

/** A message whose payload is an error. */
export type ErrorMessage = Message<MessagingError, ErrorHeaders>;

/** Decides where errors go once there is no sender to throw them to. */
export class Failures {
  readonly #observed = new WeakSet<MessagingError>();

  constructor(private readonly services: Services) {}

  errorMessage(error: MessagingError, originalMessage?: Message): ErrorMessage {
    const inherited: Partial<MessageHeaders> =
      (error.failedMessage ?? originalMessage)?.headers ?? {};
    // Without the `errorChannel` header, an error flow that fails cannot be sent its own error.
    const changes = { errorChannel: undefined, originalMessage };
    return this.services.born(
      this.services.probes.saw(error),
      changeHeaders(inherited, changes),
    ) as ErrorMessage;
  }

  /**
   * Runs an inline stretch that nobody is waiting on, and ends its receipt. It never throws or
   * rejects. An error goes to the `errorChannel` header, else to `fallback`, else to the receipt.
   */
  run(sink: Sink, message: Message, receipt: Receipt, fallback?: Outlet): Pending {
    let pending: Pending;
    try {
      pending = sink(message, receipt);
    } catch (error) {
      return this.route(error, message, receipt, fallback);
    }
    if (pending) {
      return pending.then(
        () => receipt.done(),
        (error: unknown) => this.route(error, message, receipt, fallback),
      );
    }
    receipt.done();
    return undefined;
  }

  /** Ends a branch that failed, by way of an error channel if it has one. */
  route(thrown: unknown, message: Message, receipt: Receipt, fallback?: Outlet): Pending {
    const error = this.asError(thrown, message);
    const header = (error.failedMessage ?? message).headers.errorChannel;
    // A waiting caller hears through the receipt, after any error flow on the way.
    const outlet = header instanceof ReplyChannel ? undefined : (this.#resolve(header) ?? fallback);
    if (outlet) return this.#offer(outlet, error, message, receipt);
    receipt.fail(error);
    return undefined;
  }

  /** Routes an error that has no message behind it, such as that of a source that cannot be read. */
  report(error: MessagingError, outlet: Outlet | undefined): Pending {
    const receipt = Receipt.issue({
      failed: (unhandled) => this.observe(unhandled),
      ended: ignore,
    });
    return this.route(error, this.errorMessage(error), receipt, outlet);
  }

  /** Sends every failure downstream of here to `outlet`, even one that follows a hand-off. */
  guard(outlet: Outlet, sink: Sink): Sink {
    if (this.#onlyObserves(outlet)) return sink;
    return (message, parent) => {
      /** Once the error flow is done, it can no longer supply the part that failed. */
      const forHandling = (held: Receipt): Receipt =>
        nestReceipt(held, { ended: () => receipt.tally.condemn(new Superseded(message)) });
      const receipt: Receipt = nestReceipt(parent, {
        failed: (error, held) => {
          // Unless the error flow fails too, the other branches go on as if this one had ended.
          if (!(error instanceof Superseded))
            void this.services.track(this.#offer(outlet, error, message, forHandling(held)));
        },
      });
      const finish = (): undefined => void receipt.done();
      const recover = (thrown: unknown): Pending => {
        if (thrown instanceof Superseded) return finish();
        const handling = forHandling(parent);
        const close = (): undefined => (handling.done(), finish());
        return attempt(
          () => this.handle(outlet, this.asError(thrown, message), message, handling),
          close,
          (error) => {
            close();
            throw error;
          },
        );
      };
      return attempt(() => sink(message, receipt), finish, recover);
    };
  }

  /** Has an error flow handle an error inline. Throws it again if that flow only observes. */
  handle(outlet: Outlet, error: MessagingError, original: Message, receipt: Receipt): Pending {
    if (this.#onlyObserves(outlet)) throw error;
    return outlet.send(this.errorMessage(error, original), receipt);
  }

  /** Logs an error and publishes it on the global error channel, once. That does not handle it. */
  observe(error: MessagingError, originalMessage?: Message): void {
    if (this.#observed.has(error)) return;
    this.#observed.add(error);
    const { channels, logger } = this.services;
    logger.error({ err: error }, error.message);
    const undelivered = logFailure(logger, 'An error could not be published');
    const receipt = Receipt.issue({ failed: undelivered, ended: ignore });
    const message = this.errorMessage(error, originalMessage);
    // What an observer returns must not be taken for the reply to the failed request.
    const anonymous = unrouted(message);
    const pending = attempt(
      () =>
        this.services.ambient.detached(() => channels.errorChannel.deliver(anonymous, receipt, 0)),
      () => void receipt.done(),
      (cause) => void receipt.fail(this.asError(cause, message)),
    );
    void this.services.track(pending);
  }

  /** Reports the failure of a message that no source can redeliver, and parks the message. */
  keep(error: MessagingError, message: Message, origin: string): void {
    const caller = message.headers.errorChannel;
    if (caller instanceof ReplyChannel && caller.waiting) {
      caller.reject(error);
      return;
    }
    this.observe(error, message);
    const parcel = { message, error, origin, attempts: 1 };
    const parked = this.services.ambient
      .detached(() => this.services.deadLetters.park(parcel))
      .then(() => this.services.publish('parked', parcel));
    const lost = logFailure(this.services.logger, `Message ${message.headers.id} was not kept`);
    void this.services.track(parked.catch(lost));
  }

  /** A receipt for work that no source stands behind: if the work fails, its message is kept. */
  unsourced(message: Message, origin: string): Receipt {
    const owner = new Unsourced(this, message, origin);
    const receipt = Receipt.issue(owner);
    owner.tally = receipt.tally;
    return receipt;
  }

  asError(thrown: unknown, message: Message | undefined, id = 'context'): MessagingError {
    return this.services.probes.saw(attribute(thrown, MessageDeliveryError, id, message));
  }

  #offer(outlet: Outlet, error: MessagingError, original: Message, receipt: Receipt): Pending {
    return attempt(
      () => this.handle(outlet, error, original, receipt),
      () => void receipt.done(),
      (thrown) => {
        this.observe(error, original);
        receipt.fail(this.asError(thrown, original));
        return undefined;
      },
    );
  }

  #resolve(header: unknown): Outlet | undefined {
    if (header === undefined) return undefined;
    const outlet = this.services.channels.find(header);
    if (!outlet) this.services.logger.warn({ header }, 'The errorChannel header names no channel.');
    return outlet;
  }

  #onlyObserves(outlet: Outlet): boolean {
    return 'name' in outlet && outlet.name === ERROR_CHANNEL;
  }
}

class Unsourced implements ReceiptOwner {
  tally: Tally | undefined;
  #kept = false;

  constructor(
    private readonly failures: Failures,
    private readonly message: Message,
    private readonly origin: string,
  ) {}

  failed(error: MessagingError, isolated = false): void {
    const doom = this.tally?.doom;
    if (!this.#kept && !doom) this.failures.keep(error, this.message, this.origin);
    else if (error !== doom) this.failures.observe(error, this.message);
    this.#kept = true;
    if (!isolated) this.tally?.condemn(error);
  }

  ended(): void {
    // Nobody is waiting to be told.
  }
}
