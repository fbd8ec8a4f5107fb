import { Receipt, type ReceiptOwner } from '../delivery/receipt.js';
import type { Listed } from '../delivery/roster.js';
import { andThen, ignore, type Pending, type Sink } from '../delivery/sink.js';
import { ContentError } from '../errors/errors.js';
import { attribute, type MessagingError } from '../errors/messaging-error.js';
import { requirePayload } from '../messages/message-builder.js';
import { isMessage, messageOf, withHeaders, type Message } from '../messages/message.js';
import type { Identity } from '../runtime/ambient.js';
import { logFailure } from '../runtime/logger.js';
import { pauseAfter } from '../time/backoff.js';
import { sleep } from '../time/clock.js';
import type { SourceIntake } from './intake.js';
import type { Delivery, DeliveryOutcome } from './source.js';

/** Hears how a ticket ended, and the error of its last attempt if that failed. */
export type TicketListener = (outcome: DeliveryOutcome, error: MessagingError | undefined) => void;

/** One message from its arrival to its acknowledgement, through all its attempts. */
export class Ticket implements ReceiptOwner, Listed<Ticket> {
  earlier: Ticket | undefined;
  later: Ticket | undefined;
  receipt = Receipt.issue(this);
  /** Makes the later attempts, in the intake's place. */
  runAgain: ((ticket: Ticket) => Pending) | undefined;
  /** The message that the flow got, if that took decoding. */
  #decoded: Message | undefined;
  /** Who sent it, and so makes its later attempts too. */
  readonly #sender: Identity | undefined;
  #error: MessagingError | undefined;
  #attempts: number;
  #state: 'working' | 'closing' | 'closed' = 'working';

  constructor(
    private readonly intake: SourceIntake,
    public message: Message,
    private readonly delivery?: Delivery,
    private readonly listener?: TicketListener,
    /** Its failure goes to the listener, not to the dead letters, after this many attempts. */
    private readonly limit?: number,
  ) {
    this.#attempts = (delivery?.priorAttempts ?? 0) + 1;
    this.#sender = intake.component.services.ambient.current.identity;
  }

  get isOpen(): boolean {
    return this.#state !== 'closed';
  }

  /** Whether no attempt has failed, so that a ticket without a delivery can serve the next message. */
  get isClean(): boolean {
    return this.#error === undefined && this.receipt.untouched;
  }

  get beforeCommit(): (() => unknown) | undefined {
    return this.delivery?.beforeCommit?.bind(this.delivery);
  }

