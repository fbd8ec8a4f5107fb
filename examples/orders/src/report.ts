import type { Receipt } from './order.js';

/** Says what became of each order, and keeps count. */
export class Report {
  readonly counts = { accepted: 0, rejected: 0, failed: 0 };

  accepted(place: string, { id, total }: Receipt): void {
    this.counts.accepted++;
    this.#say('accepted', `${place}  order ${id}, total ${total.toFixed(2)}`);
  }

  rejected(reasons: readonly string[]): void {
    this.counts.rejected++;
    for (const reason of reasons) this.#say('rejected', reason);
  }

  failed(reason: string): void {
    this.counts.failed++;
    this.#say('failed', reason);
  }

  skipped(file: string): void {
    this.#say('skipped', `${file}  Only .json, .jsonl and .csv files are read.`);
  }

  // What an order holds must not be able to forge a line, or to steer the terminal.
  #say(outcome: string, text: string): void {
    console.log(`${outcome.padEnd(10)}${text.replace(/\p{Cc}/gu, ' ')}`);
  }
}
