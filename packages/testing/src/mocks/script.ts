/** Gives its entries in order, and then the last one again and again. */
export class Script<T> {
  readonly #entries: T[];
  #played = 0;

  constructor(entries: readonly T[] = []) {
    this.#entries = [...entries];
  }

  add(entry: T): void {
    this.#entries.push(entry);
  }

  next(): T | undefined {
    if (this.#played < this.#entries.length) this.#played++;
    return this.#entries[this.#played - 1];
  }
}
