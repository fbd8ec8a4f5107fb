import type { MessagingError } from '../errors/messaging-error.js';

/** Whoever is waiting to hear how the work on a message ended. */
export interface ReceiptOwner {
  /** A branch has failed. Others may still be running, and should go on if it was `isolated`. */
  failed(error: MessagingError, isolated?: boolean): void;
  /** Every branch has ended. Called exactly once. */
  ended(tally: Tally): void;
}

/** A branch that does no work and only waits for other messages, as in an aggregator. */
export interface Waiter {
  /** The message's receipt is bound to fail, so what the branch waits for may never come. */
  doomed(error: MessagingError): void;
  /** The id of the step at which only new messages can end the wait, if that is so. */
  stuckAt(): string | undefined;
}

/** The count of a message's open branches, which all of its receipts share. */
export class Tally {
  open = 1;
  /** Why the message will be reported as failed, whatever its other branches do. */
  doom: MessagingError | undefined = undefined;
  /** The last step that ended a branch, to name when no reply comes. */
  endedAt: string | undefined = undefined;
  /** A branch went to a store or a transport, from where a reply may still come. */
  mayReplyLater = false;
  /** Mostly there is one at most, which is not worth a set. */
  private waiting: Waiter | Set<Waiter> | undefined = undefined;

  constructor(readonly owner: ReceiptOwner) {}

  addWaiter(waiter: Waiter): void {
    const { waiting } = this;
    this.waiting =
      waiting instanceof Set ? waiting.add(waiter) : waiting ? new Set([waiting, waiter]) : waiter;
  }

  removeWaiter(waiter: Waiter): void {
    if (this.waiting instanceof Set) this.waiting.delete(waiter);
    else this.waiting = undefined;
  }

  /** Tells the waiting branches that the message cannot succeed. */
  condemn(error: MessagingError): void {
    // A real failure still counts after an error flow has superseded some of the work.
    if (this.doom && (this.doom.code !== 'SUPERSEDED' || error.code === 'SUPERSEDED')) return;
    this.doom = error;
    for (const waiter of this.waiters) waiter.doomed(error);
  }

  /** Where the message waits, if all its branches wait for messages that have yet to come. */
  stuckAt(): string | undefined {
    const { waiters } = this;
    if (waiters.length !== this.open) return undefined;
    const places = waiters.map((waiter) => waiter.stuckAt());
    return places.includes(undefined) ? undefined : places[0];
  }

  private get waiters(): Waiter[] {
    const { waiting } = this;
    return waiting instanceof Set ? [...waiting] : waiting ? [waiting] : [];
  }
}

/**
 * One open branch of the work that a message caused. It travels beside the message.
 *
 * A branch ends once, by `done` or `fail`; later calls do nothing. When the last branch has ended
 * the owner hears of it, and only then does a source acknowledge. An error that is thrown inline
 * does not touch the receipt: the code that began the inline stretch catches it and decides.
 */
export class Receipt {
  /** The receipt of the inline stretch that this one runs inside. */
  enclosing: Receipt | undefined = undefined;
  private open = true;
  private pinned = false;

  private constructor(
    readonly tally: Tally,
    private readonly waiter: Waiter | undefined,
  ) {}

  /** The first branch of new work. */
  static issue(owner: ReceiptOwner): Receipt {
    return new Receipt(new Tally(owner), undefined);
  }

  /** Another branch, which keeps the work open after this one has ended. */
  fork(waiter?: Waiter): Receipt {
    this.tally.open++;
    if (waiter) this.tally.addWaiter(waiter);
    return new Receipt(this.tally, waiter);
  }

  done(): void {
    if (!this.open) return;
    this.open = false;
    const { tally } = this;
    if (this.waiter) tally.removeWaiter(this.waiter);
    if (--tally.open === 0) tally.owner.ended(tally);
  }

  fail(error: MessagingError): void {
    if (!this.open) return;
    this.report(error);
    this.done();
  }

  /** Fails the work, and leaves this branch open. */
  report(error: MessagingError, isolated = false): void {
    this.tally.owner.failed(error, isolated);
  }

  /** Says that the stretch has more to do after the send that it is about to make. */
  pin(): this {
    this.pinned = true;
    return this;
  }

  /** Ends the stretch's branch while its inline work goes on, unless it has more to do. */
  doneEarly(): void {
    if (this.pinned) return;
    this.done();
    this.enclosing?.doneEarly();
  }

  /** Whether the stretch has left no trace, so that the receipt can serve the next message. */
  get untouched(): boolean {
    return this.open && this.tally.open === 1 && this.tally.doom === undefined;
  }

  /** Whether this is `other`, or runs inline within it. */
  isWithin(other: Receipt): boolean {
    return this === other || (this.enclosing?.isWithin(other) ?? false);
  }
}
