import type { Activity } from '../delivery/activity.js';
import type { Receipt } from '../delivery/receipt.js';
import type { Pending, Sink } from '../delivery/sink.js';
import { WaitingLine } from '../delivery/waiting-line.js';
import type { Message } from '../messages/message.js';
import type { Timer } from '../time/clock.js';
import { RateLimiter, type Rate } from '../time/rate-limiter.js';
import { BoundedBuffer } from './bounded-buffer.js';
import { Fifo, type Ordering, type Queued } from './orderings.js';
import {
  isTaking,
  type Entry,
  type Subscriber,
  type Transport,
  type TransportContext,
} from './transport.js';

/** Who works off a buffer. */
export interface Workers {
  /** A worker that is free, now marked as busy. Called only if `hasFree` said yes. */
  hire(): { readonly sink: Sink; readonly leave: () => void };
  hasFree(): boolean;
}

/** Up to `concurrency` workers that all run one sink. */
export function pool(channel: TransportContext, concurrency: number, sink: Sink): Workers {
  let busy = 0;
  const worker = { sink, leave: () => void busy-- };
  return {
    hasFree: () => busy < concurrency && channel.subscribers.some(isTaking),
    hire: () => (busy++, worker),
  };
}

/** A queue's subscribers, which take turns, and each work on one message at a time. */
export function consumers(channel: TransportContext): Workers {
  const busy = new Set<string>();
  let turn = 0;
  const isFree = (s: Subscriber): boolean => !s.polls && isTaking(s) && !busy.has(s.lane);
  return {
    hasFree: () => channel.subscribers.some(isFree),
    hire() {
      const free = channel.subscribers.filter(isFree);
      const { lane, sink } = free[turn++ % free.length] as Subscriber;
      busy.add(lane);
      return {
        sink: (message, receipt) => channel.received(sink, message, receipt),
        leave: () => busy.delete(lane),
      };
    },
  };
}

export interface BufferOptions {
  readonly capacity: number;
  readonly ordering?: Ordering;
  readonly rateLimit?: Rate | undefined;
}

// Synchronous work that feeds its own queue would otherwise starve I/O and timers.
const MESSAGES_PER_TURN = 4096;

/** A hand-off through memory: what queues, executors and their relatives have in common. */
export class BufferedTransport implements Transport {
  readonly #buffer: BoundedBuffer;
  readonly #ordering: Ordering;
  readonly #receivers: WaitingLine<Entry>;
  readonly #limiter: RateLimiter | undefined;
  #throttle: Timer | undefined;
  #scheduled = false;
  #budget = MESSAGES_PER_TURN;
  #taken = 0;
  #flushes: { upTo: number; resolve: () => void }[] = [];
  #keptBusy: Activity | undefined;

  constructor(
    private readonly channel: TransportContext,
    private readonly workers: Workers,
    { capacity, ordering = new Fifo(), rateLimit }: BufferOptions,
  ) {
    this.#ordering = ordering;
    this.#buffer = new BoundedBuffer(channel.id, capacity, ordering, channel.clock);
    this.#receivers = new WaitingLine(channel.clock);
    this.#limiter = rateLimit && new RateLimiter(rateLimit);
  }

  readonly backlog = ((transport: this) => ({
    get size() {
      return transport.#buffer.waiting;
    },
    remove: (keep: (message: Message) => boolean, andSenders = false): Entry[] => {
      const removed = this.#buffer.remove(keep, andSenders);
      this.#account();
      return removed;
    },
    turnAway: (error: (message: Message) => unknown): void => {
      this.#buffer.turnAway(error);
      this.#account();
    },
    flush: (): Promise<void> =>
      new Promise((resolve) => {
        this.#flushes.push({ upTo: this.#taken + this.#buffer.waiting, resolve });
        this.#account();
      }),
  }))(this);

  size(): number {
    return this.#buffer.size;
  }

  send(message: Message, receipt: Receipt, timeout: number, partition?: string): Pending {
    const identity = this.channel.identityToCarry();
    const entry = { message, receipt: receipt.fork(), identity, partition };
    return this.#buffer.add(entry, timeout, this.#offered);
  }

  changed(): void {
    if (!this.channel.subscribers.some(isTaking)) this.#throttle = void this.#throttle?.cancel();
    this.#offered();
  }

  take(timeout: number, signal?: AbortSignal): Promise<Entry | undefined> {
    const entry = this.#next();
    this.#account();
    if (entry) return Promise.resolve(entry);
    return this.#receivers.wait(timeout, signal ?? this.channel.signal);
  }

  readonly #offered = (): void => {
    while (this.#receivers.size > 0) {
      const entry = this.#next();
      if (!entry) break;
      this.#receivers.serve(entry);
    }
    this.#account();
    if (this.#scheduled || this.#buffer.waiting === 0 || !this.workers.hasFree()) return;
    this.#scheduled = true;
    if (this.#budget > 0) {
      void Promise.resolve().then(this.#pump);
    } else {
      this.#budget = MESSAGES_PER_TURN;
      setImmediate(this.#pump);
    }
  };

  readonly #pump = (): void => {
    while (
      this.#budget > 0 &&
      this.#buffer.waiting > 0 &&
      this.workers.hasFree() &&
      !this.#isThrottled()
    ) {
      const entry = this.#next();
      if (!entry) break;
      this.#budget--;
      this.#limiter?.book(this.channel.clock.now());
      this.#work(entry);
    }
    this.#scheduled = false;
    if (this.#budget > 0) this.#account();
    else this.#offered();
  };

  #work(entry: Queued): void {
    const { ambient, failures } = this.channel.services;
    const { sink, leave } = this.workers.hire();
    const activity = this.#keptBusy;
    const finish = (): void => {
      this.#ordering.finished?.(entry);
      leave();
      this.#offered();
      activity?.leave();
    };
    activity?.enter();
    const run = (): Pending => failures.run(sink, entry.message, entry.receipt);
    const pending = ambient.detached(run, entry.identity);
    if (pending) void pending.then(finish);
    else finish();
  }

  #next(): Queued | undefined {
    const entry = this.#buffer.next();
    if (entry) this.#taken++;
    return entry;
  }

  #isThrottled(): boolean {
    const wait = this.#limiter?.wait(this.channel.clock.now()) ?? 0;
    if (wait === 0) return false;
    this.#throttle ??= this.channel.clock.schedule(wait, () => {
      this.#throttle = undefined;
      this.#offered();
    });
    return true;
  }

  /** Keeps a flow busy while messages wait for it, and tells those who wait for a flush. */
  #account(): void {
    const { subscribers, clock } = this.channel;
    // A poller on a manual clock will not come until a test says so.
    const willCome = (s: Subscriber): boolean => isTaking(s) && !(s.polls && clock.manual);
    const activity = this.#buffer.waiting > 0 ? subscribers.find(willCome)?.activity : undefined;
    const before = this.#keptBusy;
    if (activity !== before) {
      this.#keptBusy = activity;
      activity?.enter();
      before?.leave();
    }
    if (this.#flushes.length === 0) return;
    this.#flushes = this.#flushes.filter(({ upTo, resolve }) => {
      const done = !activity || this.#taken >= upTo;
      if (done) resolve();
      return !done;
    });
  }
}
