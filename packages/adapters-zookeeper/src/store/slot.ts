import { createHash } from 'node:crypto';
import { BAD_VERSION, isRefusal, NO_NODE, NODE_EXISTS } from '../wire/refusal.js';
import {
  ANY_VERSION,
  check,
  type Node,
  remove,
  type Request,
  together,
  write,
} from '../wire/requests.js';
import type { Tree } from './tree.js';

/** A node that was read. Its changes are refused if anyone has changed it since. */
export interface Found extends Node {
  write(data: string): Promise<unknown>;
  remove(): Promise<unknown>;
}

/**
 * The place of one key: `<folder>/<bucket>/<start of the key>~<hash of the key>`.
 *
 * A node's version starts again when the node is deleted and made anew, so by itself it cannot tell
 * that nothing has changed. Each creation therefore also writes the bucket, which is never deleted,
 * and each change checks the versions of both.
 */
export class Slot {
  readonly path: string;
  readonly #bucket: string;

  constructor(
    private readonly tree: Tree,
    folder: string,
    key: string,
  ) {
    // In UTF-8, all lone surrogates would be the same character.
    const hash = createHash('sha256').update(key, 'utf16le').digest('hex');
    this.#bucket = `${folder}/${hash.slice(0, 2)}`;
    this.path = `${this.#bucket}/${key.slice(0, 48).replace(/[^\w.:-]/g, '_')}~${hash}`;
  }

  async read(): Promise<Node | undefined> {
    return (await this.tree.read(this.path))[0];
  }

  /** Gives `decide` the node, if there is one, and again whenever another writer came between. */
  async update<Result>(decide: (found: Found | undefined) => Promise<Result>): Promise<Result> {
    for (;;) {
      const found = await this.#find();
      try {
        return await decide(found);
      } catch (error) {
        if (!isRefusal(error, BAD_VERSION, NO_NODE, NODE_EXISTS)) throw error;
      }
    }
  }

  /** Resolves to the number of the transaction that made the node. */
  async create(data: string, { isEphemeral = false } = {}): Promise<bigint> {
    const creation = this.tree.creation(this.path, data, isEphemeral);
    const request = together(write(this.#bucket, '', ANY_VERSION), creation);
    const bucket = await this.tree.session.send(request).catch(async (error: unknown) => {
      if (!isRefusal(error, NO_NODE)) throw error;
      await this.tree.make(this.#bucket);
      return this.tree.session.send(request);
    });
    return bucket.writtenBy;
  }

  /** Writes the node, whatever it holds by now. */
  overwrite(data: string): Promise<unknown> {
    return this.tree.session.send(write(this.path, data, ANY_VERSION));
  }

  async #find(): Promise<Found | undefined> {
    const [bucket, node] = await this.tree.read(this.#bucket, this.path);
    // A node without its bucket was made between the two reads, and so was absent at the first.
    if (!bucket || !node) return undefined;
    const guarded = (change: Request): Promise<unknown> =>
      this.tree.session.send(together(check(this.#bucket, bucket.version), change));
    return {
      ...node,
      write: (data) => guarded(write(this.path, data, node.version)),
      remove: () => guarded(remove(this.path, node.version)),
    };
  }
}
