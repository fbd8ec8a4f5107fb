import { AssertionError } from 'node:assert';
import { inspect } from 'node:util';
import { type Duration, type Message, toMillis } from '@millrace/core';
import { after, DEFAULT_WAIT } from '../time/real-time.js';

/** The messages that have reached a mock or passed a spy. */
export interface Recording<T = unknown, H = unknown> {
  /** In the order they came. */
  readonly messages: Message<T, H>[];
  readonly payloads: T[];
  /** Resolves with the messages once there are `count`. Rejects after `timeout` of real time, 4 s by default. */
  waitFor(count?: number, timeout?: Duration): Promise<Message<T, H>[]>;
  /** Forgets the messages so far. */
  clear(): void;
}

export class Recorder<T = unknown, H = unknown> implements Recording<T, H> {
  #messages: Message<T, H>[] = [];
  readonly #waiters = new Set<() => void>();

  /** `place` names it in errors. */
  constructor(private readonly place: string) {}

  get messages(): Message<T, H>[] {
    return [...this.#messages];
  }

  get payloads(): T[] {
    return this.#messages.map(({ payload }) => payload);
  }

  record(message: Message): void {
    this.#messages.push(message as Message<T, H>);
    for (const look of this.#waiters) look();
  }

  waitFor(count = 1, timeout: Duration = DEFAULT_WAIT): Promise<Message<T, H>[]> {
    return new Promise((resolve, reject) => {
      const millis = toMillis(timeout);
      const cancel = after(millis, () => {
        this.#waiters.delete(look);
        const payloads = inspect(this.payloads, { maxArrayLength: 10, maxStringLength: 200 });
        const message = `After ${millis} ms, ${this.#messages.length} of ${count} messages had reached ${this.place}: ${payloads}`;
        reject(new AssertionError({ message }));
      });
      const look = (): void => {
        if (this.#messages.length < count) return;
        this.#waiters.delete(look);
        cancel();
        resolve(this.messages);
      };
      this.#waiters.add(look);
      look();
    });
  }

  clear(): void {
    this.#messages = [];
  }
}
