import type { MetadataStore } from './store.js';

/** Metadata that lasts as long as the process. */
export class MemoryMetadata implements MetadataStore {
  readonly #values = new Map<string, string>();

  get(key: string): Promise<string | undefined> {
    return Promise.resolve(this.#values.get(key));
  }

  put(key: string, value: string): Promise<void> {
    this.#values.set(key, value);
    return Promise.resolve();
  }

  putIfAbsent(key: string, value: string): Promise<string | undefined> {
    const existing = this.#values.get(key);
    if (existing === undefined) this.#values.set(key, value);
    return Promise.resolve(existing);
  }

  replace(key: string, old: string, value: string): Promise<boolean> {
    const matches = this.#values.get(key) === old;
    if (matches) this.#values.set(key, value);
    return Promise.resolve(matches);
  }

  remove(key: string): Promise<string | undefined> {
    const existing = this.#values.get(key);
    this.#values.delete(key);
    return Promise.resolve(existing);
  }
}
