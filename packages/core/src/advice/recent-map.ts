/** A map that keeps at least its `limit` most recently used entries, and at most twice as many. */
export class RecentMap<V> {
  #recent = new Map<string, V>();
  #older = new Map<string, V>();

  constructor(private readonly limit: number) {}

  get(key: string): V | undefined {
    const older = this.#older.get(key);
    if (older !== undefined) this.set(key, older);
    return older ?? this.#recent.get(key);
  }

  set(key: string, value: V): void {
    this.#older.delete(key);
    this.#recent.set(key, value);
    if (this.#recent.size >= this.limit)
      [this.#older, this.#recent] = [this.#recent, new Map<string, V>()];
  }

  delete(key: string): void {
    this.#recent.delete(key);
    this.#older.delete(key);
  }
}
