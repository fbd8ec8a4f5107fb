import { isDeepStrictEqual, types } from 'node:util';
import { andThen, type MaybePromise } from '../delivery/sink.js';
import type { StepContext } from '../endpoints/step-context.js';
import { describeValue } from '../errors/describe.js';
import { GroupExpiredError, MessageHandlingError } from '../errors/errors.js';
import type { MessagingError } from '../errors/messaging-error.js';
import { type Message, messageOf } from '../messages/message.js';
import { popSequence, sequenceIdentity } from '../messages/sequence.js';
import { type Duration, toMillis } from '../time/duration.js';
import { mergeHeaders, replyRouting, withMergedHeaders } from './combine.js';
import { type Group, numberOf } from './group.js';
import type { GroupOptions } from './group-options.js';
import { requireKey } from './keys.js';

/** What leaves a group. The group itself has been changed to match. */
export interface Verdict {
  /** The members that go on, as a processor sees them. */
  readonly released?: Group | undefined;
  /** The members that timed out. */
  readonly dropped?: readonly Message[];
  /** How many members the group had, if it timed out incomplete. */
  readonly expiredWith?: number;
}

/** A group's key, and the text by which it is found. */
export interface Correlation {
  readonly key: unknown;
  readonly text: string;
}

const WAIT: Verdict = {};
const DEFAULT_MEMORY = 600_000;
const bySequence = (a: Message, b: Message): number => numberOf(a) - numberOf(b);

/** A message that is delivered again may be split under a new correlation id. */
const isRepeat = (a: Message, b: Message): boolean =>
  isDeepStrictEqual(a.headers.correlationId, b.headers.correlationId) ||
  isDeepStrictEqual(a.payload, b.payload);

/** When groups are released, and what they become. It does not know where they are kept. */
export class GroupRules {
  /** Whether members leave one by one, as they came, and not as one result. */
  readonly individually: boolean;
  /** Whether a group waits for the numbered parts of a sequence. */
  readonly awaitsSequence: boolean;

  constructor(
    readonly options: GroupOptions,
    private readonly resequences: boolean,
    private readonly step: StepContext,
  ) {
    this.individually = resequences || options.passThrough;
    this.awaitsSequence = !options.releaseStrategy;
  }

  /** Whether the members of a group that times out are sent somewhere, as opposed to failed. */
  get deliversOnExpiry(): boolean {
    return this.options.sendPartialResultOnExpiry || this.options.discard !== undefined;
  }

  correlate({ payload, headers }: Message): MaybePromise<Correlation> {
    const { correlationStrategy } = this.options;
    if (correlationStrategy)
      return andThen(correlationStrategy(payload, headers), (key) => ({
        key,
        text: requireKey(key, 'correlation key'),
      }));
    const key = headers.correlationId;
    return {
      key,
      text:
        sequenceIdentity(headers) ??
        requireKey(
          key,
          'correlation key',
          ' Split with applySequence before this step, or give it a correlationStrategy.',
        ),
    };
  }

  /** Whether a message has no place in its group, or comes after that has gone. */
  refuses(group: Group, message: Message): boolean {
    return (
      group.closed !== undefined ||
      this.#isMisfit(group, message) ||
      (this.resequences &&
        this.awaitsSequence &&
        numberOf(message) <= group.lastReleased &&
        numberOf(message) > 0)
    );
  }

  /** Throws for a refused message that has never been delivered, since dropping it would lose it. */
  requireDroppable(group: Group, message: Message): void {
    if (group.closed === 'expired') throw this.expiryError(group.key, message, true);
    if (group.closed || !this.#isMisfit(group, message)) return;
    const { sequenceNumber = 0, sequenceSize = 0 } = message.headers;
    const reason = `Part ${sequenceNumber} of ${sequenceSize} does not fit a sequence of ${group.sequenceSize || sequenceSize}.`;
    throw new MessageHandlingError(reason, {
      endpointId: this.step.id,
      failedMessage: message,
      permanent: true,
    });
  }

  /** Adds a message, unless it repeats a part. Returns the member that stands for it. */
  admit(group: Group, message: Message): Message {
    const { groupCapacity } = this.options;
    const first = this.awaitsSequence ? group.part(numberOf(message)) : undefined;
    if (this.resequences && numberOf(message) < 1)
      throw new MessageHandlingError('The message has no sequenceNumber to be ordered by.', {
        permanent: true,
      });
    if (first && !isRepeat(message, first))
      throw new MessageHandlingError(
        `Its group already has a part ${numberOf(message)}, from another sequence and with another payload. To gather several sequences under one key, give the step a releaseStrategy.`,
      );
    if (!first && group.size >= groupCapacity)
      throw new MessageHandlingError(
        `Its group is full, with ${groupCapacity} messages (groupCapacity).`,
        { code: 'GROUP_FULL' },
      );
    // A copy, so that each member is an object of its own even if one message is sent twice.
    const member = first ?? messageOf(message.payload, message.headers);
    if (!first) group.add(member);
    group.sequenceSize ||= message.headers.sequenceSize ?? 0;
    group.lastModifiedAt = this.step.clock.now();
    return member;
  }

  afterArrival(group: Group): MaybePromise<Verdict> {
    return andThen(this.#isReady(group), (ready) => {
      if (ready) return this.#release(group);
      return andThen(this.deadline(group), (dueAt) => {
        if (dueAt !== undefined && dueAt <= this.step.clock.now()) return this.#expire(group);
        group.dueAt = dueAt;
        return WAIT;
      });
    });
  }