  /** Decodes the message, if it needs that, on its way into `sink`. */
  decoding(sink: Sink): Sink {
    const { delivery, intake } = this;
    if (!delivery?.decode) return sink;
    return (message, receipt) => {
      const failed = (error: unknown): never => {
        throw attribute(error, ContentError, intake.component.id, message);
      };
      const enter = (value: unknown): Pending => {
        this.#decoded = isMessage(value) ? value : messageOf(value, message.headers);
        return sink(this.#decoded, receipt);
      };
      let value: unknown;
      try {
        value = andThen(delivery.decode?.(), (decoded) => (requirePayload(decoded), decoded));
      } catch (error) {
        failed(error);
      }
      return value instanceof Promise ? value.then(enter, failed) : enter(value);
    };
  }

  /** Tells the delivery, if it asks, when the inline work of `sink` has ended well. */
  reporting(sink: Sink): Sink {
    const { delivery } = this;
    if (!delivery?.makeWay) return sink;
    const report = (): undefined => void (this.#error ?? delivery.makeWay?.());
    return (message, receipt) => sink(message, receipt)?.then(report) ?? report();
  }

  failed(error: MessagingError, isolated = false): void {
    const { tally } = this.receipt;
    if (error === tally.doom) return;
    this.intake.component.services.failures.observe(error, this.message);
    // Another attempt is worth making if any of the failures may pass.
    if (!this.#error || (this.#error.permanent && !error.permanent)) this.#error = error;
    if (!isolated) tally.condemn(error);
  }

  ended(): void {
    if (this.#state !== 'working') return;
    const error = this.#error;
    if (!error && !this.delivery?.acknowledge) this.#close('acknowledged');
    else this.intake.conclude(() => (error ? this.#recover(error) : this.#acknowledge()));
  }

  /**
   * Gives the message back to its origin, as its source has stopped. One that has no origin to go
   * back to stays open, and goes on if the flow is started again.
   */
  async abandon(error: MessagingError): Promise<void> {
    if (this.#state !== 'working' || !this.#hasOrigin) return;
    this.#state = 'closing';
    this.#error ??= error;
    this.receipt.tally.condemn(error);
    await this.#release();
  }

  /** Ends a message that was never let in. One that has no origin to go back to is parked. */
  refuse(error: MessagingError): void {
    this.#state = 'closing';
    this.#error = error;
    void this.intake.component.services.track(
      this.#hasOrigin ? this.#release() : this.#park(error),
    );
  }

  get #hasOrigin(): boolean {
    const { limit, delivery } = this;
    return (
      limit !== undefined || delivery?.acknowledge !== undefined || delivery?.release !== undefined
    );
  }

  async #acknowledge(): Promise<void> {
    this.#state = 'closing';
    const done = await this.#tell('acknowledged', () => this.delivery?.acknowledge?.());
    this.#close(done ? 'acknowledged' : 'released');
  }

  async #recover(error: MessagingError): Promise<void> {
    const { intake, delivery } = this;
    const { maxAttempts, backoff } = intake.redelivery;
    this.#state = 'closing';
    if (!error.permanent && this.#attempts < (this.limit ?? maxAttempts)) {
      const pause = pauseAfter(this.#attempts, backoff);
      if (delivery?.retry) {
        const done = await this.#tell('retried', () =>
          delivery.retry?.(pause, this.#attempts, error),
        );
        this.#close(done ? 'retried' : 'released');
        return;
      }
      if (await sleep(intake.component.clock, pause, intake.signal)) return this.#redeliver();
      if (this.#hasOrigin) return this.#release();
    }
    if (this.limit === undefined) await this.#park(error);
    else this.#close('released');
  }

  #redeliver(): Pending {
    this.#state = 'working';
    this.#error = this.#decoded = undefined;
    this.receipt = Receipt.issue(this);
    this.message = withHeaders(this.message, { deliveryAttempt: ++this.#attempts });
    return this.intake.component.services.ambient.as(this.#sender, () =>
      this.runAgain ? this.runAgain(this) : this.intake.runAgain(this),
    );
  }

  async #park(error: MessagingError): Promise<void> {
    const { delivery } = this;
    const { services, id: origin } = this.intake.component;
    const parcel = {
      origin,
      message: this.#decoded ?? this.message,
      error,
      attempts: this.#attempts,
    };
    const done = await this.#tell('parked', async () => {
      if (delivery?.park) return delivery.park(error, this.#attempts);
      await services.deadLetters.park({
        ...parcel,
        replayable: !delivery?.decode || !!this.#decoded,
      });
      return services.deadLetters.durable ? delivery?.acknowledge?.() : undefined;
    });
    if (done) services.publish('parked', parcel);
    // With nowhere to put it and nobody else who has it, taking more would lose more.
    else if (!this.#hasOrigin) this.intake.giveUp();
    this.#close(done ? 'parked' : 'released');
  }

  async #release(): Promise<void> {
    await this.#tell('given back', () => this.delivery?.release?.());
    this.#close('released');
  }

  async #tell(what: string, tell: () => unknown): Promise<boolean> {
    const { id, logger } = this.intake.component;
    try {
      await tell();
      return true;
    } catch (error) {
      logFailure(logger, `[${id}] Message ${this.message.headers.id} could not be ${what}`)(error);
      return false;
    }
  }

  #close(outcome: DeliveryOutcome): void {
    this.#state = 'closed';
    this.intake.closed(this);
    this.delivery?.makeWay?.();
    (this.listener ?? ignore)(outcome, this.#error);
  }
}
