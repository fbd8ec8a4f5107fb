import {
  type Attachment,
  type Delivery,
  describeError,
  type Lease,
  sleep,
  type Source,
  type SourceContext,
  storeOption,
} from '@millrace/core';
import { type ChangeStreamDocument, type Document, Timestamp } from 'mongodb';
import { z } from 'zod';
import { documentOption } from '../documents/checks.js';
import {
  collectionOption,
  DEFAULT_COLLECTION,
  type MongoDbHeaders,
} from '../documents/collections.js';
import { failing } from '../documents/finding.js';
import { type Database, mongoConnectionOption } from '../server/database.js';
import { Progress } from './progress.js';
import { ChangeReader } from './reader.js';

/** The headers of a change. */
export interface MongoDbChangeHeaders extends MongoDbHeaders {
  /** Such as `insert`, `update`, `replace`, `delete`, `drop` or `rename`. */
  readonly mongo_changeStream_operationType: string;
  /** The second of the change, in epoch milliseconds. */
  readonly mongo_changeStream_timestamp: number;
  /** The same each time that the change is delivered, so a key for an idempotent receiver. */
  readonly mongo_changeStream_resumeToken: string;
  /** The document's `_id`, and its shard key. A drop or a rename has none. */
  readonly mongo_changeStream_documentKey?: Readonly<Record<string, unknown>>;
}

export const changeOptions = z
  .object({
    connection: mongoConnectionOption,
    collectionName: collectionOption.default(DEFAULT_COLLECTION),
    filter: documentOption.optional(),
    fullDocument: z.enum(['updateLookup', 'whenAvailable', 'default']).default('updateLookup'),
    extractBody: z.boolean().default(true),
    store: storeOption.optional(),
  })
  .refine(
    ({ fullDocument, extractBody }) => fullDocument !== 'default' || !extractBody,
    "with fullDocument('default') an update has no document; say extractBody(false)",
  );

type Options = z.output<typeof changeOptions>;

/** How often a quiet stream's position is saved, so that it stays within the oplog. */
const IDLE_SAVE_INTERVAL = 60_000;
const RETRY_PAUSE = 1000;

/** Hands a collection's changes to a flow, and remembers how far their work is done. */
export class ChangeSource implements Source {
  #progress: Progress | undefined;
  #savedAt = 0;
  #handOver!: () => void;

  private constructor(
    private readonly options: Options,
    private readonly context: SourceContext,
    private readonly lease: Lease<Database>,
    private readonly load: () => Promise<Progress>,
  ) {}

  static async start(options: Options, context: SourceContext): Promise<ChangeSource> {
    const lease = await context.connect(options.connection);
    const metadata = await context.metadata(options.store);
    const database = await lease.get();
    const { t, i } = await database.requireReplicaSet('A change stream');
    const now = { startAtOperationTime: new Timestamp({ t, i: i + 1 }) };
    const key = `mongodb:${context.id}:${database.db.databaseName}.${options.collectionName}`;
    const load = (): Promise<Progress> => Progress.load(metadata, key, now);
    await new ChangeReader(database, options, (await load()).position).probe();

    const source = new ChangeSource(options, context, lease, load);
    void source.#run();
    return source;
  }

  async stop(): Promise<void> {
    await this.#save();
    this.#handOver();
  }

  /** The source that this one replaces has the stream until it has stopped, and saved its position. */
  async #run(): Promise<void> {
    const { clock, intake } = this.context;
    const turn = this.context.retained(() => ({ over: Promise.resolve() }));
    const previous = turn.over;
    const own = new Promise<void>((resolve) => (this.#handOver = resolve));
    turn.over = previous.then(() => own);
    await previous;
    while (await intake.ready()) {
      try {
        const progress = (this.#progress ??= await this.load());
        return await this.lease.keep((database, run) => this.#attach(database, progress, run));
      } catch (error) {
        this.#warn('The change stream cannot start yet', error);
        await sleep(clock, RETRY_PAUSE, intake.signal);
      }
    }
  }

  /** It rejects if the first read fails, so that the pauses between attempts grow. */
  async #attach(
    database: Database,
    progress: Progress,
    { signal, lost }: Attachment,
  ): Promise<void> {
    const reader = new ChangeReader(database, this.options, progress.position);
    signal.addEventListener('abort', () => reader.close());
    const pass = (): Promise<boolean> => this.#pass(reader, progress, signal);
    if (!(await pass())) return;
    void (async () => {
      while (await pass());
    })().catch(lost);
  }

  /** Reads once, when the flow has room. Resolves to whether to go on. */
  async #pass(reader: ChangeReader, progress: Progress, signal: AbortSignal): Promise<boolean> {
    const { intake, clock } = this.context;
    const isOver = (): boolean => signal.aborted || intake.signal.aborted;
    if (!(await intake.ready()) || isOver()) return false;
    const reading = await reader.read().catch((error: unknown) => {
      if (!isOver()) throw error;
    });
    if (!reading || isOver()) return false;
    const { change, token, unreadable } = reading;
    if (change) {
      const decode = unreadable && failing(unreadable);
      void intake.deliver({
        ...this.#contentOf(change),
        decode,
        acknowledge: progress.take(token),
      });
    } else if (token) {
      progress.position = { startAfter: token };
      if (clock.now() - this.#savedAt >= IDLE_SAVE_INTERVAL) void this.#save();
    }
    return true;
  }

  #contentOf(change: ChangeStreamDocument): Pick<Delivery, 'payload' | 'headers'> {
    const { collectionName, extractBody } = this.options;
    const { fullDocument = null, documentKey } = change as {
      fullDocument?: Document | null;
      documentKey?: Document;
    };
    const headers: MongoDbChangeHeaders = {
      mongo_collectionName: collectionName,
      mongo_changeStream_operationType: change.operationType,
      mongo_changeStream_timestamp: (change.clusterTime?.t ?? 0) * 1000,
      mongo_changeStream_resumeToken: (change._id as { _data: string })._data,
      mongo_changeStream_documentKey: documentKey,
    };
    return { payload: extractBody ? fullDocument : change, headers: { ...headers } };
  }

  async #save(): Promise<void> {
    this.#savedAt = this.context.clock.now();
    await this.#progress
      ?.save()
      .catch((error: unknown) => this.#warn('The position was not saved', error));
  }

  #warn(what: string, error: unknown): void {
    const { id, logger } = this.context;
    logger.warn({}, `[${id}] ${what}: ${describeError(error)}`);
  }
}