  atTimeout(group: Group): MaybePromise<Verdict> {
    if (group.size > 0)
      return andThen(this.#isReady(group), (ready) =>
        ready ? this.#release(group) : this.#expire(group),
      );
    group.gone = true;
    return WAIT;
  }

  /** The one message that released members become, if any. Its reply goes where `releaser`'s would. */
  combine(released: Group, releaser: Message): MaybePromise<Message | undefined> {
    const { outputProcessor, popSequence: pops } = this.options;
    return andThen(outputProcessor ? outputProcessor(released) : released.payloads, (result) => {
      if (result === undefined) return undefined;
      const { payload, headers } = withMergedHeaders(result, () => mergeHeaders(released.messages));
      // Members of different sequences have no one enclosing sequence to go back to.
      const isOneSequence = released.messages.every(
        (member) => member.headers.sequenceRun === releaser.headers.sequenceRun,
      );
      return this.step.services.born(payload, {
        ...(pops && isOneSequence ? popSequence(headers, releaser.headers) : headers),
        ...replyRouting(releaser),
      });
    });
  }

  announce(group: Group, { expiredWith: size, released }: Verdict): void {
    if (size !== undefined)
      this.step.services.publish('groupExpired', {
        endpointId: this.step.id,
        key: group.key,
        size,
        discarded: !released,
      });
  }

  expiryError(key: unknown, failedMessage: Message, permanent = false): MessagingError {
    const reason = `The group ${describeValue(key)} timed out incomplete. To deliver such messages, use sendPartialResultOnExpiry or a discard target.`;
    return new GroupExpiredError(reason, { endpointId: this.step.id, failedMessage, permanent });
  }

  deadline(group: Group): MaybePromise<number | undefined> {
    const { groupTimeout, reapAfter } = this.options;
    return andThen(
      typeof groupTimeout === 'function' ? groupTimeout(group) : groupTimeout,
      (timeout) => {
        const own =
          timeout === undefined || timeout === null
            ? Infinity
            : types.isDate(timeout)
              ? timeout.getTime()
              : this.step.clock.now() + toMillis(timeout as Duration);
        if (Number.isNaN(own))
          throw new MessageHandlingError('The groupTimeout is an invalid date.');
        const dueAt = Math.min(own, group.createdAt + (reapAfter ?? Infinity));
        return dueAt < Infinity ? Math.ceil(dueAt) : undefined;
      },
    );
  }

  #isMisfit(group: Group, message: Message): boolean {
    const stated = message.headers.sequenceSize ?? 0;
    const size = group.sequenceSize || stated;
    return (
      this.awaitsSequence && size > 0 && (numberOf(message) > size || (stated || size) !== size)
    );
  }

  #isReady(group: Group): MaybePromise<unknown> {
    const { releaseStrategy, releasePartialSequences } = this.options;
    if (releaseStrategy) return releaseStrategy(group);
    if (releasePartialSequences) return group.part(group.lastReleased + 1);
    return group.sequenceSize > 0 && group.size + group.lastReleased >= group.sequenceSize;
  }

  #release(group: Group): MaybePromise<Verdict> {
    const released = group.with(
      this.#takeReleasable(group, this.awaitsSequence && !this.options.releasePartialSequences),
    );
    const isOver =
      !this.resequences ||
      (group.size === 0 &&
        group.sequenceSize > 0 &&
        (group.lastReleased >= group.sequenceSize || released.size >= group.sequenceSize));
    group.dueAt = undefined;
    if (isOver)
      this.#close(
        group,
        'completed',
        this.options.expireGroupsUponCompletion ?? !this.options.rememberCompletedFor,
      );
    const { reapAfter } = this.options;
    if (!isOver && reapAfter) group.dueAt = group.createdAt + reapAfter;
    if (group.size === 0) return { released };
    return andThen(this.deadline(group), (dueAt) => ((group.dueAt = dueAt), { released }));
  }

  #expire(group: Group): Verdict {
    const { sendPartialResultOnExpiry, expireGroupsUponTimeout = !this.resequences } = this.options;
    const expiredWith = group.size;
    const released = sendPartialResultOnExpiry ? this.#takeReleasable(group, false) : [];
    const dropped = group.messages;
    group.keep([]);
    this.#close(group, 'expired', expireGroupsUponTimeout);
    return {
      released: released.length > 0 ? group.with(released) : undefined,
      dropped,
      expiredWith,
    };
  }

  /** Takes out the members that can leave, in the order in which they do. */
  #takeReleasable(group: Group, isWhole: boolean): Message[] {
    const all =
      this.awaitsSequence || this.resequences
        ? group.messages.toSorted(bySequence)
        : group.messages;
    // A resequencer's run stops at the first gap. Only a timeout can skip one at the start.
    const gap =
      this.resequences && !isWhole
        ? all.findIndex(
            (message, at) => at > 0 && numberOf(message) > numberOf(all[at - 1] ?? message) + 1,
          )
        : -1;
    const taken = gap < 0 ? all : all.slice(0, gap);
    const last = taken.at(-1);
    group.keep(all.slice(taken.length));
    if (this.resequences && last) group.lastReleased = numberOf(last);
    return taken;
  }

  #close(group: Group, how: 'completed' | 'expired', forget: boolean): void {
    group.gone = forget;
    group.closed = how;
    group.dueAt = forget
      ? undefined
      : this.step.clock.now() + (this.options.rememberCompletedFor ?? DEFAULT_MEMORY);
  }
}
