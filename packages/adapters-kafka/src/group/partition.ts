import type { KafkaMessage } from 'kafkajs';

/** Fetching pauses while a partition has so many bytes waiting. */
const MAX_BACKLOG = 1024 * 1024;
/** About what a record takes in memory besides its key and value. */
const OVERHEAD = 200;

const weightOf = ({ key, value, headers = {} }: KafkaMessage): number =>
  Object.values(headers).reduce(
    (weight, header) => weight + (header?.length ?? 0),
    OVERHEAD + (key?.length ?? 0) + (value?.length ?? 0),
  );

/** Records of one partition that have been given to a flow together. */
export interface Claim {
  readonly partition: Partition;
  readonly records: readonly KafkaMessage[];
  /** Lets the partition's next record go, though the work on these may go on. */
  passOn(): void;
  /** The records need never come again. */
  settle(): void;
}

/** A partition while this process owns it: what waits, what is unsettled, and what may be committed. */
export class Partition {
  /** Another member owns it now, or may. */
  isRevoked = false;
  /** Where the group would go on without this process. */
  committed: number;
  /** The first offset of each unsettled claim, in rising order. */
  readonly #unsettled = new Set<number>();
  /** The next record is the last of these, so that taking it moves no other. */
  #backlog: KafkaMessage[] = [];
  #weight = 0;
  #fetchedUpTo: number;
  #leading: Claim | undefined;

  constructor(
    readonly topic: string,
    readonly id: number,
    start: number,
    private readonly changed: (partition: Partition) => void,
  ) {
    this.committed = this.#fetchedUpTo = start;
  }

  /** Whether a record waits, and the one before it has passed on. */
  get isReady(): boolean {
    return this.#backlog.length > 0 && !this.#leading;
  }

  get isFull(): boolean {
    return this.#weight >= MAX_BACKLOG;
  }

  get waiting(): number {
    return this.#backlog.length;
  }

  /** The offset after the last one that was fetched. */
  get fetchedUpTo(): number {
    return this.#fetchedUpTo;
  }

  /** The offset below which every record has settled. */
  get settledUpTo(): number {
    for (const first of this.#unsettled) return first;
    return this.#claimedUpTo;
  }

  get #claimedUpTo(): number {
    return Number(this.#backlog.at(-1)?.offset ?? this.#fetchedUpTo);
  }

  /** `upTo` may lie further on than the last record, as a transaction's marker has an offset too. */
  append(records: readonly KafkaMessage[], upTo: number): void {
    this.#backlog = records.toReversed().concat(this.#backlog);
    for (const record of records) this.#weight += weightOf(record);
    this.#fetchedUpTo = upTo;
    this.changed(this);
  }

  /** The next records, which stay where they are. */
  peek(count: number): KafkaMessage[] {
    return this.#backlog.slice(-count).reverse();
  }

  claim(count: number): Claim {
    const first = this.#claimedUpTo;
    const records = this.#backlog.splice(-count).reverse();
    for (const record of records) this.#weight -= weightOf(record);
    const passOn = (): void => {
      if (this.#leading === claim) this.#leading = undefined;
      this.changed(this);
    };
    const settle = (): void => {
      this.#unsettled.delete(first);
      passOn();
    };
    const claim: Claim = { partition: this, records, passOn, settle };
    this.#unsettled.add(first);
    this.#leading = claim;
    this.changed(this);
    return claim;
  }

  /** Forgets the records that no flow has seen, so that they are fetched again by whoever is to. */
  dropBacklog(): void {
    this.#fetchedUpTo = this.#claimedUpTo;
    this.#backlog = [];
    this.#weight = 0;
  }

  revoke(): void {
    this.dropBacklog();
    this.isRevoked = true;
  }
}
