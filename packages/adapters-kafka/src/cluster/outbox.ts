import { type Clock, describeError, sleep, type Timer } from '@millrace/core';
import { KafkaNotConfirmedError } from '../errors.js';
import type { KafkaRecordMetadata } from '../messages/headers.js';
import { isOneOf, rootOf } from './failures.js';
import type { OutgoingRecord, Producer } from './producer.js';

// Half of what a broker takes by default. KafkaJS needs time by the square of a batch's length.
const BATCH_BYTES = 512 * 1024;
const BATCH_RECORDS = 500;

/** The refusals that one record can bring upon its whole batch. */
const RECORD_FAULTS = ['MESSAGE_TOO_LARGE', 'RECORD_LIST_TOO_LARGE', 'INVALID_RECORD'];

/** What an outbox needs of its connection. */
export interface Post {
  readonly clock: Clock;
  readonly deliveryTimeout: number;
  readonly write: Producer['write'];
  /** The outbox is empty, and takes no more. */
  readonly emptied: () => void;
}

interface Letter {
  readonly record: OutgoingRecord;
  readonly size: number;
  readonly timer: Timer;
  readonly resolve: (place: KafkaRecordMetadata) => void;
  readonly reject: (error: unknown) => void;
  /** Its batch was refused, and only sending it alone shows whether it is to blame. */
  isSuspect?: true;
}

/**
 * The unconfirmed records of one topic. One batch is under way at a time, so that a retry cannot
 * be overtaken. What comes meanwhile makes up the next.
 */
export class Outbox {
  readonly #letters = new Set<Letter>();
  readonly #closing = new AbortController();
  #isSending = false;
  #lastFailure: unknown;

  constructor(
    private readonly topic: string,
    private readonly post: Post,
  ) {}

  send(record: OutgoingRecord, size: number): Promise<KafkaRecordMetadata> {
    return new Promise((resolve, reject) => {
      const { clock, deliveryTimeout } = this.post;
      const timer = clock.schedule(deliveryTimeout, () =>
        this.#fail(letter, `was not confirmed within ${deliveryTimeout} ms`, this.#lastFailure),
      );
      const letter: Letter = { record, size, timer, resolve, reject };
      this.#letters.add(letter);
      if (!this.#isSending) void this.#sendAll();
    });
  }

  close(cause: unknown): void {
    this.#closing.abort();
    for (const letter of this.#letters)
      this.#fail(letter, 'was not confirmed before the connection ended', cause);
  }

  async #sendAll(): Promise<void> {
    this.#isSending = true;
    // The rest of a burst joins the first batch.
    await new Promise(setImmediate);
    for (let failures = 0; this.#letters.size > 0;) {
      if (await this.#attempt(this.#nextBatch())) failures = 0;
      else await sleep(this.post.clock, Math.min(25 * 2 ** failures++, 1000), this.#closing.signal);
    }
    this.post.emptied();
  }

  #nextBatch(): Letter[] {
    const batch: Letter[] = [];
    let bytes = 0;
    for (const letter of this.#letters) {
      bytes += letter.size;
      if (batch.length > 0 && bytes > BATCH_BYTES) break;
      if (batch.push(letter) === BATCH_RECORDS || letter.isSuspect) break;
    }
    return batch;
  }

  /** Resolves to `false` after a failure that may pass. */
  async #attempt(batch: Letter[]): Promise<boolean> {
    try {
      const records = batch.map(({ record }) => record);
      const places = await this.post.write(this.topic, records);
      this.#lastFailure = undefined;
      batch.forEach((letter, index) => this.#confirm(letter, places[index]));
    } catch (error) {
      const { type, retriable } = (this.#lastFailure = rootOf(error));
      if (!type || retriable) return false;
      const isRecordFault = isOneOf(error, ...RECORD_FAULTS);
      for (const letter of batch) {
        if (isRecordFault && batch.length > 1) letter.isSuspect = true;
        else this.#fail(letter, `was refused (${type})`, this.#lastFailure, isRecordFault);
      }
    }
    return true;
  }

  #confirm(letter: Letter, place: KafkaRecordMetadata | undefined): void {
    if (!place) {
      const partition = String(letter.record.partition);
      return this.#fail(letter, `was not written, as the topic has no partition ${partition}`);
    }
    this.#remove(letter);
    letter.resolve(place);
  }

  #fail(letter: Letter, what: string, cause?: unknown, permanent = false): void {
    const why = cause === undefined ? '.' : `: ${describeError(cause)}`;
    const reason = `A record for '${this.topic}' ${what}${why}`;
    this.#remove(letter);
    letter.reject(new KafkaNotConfirmedError(reason, { cause, permanent }));
  }

  #remove(letter: Letter): void {
    letter.timer.cancel();
    this.#letters.delete(letter);
  }
}
