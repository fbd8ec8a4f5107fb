import type { MessagingError } from '../errors/messaging-error.js';
import { Receipt, type ReceiptOwner, type Tally, type Waiter } from './receipt.js';

export interface NestingHooks {
  /** Takes a branch's failure, which otherwise fails every parent. */
  failed?(error: MessagingError, parent: Receipt, isolated: boolean): void;
  /** Every branch has ended, one perhaps with a `failure`. The parents are still open. */
  ended?(tally: Tally, parent: Receipt, failure: MessagingError | undefined): void;
}

class Nesting implements ReceiptOwner {
  readonly receipt = Receipt.issue(this);
  readonly #parents: Receipt[];
  #failure: MessagingError | undefined;

  constructor(
    parents: readonly Receipt[],
    private readonly hooks: NestingHooks,
  ) {
    const { tally } = this.receipt;
    const waiter: Waiter = {
      doomed: (error) => tally.condemn(error),
      stuckAt: () => tally.stuckAt(),
    };
    this.#parents = parents.map((parent) => parent.fork(waiter));
    tally.doom = parents.find((parent) => parent.tally.doom)?.tally.doom;
  }

  failed(error: MessagingError, isolated = false): void {
    this.#failure ??= error;
    for (const parent of this.#parents) {
      // A waiting branch lets go with the error that doomed it, which this parent has seen.
      if (parent.tally.doom === error) continue;
      if (this.hooks.failed) this.hooks.failed(error, parent, isolated);
      else parent.report(error, isolated);
    }
  }

  ended(tally: Tally): void {
    for (const parent of this.#parents) {
      parent.tally.endedAt = tally.endedAt ?? parent.tally.endedAt;
      parent.tally.mayReplyLater ||= tally.mayReplyLater;
      this.hooks.ended?.(tally, parent, this.#failure);
      parent.done();
    }
  }
}

/** A receipt for a part of an inline stretch's work, whose end and failures can be told apart. */
export function nestReceipt(parent: Receipt, hooks: NestingHooks): Receipt {
  const { receipt } = new Nesting([parent], hooks);
  receipt.enclosing = parent;
  return receipt;
}

/** One receipt that stands for several, as an aggregate does for its members. It ends them. */
export function joinReceipts(members: readonly Receipt[], hooks: NestingHooks = {}): Receipt {
  const distinct = [...new Map(members.map((member) => [member.tally, member])).values()];
  const { receipt } = new Nesting(distinct, hooks);
  for (const member of members) member.done();
  return receipt;
}
