/** The entities whose messages are unsettled. They are still in their table, and polls pass them by. */
export class Claims {
  readonly #keys = new Set<string>();
  readonly #views = new Set<Set<string>>();

  /**
   * Gives `read` all that is claimed at any time while it runs: a select may still see an entity
   * that is deleted, and no longer claimed, by the time it answers.
   */
  async during<T>(read: (claimed: ReadonlySet<string>) => Promise<T>): Promise<T> {
    const view = new Set(this.#keys);
    this.#views.add(view);
    try {
      return await read(view);
    } finally {
      this.#views.delete(view);
    }
  }

  take(keys: string[]): void {
    for (const set of [this.#keys, ...this.#views]) for (const key of keys) set.add(key);
  }

  release(keys: string[]): void {
    for (const key of keys) this.#keys.delete(key);
  }
}
