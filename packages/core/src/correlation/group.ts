import type { Message } from '../messages/message.js';

/** Messages that belong together, as strategies and processors see them. */
export interface MessageGroup<T = unknown, H = unknown> {
  /** What the correlation strategy gave. */
  readonly key: unknown;
  readonly size: number;
  /** In arrival order. A processor sees them in sequence order, unless the release strategy is custom. */
  readonly messages: readonly Message<T, H>[];
  /** The payloads of `messages`. */
  readonly payloads: T[];
  /** How many parts the sequence has, or 0 while that is unknown. */
  readonly sequenceSize: number;
  /** In epoch milliseconds. */
  readonly createdAt: number;
  /** When the latest message arrived, in epoch milliseconds. */
  readonly lastModifiedAt: number;
}

/** What is known of a group besides its members. Stores keep it, so its fields must never change. */
export interface GroupState {
  readonly key: unknown;
  readonly createdAt: number;
  lastModifiedAt: number;
  sequenceSize: number;
  lastReleased: number;
  /** How it ended, while it is remembered for the sake of late parts. */
  closed: 'completed' | 'expired' | undefined;
}

export function numberOf({ headers }: Message): number {
  return headers.sequenceNumber ?? 0;
}

/** Most open groups are small, and a first `push` would reserve room for seventeen. */
export function appended<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}

export class Group implements MessageGroup, GroupState {
  messages: Message[] = [];
  lastModifiedAt: number;
  sequenceSize = 0;
  lastReleased = 0;
  closed: GroupState['closed'] = undefined;
  /** When it times out, or if it is closed, when it is forgotten. */
  dueAt: number | undefined = undefined;
  /** Nothing of it needs to be kept. */
  gone = false;
  #numbered: Map<number, Message> | undefined;

  constructor(
    readonly key: unknown,
    readonly createdAt: number,
  ) {
    this.lastModifiedAt = createdAt;
  }

  get size(): number {
    return this.messages.length;
  }

  get payloads(): unknown[] {
    return this.messages.map(({ payload }) => payload);
  }

  get state(): GroupState {
    const { key, createdAt, lastModifiedAt, sequenceSize, lastReleased, closed } = this;
    return { key, createdAt, lastModifiedAt, sequenceSize, lastReleased, closed };
  }

  /** The member that has this sequence number. */
  part(number: number): Message | undefined {
    return this.#numbered?.get(number);
  }

  add(message: Message): void {
    const number = numberOf(message);
    this.messages = appended(this.messages, message);
    this.sequenceSize ||= message.headers.sequenceSize ?? 0;
    if (number > 0) (this.#numbered ??= new Map()).set(number, message);
  }

  /** Makes these the only members. */
  keep(messages: readonly Message[]): void {
    this.messages = [];
    this.#numbered = undefined;
    for (const message of messages) this.add(message);
  }

  /** The group as a processor sees it, with the members that are released. */
  with(messages: Message[]): Group {
    return Object.assign(new Group(this.key, this.createdAt), this.state, { messages });
  }
}
