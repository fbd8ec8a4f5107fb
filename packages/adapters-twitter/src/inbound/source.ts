import {
  type Delivery,
  type MetadataStore,
  Option,
  type Source,
  type SourceContext,
  storeOption,
} from '@millrace/core';
import { z } from 'zod';
import type { ApiRequest, Caller, TwitterClient } from '../api/client.js';
import { clientOf, twitterConnectionOption } from '../api/connection.js';
import { id, type Item, type Page, page } from '../api/items.js';
import { TwitterRateLimitError } from '../errors.js';
import { Cursor, Workload } from './cursor.js';
import { type Entry, Sweep } from './sweep.js';

/** The options of every source. Endpoints differ in the smallest page that they allow. */
export const inboundOptions = (minPageSize: number) =>
  z.object({
    connection: twitterConnectionOption,
    metadataKey: Option.name,
    metadataStore: storeOption.optional(),
    pageSize: z.number().int().min(minPageSize).max(100).default(20),
    sinceId: id.optional(),
    maxBuffered: Option.count.default(10_000),
  });

type InboundOptions = z.output<ReturnType<typeof inboundOptions>>;

/** A list of posts or events that X gives newest first. */
export interface Timeline {
  /** Tells its cursor from those of other timelines. */
  readonly name: string;
  /** The request for what came after an id. It may give older items too. */
  request(since: bigint): Omit<ApiRequest<Page>, 'answer'>;
  read(item: Item, users: Page['users']): unknown;
  ignores?(item: Item): boolean;
}

/** Finds a timeline. `me` asks X whose credentials these are. */
type Locate = (me: () => Promise<string>) => Timeline | Promise<Timeline>;

class TimelineSource implements Source {
  readonly #caller: Caller;
  #place: { timeline: Timeline; cursor: Cursor } | undefined;
  #sweep: Sweep | undefined;
  /** What the last sweep has yet to emit, newest first. */
  #backlog: Entry[] | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly options: InboundOptions,
    private readonly context: SourceContext,
    private readonly client: TwitterClient,
    private readonly metadata: MetadataStore,
    private readonly locate: Locate,
  ) {
    // Polls pass while a rate limit lasts, so that a waiting source keeps nothing busy.
    this.#caller = { context, signal: context.intake.signal, patience: 0 };
  }

  /** Concurrent polls take turns, since the cursor must pass the items in order. */
  poll(): Promise<Delivery | undefined> {
    const polled = this.#turn
      .then(() => this.#next())
      .catch((error: unknown) => {
        if (error instanceof TwitterRateLimitError || this.#caller.signal.aborted) return undefined;
        throw error;
      });
    this.#turn = polled.catch(() => undefined);
    return polled;
  }

  async #next(): Promise<Delivery | undefined> {
    const { timeline, cursor } = (this.#place ??= await this.#open());
    const backlog = (this.#backlog ??= await this.#read(timeline, cursor));
    for (let entry; (entry = backlog.at(-1));) {
      const { id, item, users } = entry;
      const isTaken = timeline.ignores?.(item) ? await cursor.pass(id) : await cursor.take(id);
      // Only now, so that a store that fails makes no gap.
      backlog.pop();
      if (!isTaken) continue;
      return {
        payload: item,
        decode: () => timeline.read(item, users),
        acknowledge: () => cursor.finish(id),
        release: () => cursor.release(id),
      };
    }
    // The poll ends here, so that it sweeps once at most.
    this.#backlog = undefined;
    return undefined;
  }

  async #open(): Promise<{ timeline: Timeline; cursor: Cursor }> {
    const { metadataKey, sinceId } = this.options;
    const timeline = await this.locate(() => this.client.userId(this.#caller));
    const key = `twitter:${metadataKey}:${timeline.name}`;
    const workloads = this.context.retained(() => new Map<string, Workload>());
    const workload = workloads.get(key) ?? new Workload();
    workloads.set(key, workload);
    const cursor = new Cursor(this.metadata, key, workload);
    if (sinceId !== undefined) await cursor.begin(BigInt(sinceId));
    return { timeline, cursor };
  }

  async #read(timeline: Timeline, cursor: Cursor): Promise<Entry[]> {
    const { pageSize, maxBuffered } = this.options;
    const sweep = (this.#sweep ??= new Sweep(await cursor.since(), maxBuffered));
    const entries = await sweep
      .run((token) => {
        const request = timeline.request(sweep.since ?? 0n);
        const query = { ...request.query, max_results: pageSize, pagination_token: token };
        return this.client.call({ ...request, query, answer: page }, this.#caller);
      })
      .catch((error: unknown) => {
        // X may no longer know the token of the page.
        if (!(error instanceof TwitterRateLimitError)) this.#sweep = undefined;
        throw error;
      });
    this.#sweep = undefined;
    if (sweep.since === undefined) await cursor.begin((entries.at(-1)?.id ?? 1n) - 1n);
    else await this.#writeOff(cursor, sweep, entries);
    return entries;
  }

  /** Gives up on unfinished items that the timeline no longer has, or every sweep would seek them. */
  async #writeOff(
    cursor: Cursor,
    { since = 0n, isPartial }: Sweep,
    entries: Entry[],
  ): Promise<void> {
    const { id: source, logger } = this.context;
    const found = new Set(entries.map(({ id }) => id));
    const end = isPartial ? entries[0]?.id : undefined;
    for (const id of cursor.owed) {
      if (found.has(id) || id <= since || id > (end ?? id)) continue;
      logger.warn({}, `[${source}] The work on ${String(id)} never ended, and X no longer has it.`);
      await cursor.finish(id);
    }
  }
}

export async function timelineSource(
  options: InboundOptions,
  context: SourceContext,
  locate: Locate,
): Promise<Source> {
  const client = await clientOf(options.connection, context);
  const metadata = await context.metadata(options.metadataStore);
  return new TimelineSource(options, context, client, metadata, locate);
}
