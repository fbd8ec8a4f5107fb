import { aggregate } from 'mingo';
import { Timestamp } from 'mongodb';
import { Refusal } from './data.js';

const AWAIT_TIME = 100;

const tokenAt = (time) => ({ _data: time.toString(16).padStart(16, '0') });

/** A cursor on the stand-in's oplog. */
export class ChangeCursor {
  isDead = false;
  /** The time of the last entry that was read. */
  #time;

  constructor(
    private readonly data,
    private readonly namespace,
    private readonly options,
    private readonly pipeline,
  ) {
    const { startAfter, resumeAfter, startAtOperationTime } = options;
    const token = startAfter ?? resumeAfter;
    if (token) this.#time = parseInt(token._data, 16);
    else this.#time = startAtOperationTime ? startAtOperationTime.i - 1 : data.oplog.length;
    if (this.#time < data.forgottenUntil)
      throw new Refusal(286, 'Resume of change stream was not possible');
    if (resumeAfter && data.oplog[this.#time - 1]?.operationType === 'invalidate')
      throw new Refusal(260, 'Attempting to resume from an invalidate notification');
  }

  get token() {
    return tokenAt(this.#time);
  }

  next() {
    const events = [];
    while (this.#time < this.data.oplog.length && !this.isDead) {
      const entry = this.data.oplog[this.#time++];
      if (entry.namespace !== this.namespace) continue;
      events.push(this.#eventOf(entry));
      this.isDead = entry.operationType === 'invalidate';
    }
    return aggregate(events, this.pipeline);
  }

  async more() {
    if (this.#time === this.data.oplog.length) {
      let wake;
      const woken = new Promise((resolve) => this.data.listeners.add((wake = resolve)));
      const timer = setTimeout(wake, AWAIT_TIME).unref();
      await woken;
      clearTimeout(timer);
      this.data.listeners.delete(wake);
    }
    return this.next();
  }

  #eventOf({ operationType, id, document }) {
    const clusterTime = new Timestamp({ t: this.data.operationTime.t, i: this.#time });
    const event = { _id: this.token, operationType, clusterTime };
    if (id !== undefined) event.documentKey = { _id: id };
    if (operationType !== 'update') event.fullDocument = document;
    else if (this.options.fullDocument === 'updateLookup')
      event.fullDocument = this.data.find(this.namespace, { filter: { _id: id } })[0] ?? null;
    return event;
  }
}
