import type { Message } from '../messages/message.js';
import type { Entry } from './transport.js';

/** An entry with its partition, where a channel has those. */
export interface Queued extends Entry {
  readonly partition?: string;
}

/** The order in which waiting messages leave a buffer. */
export interface Ordering {
  readonly size: number;
  add(entry: Queued): void;
  /** The next entry that may leave, which need not exist even if some are waiting. */
  next(): Queued | undefined;
  /** The inline work on an entry has ended. */
  finished?(entry: Queued): void;
  /** Takes out everything, in order. */
  drain(): Queued[];
}

/** First in, first out, in constant time at any length. */
export class Fifo<T = Queued> {
  #front: T[] = [];
  #back: T[] = [];

  get size(): number {
    return this.#front.length + this.#back.length;
  }

  add(item: T): void {
    this.#back.push(item);
  }

  next(): T | undefined {
    if (this.#front.length === 0) [this.#front, this.#back] = [this.#back.reverse(), this.#front];
    return this.#front.pop();
  }

  drain(): T[] {
    return [...this.#front.splice(0).reverse(), ...this.#back.splice(0)];
  }
}

/** Negative if `a` should leave before `b`. */
export type MessageComparator<T = unknown> = (a: Message<T>, b: Message<T>) => number;

export function priorityOf({ headers }: Message): number {
  return Number(headers.priority) || 0;
}

/** Sorted by a comparator, with ties in arrival order. */
export class Ranked implements Ordering {
  // The next to leave is last, where taking it moves nothing.
  readonly #entries: Queued[] = [];

  constructor(
    private readonly compare: MessageComparator = (a, b) => priorityOf(b) - priorityOf(a),
  ) {}

  get size(): number {
    return this.#entries.length;
  }

  add(entry: Queued): void {
    let [low, high] = [0, this.#entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = this.#entries[middle];
      if (other && this.compare(entry.message, other.message) < 0) low = middle + 1;
      else high = middle;
    }
    this.#entries.splice(low, 0, entry);
  }

  next(): Queued | undefined {
    return this.#entries.pop();
  }

  drain(): Queued[] {
    return this.#entries.splice(0).reverse();
  }
}

/** One message of each partition at a time, and partitions side by side. */
export class Partitioned implements Ordering {
  size = 0;
  readonly #ready = new Fifo();
  /** For each partition with a message that is ready or running, the ones behind it. */
  readonly #behind = new Map<string | undefined, Fifo>();

  add(entry: Queued): void {
    const behind = this.#behind.get(entry.partition);
    if (!behind) this.#behind.set(entry.partition, new Fifo());
    (behind ?? this.#ready).add(entry);
    this.size++;
  }

  next(): Queued | undefined {
    const entry = this.#ready.next();
    if (entry) this.size--;
    return entry;
  }

  finished({ partition }: Queued): void {
    const next = this.#behind.get(partition)?.next();
    if (next) this.#ready.add(next);
    else this.#behind.delete(partition);
  }

  drain(): Queued[] {
    const ready = this.#ready.drain();
    const entries = [...ready, ...[...this.#behind.values()].flatMap((line) => line.drain())];
    for (const { partition } of ready) this.#behind.delete(partition);
    this.size = 0;
    return entries;
  }
}
