import { type MetadataStore, StoreError } from '@millrace/core';
import { BSON, type Document, type Timestamp } from 'mongodb';

const FORMAT = 1;

/** Where a change stream goes on: after a resume token or, before there is one, at a time. */
export type Position =
  { readonly startAfter: unknown } | { readonly startAtOperationTime: Timestamp };

const encode = (position: Position): string =>
  JSON.stringify({ format: FORMAT, position: BSON.EJSON.serialize(position) });

function decode(text: string, key: string): Position {
  const { format, position } = JSON.parse(text) as { format: number; position: Document };
  if (format === FORMAT) return BSON.EJSON.deserialize(position) as Position;
  throw new StoreError(
    `The position under '${key}' has format ${format}, and this release reads ${FORMAT}. Upgrade Millrace.`,
    { code: 'NEWER_FORMAT' },
  );
}

/** How far a source has read. What it saves lies before every change that is still unsettled. */
export class Progress {
  /** For each unsettled change, oldest first, the position before it. */
  readonly #unsettled = new Set<{ readonly before: Position }>();
  #saved: Position;
  #lastSave: Promise<unknown> = Promise.resolve();
  #nextSave: Promise<void> | undefined;

  private constructor(
    private readonly metadata: MetadataStore,
    private readonly key: string,
    public position: Position,
  ) {
    this.#saved = position;
  }

  /** Goes on from what is saved. If nothing is, `now` is saved, so that no later change is missed. */
  static async load(metadata: MetadataStore, key: string, now: Position): Promise<Progress> {
    const saved = await metadata.putIfAbsent(key, encode(now));
    return new Progress(metadata, key, saved === undefined ? now : decode(saved, key));
  }

  /** Moves past a change, and returns the way to settle it. */
  take(token: unknown): () => Promise<void> {
    const entry = { before: this.position };
    this.#unsettled.add(entry);
    this.position = { startAfter: token };
    return () => {
      this.#unsettled.delete(entry);
      return this.save();
    };
  }

  /** The calls that come during one write share the next. */
  save(): Promise<void> {
    this.#nextSave ??= this.#lastSave.then(async () => {
      const [oldest] = this.#unsettled;
      const safe = oldest?.before ?? this.position;
      this.#nextSave = undefined;
      if (safe !== this.#saved) await this.metadata.put(this.key, encode(safe));
      this.#saved = safe;
    });
    this.#lastSave = this.#nextSave.catch(() => undefined);
    return this.#nextSave;
  }
}
