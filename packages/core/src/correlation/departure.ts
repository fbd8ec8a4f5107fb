import { joinReceipts } from '../delivery/nested-receipt.js';
import type { Receipt } from '../delivery/receipt.js';
import { andThen, attempt, inTurn, type Pending, type Sink } from '../delivery/sink.js';
import { MessageDeliveryError } from '../errors/errors.js';
import type { MessagingError } from '../errors/messaging-error.js';
import type { Message } from '../messages/message.js';
import type { Correlator } from './correlator.js';
import type { Group } from './group.js';
import type { Verdict } from './rules.js';

/** A message in a group, with the branch of its receipt that waits there. */
export interface Seat {
  /** For a repeated part, the first of its kind. */
  readonly message: Message;
  readonly receipt: Receipt;
}

/** The message whose arrival moved a group, and the receipt that its sender lent. */
export type Arrival = Seat;

/** Sends on what leaves a group in memory, under the receipts of its members. */
export class Departure {
  /** The error for the sender. It is thrown last, since the other members have yet to leave. */
  #thrown: MessagingError | undefined;

  constructor(
    private readonly correlator: Correlator,
    /** The inline stretch that holds the group's lock. */
    private readonly stretch: Receipt,
    /** Absent after a timeout, when there is no sender to throw to. */
    private readonly arrival: Arrival | undefined,
    /** Hears that the work on what left has failed, so that its members may come again. */
    private readonly failed: (message: Message) => void,
    /** Takes back members that a timeout could not place anywhere. */
    private readonly takeBack?: (seats: readonly Seat[]) => void,
  ) {}

  run(group: Group, verdict: Verdict, seats: readonly Seat[]): Pending {
    const { rules, step, discard, output, forcedOutput } = this.correlator;
    const { released, dropped = [] } = verdict;
    const send = this.arrival ? output : forcedOutput;
    const seatsOf = rules.individually || dropped.length > 0 ? byMessage(seats) : () => seats;
    const expire: Sink = (message, receipt) =>
      step.raise(rules.expiryError(group.key, message), message, receipt);
    const moves = dropped.map(
      (message) => (): Pending => this.#move(discard ?? expire, message, seatsOf(message)),
    );

    if (released && rules.individually) {
      moves.splice(0, 0, () =>
        inTurn(released.messages, (message) => this.#move(send, message, seatsOf(message))),
      );
    } else if (released) {
      const [releaser] = (this.arrival ? [this.arrival.message] : released.messages) as [Message];
      const aggregate = step.own(
        (message) => rules.combine(released, message),
        (result, message, receipt) =>
          result ? send(result, receipt) : step.nothing(message, receipt),
      );
      moves.splice(0, 0, () => this.#move(aggregate, releaser, seats));
    }
    if (moves.length > 1 || (rules.individually && seats.length > 1)) this.stretch.pin();
    rules.announce(group, verdict);
    return andThen(
      inTurn(moves, (move) => move()),
      () => {
        if (this.#thrown) throw this.#thrown;
        return undefined;
      },
    );
  }

  #move(sink: Sink, message: Message, seats: readonly Seat[]): Pending {
    const { step } = this.correlator;
    const sender = this.arrival?.receipt.tally;
    const spare =
      this.takeBack &&
      seats.map((seat) => ({ message: seat.message, receipt: seat.receipt.fork() }));
    const tellsSender = seats.some(({ receipt }) => receipt.tally === sender);
    let thrown: MessagingError | undefined;
    const joint = joinReceipts(
      seats.map(({ receipt }) => receipt),
      {
        failed: (error, parent, isolated) => {
          this.failed(message);
          if (error !== thrown || parent.tally !== sender) parent.report(error, isolated);
        },
      },
    );
    const finish = (): undefined => {
      joint.done();
      for (const { receipt } of spare ?? []) receipt.done();
    };
    joint.enclosing = this.stretch;

    return attempt(
      () => sink(message, joint),
      finish,
      (cause) => {
        const error = step.services.failures.asError(cause, message, step.id);
        if (spare && isUnplaced(error)) {
          step.services.failures.observe(error, message);
          this.takeBack(spare);
          return void joint.done();
        }
        if (!tellsSender || this.#thrown)
          return attempt(() => step.services.failures.route(error, message, joint), finish, finish);
        this.#thrown = thrown = error;
        joint.report(error);
        return finish();
      },
    );
  }
}

/** Whether a channel refused the message, so that nothing has been done with it yet. */
function isUnplaced(error: MessagingError): boolean {
  return (
    error instanceof MessageDeliveryError &&
    ['CHANNEL_FULL', 'NO_SUBSCRIBER', 'STOPPED'].includes(error.code)
  );
}

/** Finds the seats of a member: its own, and those of its repeats. */
function byMessage(seats: readonly Seat[]): (message: Message) => readonly Seat[] {
  const all = new Map<Message, Seat[]>();
  for (const seat of seats) all.set(seat.message, [...(all.get(seat.message) ?? []), seat]);
  return (message) => all.get(message) ?? [];
}
