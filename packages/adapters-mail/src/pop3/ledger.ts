import { type MetadataStore, StoreError } from '@millrace/core';

const DONE = 'v1 done';

/** Remembers which mails are done, as POP3 itself cannot. */
export class Ledger {
  /** Saves asking the store about each old mail on each poll. */
  readonly #known = new Set<string>();

  constructor(
    private readonly metadata: MetadataStore,
    private readonly prefix: string,
  ) {}

  async has(uid: string): Promise<boolean> {
    if (this.#known.has(uid)) return true;
    const entry = await this.metadata.get(this.prefix + uid);
    if (entry === undefined) return false;
    if (entry !== DONE)
      throw new StoreError(
        `The entry '${this.prefix}${uid}' was written by a newer release of Millrace, or by another program.`,
        { code: 'NEWER_FORMAT', permanent: true },
      );
    this.#known.add(uid);
    return true;
  }

  async add(uid: string): Promise<void> {
    await this.metadata.put(this.prefix + uid, DONE);
    this.#known.add(uid);
  }

  /** Drops the entries of mails that are gone, so that the store does not grow for ever. */
  async forget(isGone: (uid: string) => boolean): Promise<void> {
    for (const uid of [...this.#known].filter(isGone)) {
      await this.metadata.remove(this.prefix + uid);
      this.#known.delete(uid);
    }
  }
}
