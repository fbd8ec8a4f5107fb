import { Receipt, type Tally, type Waiter } from '../delivery/receipt.js';
import { attempt, ignore, isThenable, type MaybePromise, type Pending } from '../delivery/sink.js';
import { Superseded } from '../delivery/superseded.js';
import { MessageHandlingError } from '../errors/errors.js';
import type { MessagingError } from '../errors/messaging-error.js';
import type { Message } from '../messages/message.js';
import type { Retainable } from '../runtime/retained.js';
import { Agenda } from '../time/agenda.js';
import type { Appointment } from '../time/timetable.js';
import { toMillis } from '../time/duration.js';
import type { Correlator, GroupControl } from './correlator.js';
import { type Arrival, Departure, type Seat } from './departure.js';
import { appended, Group, numberOf } from './group.js';
import { KeyLocks } from './key-locks.js';
import type { Correlation, Verdict } from './rules.js';

const DEFAULT_CAPACITY = 1_000_000;
const RETRY_PAUSE = 1000;

class OpenGroup extends Group implements Appointment {
  members: Member[] = [];
  at = Infinity;
  serial = 0;
  index = -1;
  /** The numbers of the parts that left one by one and then failed. */
  failedParts: Set<number> | undefined = undefined;

  constructor(
    readonly text: string,
    key: unknown,
    now: number,
    readonly keeper: MemoryGroups,
  ) {
    super(key, now);
  }
}

class Member implements Seat, Waiter {
  readonly receipt: Receipt;
  group: OpenGroup | undefined;

  constructor(
    readonly message: Message,
    lent: Receipt,
    group: OpenGroup,
  ) {
    this.receipt = lent.fork(this);
    this.group = group;
  }

  doomed(): void {
    this.group?.keeper.evictDoomed(this.group, this);
  }

  stuckAt(): string | undefined {
    return this.group && this.group.dueAt === undefined ? this.group.keeper.id : undefined;
  }
}

/** Groups in memory, whose members keep their receipts. Timers stop while no step has the groups. */
export class MemoryGroups implements Retainable, GroupControl {
  held = 0;
  readonly #groups = new Map<string, OpenGroup>();
  readonly #locks = new KeyLocks();
  /** The parts that a failed release took with it, should retry advice send its last part again. */
  readonly #undone = new WeakMap<Tally, { id: string; siblings: Message[] }>();
  readonly #agenda: Agenda<OpenGroup>;
  #attached = false;

