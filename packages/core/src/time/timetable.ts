/** Something that can stand in a timetable, which keeps these fields itself. */
export interface Appointment {
  at: number;
  /** Entries with one time keep the order in which they were added. */
  serial: number;
  /** Its place in the heap, or -1 while it is in none. */
  index: number;
}

const precedes = (a: Appointment, b: Appointment): boolean =>
  (a.at - b.at || a.serial - b.serial) < 0;

/** Entries by their time: a binary heap from which any entry can be removed. */
export class Timetable<Entry extends Appointment> {
  readonly #heap: Entry[] = [];
  #serial = 0;

  get size(): number {
    return this.#heap.length;
  }

  get first(): Entry | undefined {
    return this.#heap[0];
  }

  add(entry: Entry, at: number): Entry {
    entry.at = at;
    entry.serial = this.#serial++;
    entry.index = this.#heap.length;
    this.#heap.push(entry);
    this.#restore(entry);
    return entry;
  }

  remove(entry: Entry): void {
    const last = this.#heap.at(-1);
    if (!last || entry.index < 0) return;
    this.#swap(entry, last);
    this.#heap.pop();
    entry.index = -1;
    if (last !== entry) this.#restore(last);
  }

  /** Moves an entry up or down to where it belongs. */
  #restore(entry: Entry): void {
    for (;;) {
      const parent = entry.index > 0 ? this.#heap[(entry.index - 1) >> 1] : undefined;
      const left = this.#heap[2 * entry.index + 1];
      const right = this.#heap[2 * entry.index + 2];
      const child = left && right && precedes(right, left) ? right : left;
      if (parent && precedes(entry, parent)) this.#swap(entry, parent);
      else if (child && precedes(child, entry)) this.#swap(entry, child);
      else return;
    }
  }

  #swap(a: Entry, b: Entry): void {
    [a.index, b.index] = [b.index, a.index];
    this.#heap[a.index] = a;
    this.#heap[b.index] = b;
  }
}
