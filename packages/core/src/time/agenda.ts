import type { Clock, Timer } from './clock.js';
import { type Appointment, Timetable } from './timetable.js';

/** Many deadlines on one timer, since a timer each would outweigh what they time. */
export class Agenda<Entry extends Appointment> {
  readonly #timetable = new Timetable<Entry>();
  #timer: Timer | undefined;
  #timerAt = Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly due: (entry: Entry) => void,
  ) {}

  book(entry: Entry, at: number): void {
    this.#timetable.remove(entry);
    this.#timetable.add(entry, at);
    if (at < this.#timerAt) this.#arm();
  }

  /** While there are others the timer is left to fire early, which is cheaper than moving it. */
  cancel(entry: Entry): void {
    this.#timetable.remove(entry);
    if (this.#timetable.size === 0) this.#arm();
  }

  #arm(): void {
    const { first } = this.#timetable;
    this.#timer?.cancel();
    this.#timerAt = first?.at ?? Infinity;
    this.#timer = first && this.clock.schedule(first.at - this.clock.now(), () => this.#fire());
  }

  #fire(): void {
    // A timer may fire a little before the clock shows its time.
    const now = Math.max(this.#timerAt, this.clock.now());
    const due: Entry[] = [];
    for (let first; (first = this.#timetable.first) && first.at <= now; due.push(first))
      this.#timetable.remove(first);
    this.#arm();
    for (const entry of due) this.due(entry);
  }
}