  constructor(private correlator: Correlator) {
    const { clock } = correlator.step;
    this.#agenda = new Agenda(clock, (group) => {
      const { at } = group;
      void this.#timeOut(group, () => (group.dueAt ?? Infinity) <= Math.max(at, clock.now()));
    });
  }

  get id(): string {
    return this.correlator.step.id;
  }

  add(correlation: Correlation, message: Message, receipt: Receipt): Pending {
    return this.#locks.run(correlation.text, receipt, () =>
      this.#add(correlation, { message, receipt }),
    );
  }

  attach(correlator: Correlator): void {
    this.correlator = correlator;
    this.#attached = true;
    for (const group of this.#groups.values()) this.#arm(group);
  }

  detach(correlator: Correlator): void {
    if (this.correlator !== correlator) return;
    this.#attached = false;
    for (const group of this.#groups.values()) this.#agenda.cancel(group);
  }

  lastDueBy(deadline: number): number | undefined {
    if (!this.#attached || !this.correlator.rules.deliversOnExpiry) return undefined;
    let last: number | undefined;
    for (const { dueAt = Infinity, size } of this.#groups.values())
      if (size > 0 && dueAt <= deadline) last = Math.max(last ?? dueAt, dueAt);
    return last;
  }

  /** Drops every group. Members fail with the error, or with none, count as handled. */
  fail(error?: MessagingError): void {
    for (const group of [...this.#groups.values()]) {
      group.gone = true;
      group.keep([]);
      for (const { receipt } of this.#settle(group)) {
        if (error) receipt.fail(error);
        else receipt.done();
      }
    }
  }

  list(): Promise<Group[]> {
    return Promise.resolve(
      [...this.#groups.values()]
        .filter(({ closed }) => !closed)
        .map((group) => group.with([...group.messages])),
    );
  }

  getMessageGroupCount(): Promise<number> {
    return Promise.resolve(this.#groups.size);
  }

  async expireMessageGroups(
    ...[age, { timeoutOnIdle = false } = {}]: Parameters<GroupControl['expireMessageGroups']>
  ): Promise<number> {
    const before = this.correlator.step.clock.now() - toMillis(age);
    const picked = [...this.#groups.values()]
      .filter((group) => (timeoutOnIdle ? group.lastModifiedAt : group.createdAt) <= before)
      .map((group) => ({ group, size: group.size }));
    for (const { group, size } of picked) await this.#timeOut(group, () => group.size === size);
    return picked.length;
  }

  /** Lets go of members whose sources can only try again once they have, unless a timeout delivers them. */
  evictDoomed(group: OpenGroup, member: Member): void {
    if (!this.#isHopeless(member)) return;
    const evict = (): undefined => {
      if (!this.#isHopeless(member)) return;
      const hopeless = new Set(group.members.filter((each) => this.#isHopeless(each)));
      const staying = new Set(
        group.members.filter((each) => !hopeless.has(each)).map(({ message }) => message),
      );
      group.keep([...staying]);
      group.gone = group.size === 0 && group.lastReleased === 0;
      for (const { receipt } of this.#settle(group, (each) => !hopeless.has(each)))
        receipt.fail(receipt.tally.doom as MessagingError);
    };
    void this.correlator.step.services.track(this.#locks.run(group.text, undefined, evict));
  }

  #isHopeless({ group, receipt, message }: Member): boolean {
    const { rules } = this.correlator;
    const { doom } = receipt.tally;
    if (!group || !doom) return false;
    if (doom instanceof Superseded && !(rules.awaitsSequence && doom.covers(message))) return false;
    // A source that has stopped gives its messages back, and will bring them again.
    return group.dueAt === undefined || !rules.deliversOnExpiry || doom.code === 'ABANDONED';
  }

  #add({ key, text }: Correlation, arrival: Arrival): Pending {
    const { rules, step } = this.correlator;
    const { message, receipt } = arrival;
    const group = this.#groups.get(text) ?? new OpenGroup(text, key, step.clock.now(), this);
    if (rules.refuses(group, message)) return this.#refuse(group, arrival);

    const [members, size] = [group.members.length, group.size];
    const undo = (error: unknown): never => {
      const added = new Set(group.members.slice(members));
      group.keep(group.messages.slice(0, size));
      group.gone = group.size === 0 && group.lastReleased === 0;
      for (const member of this.#settle(group, (each) => !added.has(each))) member.receipt.done();
      throw step.fail(error, message);
    };
    let verdict: MaybePromise<Verdict>;
    try {
      const undone = this.#undone.get(receipt.tally);
      if (undone?.id === message.headers.id)
        for (const sibling of undone.siblings.splice(0)) this.#seat(group, sibling, receipt);
      this.#seat(group, message, receipt);
      verdict = rules.afterArrival(group);
    } catch (error) {
      return undo(error);
    }
    if (!isThenable(verdict)) return this.#apply(group, verdict, receipt, arrival);
    return Promise.resolve(verdict).then(
      (settled) => this.#apply(group, settled, receipt, arrival),
      undo,
    );
  }

  #seat(group: OpenGroup, message: Message, receipt: Receipt): void {
    const { capacity = DEFAULT_CAPACITY } = this.correlator.rules.options;
    if (this.held >= capacity)
      throw new MessageHandlingError(`Its groups already hold ${capacity} messages (capacity).`, {
        code: 'GROUP_FULL',
      });
    const member = new Member(this.correlator.rules.admit(group, message), receipt, group);
    group.members = appended(group.members, member);
    if (group.members.length === 1) this.#groups.set(group.text, group);
    this.held++;
  }

  #refuse(group: OpenGroup, { message, receipt }: Arrival): Pending {
    const { discard, output, rules, step } = this.correlator;
    if (group.failedParts?.has(numberOf(message))) return output(message, receipt);
    if (discard) return discard(message, receipt);
    rules.requireDroppable(group, message);
    receipt.tally.endedAt = step.id;
    return undefined;
  }

  #apply(group: OpenGroup, verdict: Verdict, stretch: Receipt, arrival?: Arrival): Pending {
    if (!verdict.released && !verdict.dropped) {
      const newest = group.members.at(-1);
      if (group.gone) this.#settle(group);
      else this.#arm(group);
      if (newest?.receipt.tally.doom) this.evictDoomed(group, newest);
      return undefined;
    }
    const staying = new Set(group.messages);
    const seats = this.#settle(group, ({ message }) => staying.has(message));
    const mayWait = !arrival && !this.correlator.rules.individually && verdict.released;
    const departure = new Departure(
      this.correlator,
      stretch,
      arrival,
      (message) => this.#expectAgain(group, message),
      mayWait ? (spare) => this.#takeBack(group, spare) : undefined,
    );
    return attempt(
      () => departure.run(group, verdict, seats),
      ignore,
      (error) => {
        const id = arrival?.message.headers.id ?? '';
        const siblings = seats.filter(
          (seat) => seat.receipt.tally === stretch.tally && seat.message.headers.id !== id,
        );
        if (!this.correlator.rules.individually)
          this.#undone.set(stretch.tally, { id, siblings: siblings.map(({ message }) => message) });
        throw error;
      },
    );
  }

  /** What is delivered again after a failure must not be taken for late, and dropped. */
  #expectAgain(group: OpenGroup, message: Message): void {
    if (this.correlator.rules.individually) {
      (group.failedParts ??= new Set()).add(numberOf(message));
    } else if (group.closed === 'completed') {
      group.gone = true;
      this.#settle(group);
    }
  }

  #takeBack({ text, key, createdAt, lastModifiedAt }: OpenGroup, seats: readonly Seat[]): void {
    const { clock } = this.correlator.step;
    const remembered = this.#groups.get(text);
    const group =
      remembered && !remembered.closed ? remembered : new OpenGroup(text, key, createdAt, this);
    if (remembered) this.#agenda.cancel(remembered);
    for (const message of new Set(seats.map((seat) => seat.message))) group.add(message);
    for (const { message, receipt } of seats) {
      group.members.push(new Member(message, receipt, group));
      receipt.done();
    }
    this.held += seats.length;
    this.#groups.set(text, group);
    group.dueAt = clock.now() + (clock.now() - lastModifiedAt || RETRY_PAUSE);
    group.lastModifiedAt = clock.now();
    this.#arm(group);
  }

  /** Makes the keeper match a group that has changed, and returns the members that have left it. */
  #settle(group: OpenGroup, stays: (member: Member) => boolean = () => false): Member[] {
    const leaving = group.members.filter((member) => !stays(member));
    group.members = leaving.length === group.members.length ? [] : group.members.filter(stays);
    for (const member of leaving) member.group = undefined;
    this.held -= leaving.length;
    if (group.gone) group.dueAt = undefined;
    if (group.gone && this.#groups.get(group.text) === group) this.#groups.delete(group.text);
    this.#arm(group);
    return leaving;
  }

  /** A deadline that has moved on is only looked at again when the earlier one comes. */
  #arm(group: OpenGroup): void {
    const { dueAt } = group;
    if (dueAt === undefined || !this.#attached) this.#agenda.cancel(group);
    else if (group.index < 0 || dueAt < group.at) this.#agenda.book(group, dueAt);
  }

  /** It never throws. A group that has changed while this waited for its lock is left alone. */
  #timeOut(group: OpenGroup, isStillDue: () => boolean): Pending {
    const { step, activity } = this.correlator;
    const stretch = Receipt.issue({ failed: ignore, ended: ignore });
    const work = async (): Promise<void> => {
      if (group.gone) return;
      if (!isStillDue()) return this.#arm(group);
      try {
        await this.#apply(group, await this.correlator.rules.atTimeout(group), stretch);
      } catch (error) {
        group.gone = true;
        for (const { message, receipt } of this.#settle(group))
          receipt.fail(step.fail(error, message));
      }
    };
    const pending = this.#locks.run(group.text, stretch, work);
    return pending && activity.track(pending);
  }
}
