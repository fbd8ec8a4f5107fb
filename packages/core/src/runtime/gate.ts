/** Holds new messages back while a flow is paused. */
export class Gate {
  #open = true;
  readonly #listeners = new Set<() => void>();

  get open(): boolean {
    return this.#open;
  }

  set(open: boolean): void {
    if (open === this.#open) return;
    this.#open = open;
    for (const listener of [...this.#listeners]) listener();
  }

  /** Calls `listener` on each change, until the returned function is called. */
  watch(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
