import type { Activity } from '../delivery/activity.js';
import type { Receipt } from '../delivery/receipt.js';
import { attempt, type Pending, type Sink } from '../delivery/sink.js';
import { WaitingLine } from '../delivery/waiting-line.js';
import type { MessagingError } from '../errors/messaging-error.js';
import { withHeaders, type Message } from '../messages/message.js';
import type { Retainable } from '../runtime/retained.js';
import type { Services } from '../runtime/services.js';
import type { Timer } from '../time/clock.js';

/** What one version of a delayer does with its messages. */
export interface DelayRules {
  readonly id: string;
  readonly release: Sink;
  readonly capacity: number;
  readonly retryDelay: number;
  readonly maxAttempts: number;
  readonly activity: Activity;
}

interface Delayed {
  readonly message: Message;
  readonly receipt: Receipt;
  dueAt: number;
  attempts: number;
  timer?: Timer | undefined;
}

/** Messages that wait in memory, each with its receipt. Their timers stop while no step has them. */
export class DelayedMessages implements Retainable {
  readonly #waiting = new Set<Delayed>();
  readonly #room: WaitingLine;
  #rules: DelayRules | undefined;

  constructor(private readonly services: Services) {
    this.#room = new WaitingLine(services.clock);
  }

  get held(): number {
    return this.#waiting.size;
  }

  add(message: Message, receipt: Receipt, dueAt: number, rules: DelayRules): Pending {
    const hold = (): undefined =>
      void this.#hold({ message, receipt: receipt.fork(), dueAt, attempts: 0 });
    return this.held < rules.capacity && this.#room.size === 0
      ? hold()
      : this.#room.wait().then(hold);
  }

  attach(rules: DelayRules): void {
    this.#rules = rules;
    for (const delayed of this.#waiting) if (!delayed.timer) this.#hold(delayed);
  }

  detach(rules: DelayRules): void {
    if (this.#rules !== rules) return;
    this.#rules = undefined;
    for (const delayed of this.#waiting) delayed.timer = void delayed.timer?.cancel();
  }

  lastDueBy(deadline: number): number | undefined {
    let last: number | undefined;
    for (const { dueAt, timer } of this.#waiting)
      if (timer && dueAt <= deadline) last = Math.max(last ?? dueAt, dueAt);
    return last;
  }

  fail(error: MessagingError): void {
    for (const delayed of this.#waiting) {
      this.#waiting.delete(delayed);
      delayed.timer?.cancel();
      delayed.receipt.fail(error);
    }
  }

  #hold(delayed: Delayed): void {
    const { clock } = this.services;
    this.#waiting.add(delayed);
    delayed.timer =
      this.#rules && clock.schedule(delayed.dueAt - clock.now(), () => this.#release(delayed));
  }

  #release(delayed: Delayed): void {
    const rules = this.#rules;
    const { clock, failures } = this.services;
    const { receipt } = delayed;
    if (!rules) return;
    this.#waiting.delete(delayed);
    const message =
      ++delayed.attempts > 1
        ? withHeaders(delayed.message, { deliveryAttempt: delayed.attempts })
        : delayed.message;
    const finish = (): undefined => {
      receipt.done();
      if (this.held < rules.capacity) this.#room.serve(true);
    };
    const pending = attempt(
      () => rules.release(message, receipt),
      finish,
      (thrown) => {
        const error = failures.asError(thrown, message, rules.id);
        if (error.permanent || delayed.attempts >= rules.maxAttempts) {
          return attempt(() => failures.route(error, message, receipt), finish, finish);
        }
        failures.observe(error, message);
        delayed.dueAt = clock.now() + rules.retryDelay;
        return void this.#hold(delayed);
      },
    );
    if (pending) void rules.activity.track(pending);
  }
}
