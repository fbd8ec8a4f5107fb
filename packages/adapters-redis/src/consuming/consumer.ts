import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type Attachment,
  describeError,
  type Lease,
  type MessagingError,
  type Source,
  type SourceContext,
  type Timer,
} from '@millrace/core';
import { type Content, failureFields } from '../messages/entries.js';
import type { RedisClient } from '../server/client.js';
import type { Backlog, ConsumingOptions, Held } from './backlog.js';

const LARGEST_TAKE = 1000;
/** The prefetch is taken in parts: one is on its way here, one in the flow, one on its way out. */
const TAKES_IN_PREFETCH = 3;

type Options = ConsumingOptions & { readonly prefetch?: number };

/** Sees an item to its end, and never rejects. One that it leaves unsettled comes again. */
type Handle<Item extends Held> = (item: Item, consumer: Consumer<Item>) => Promise<unknown>;

/** Works off a backlog as fast as its flow has room, and keeps hold of what is unsettled. */
export class Consumer<Item extends Held> implements Source {
  readonly #held = new Set<string>();
  /** Those of the held items whose acknowledgement is on its way. */
  readonly #leaving = new Set<string>();
  #acknowledging: { ids: string[]; done: Promise<unknown> } | undefined;
  #latest: Promise<unknown> = Promise.resolve();
  #client: RedisClient | undefined;
  #nextRenewal: Timer | undefined;
  #onRoom: (() => void) | undefined;

  private constructor(
    readonly lease: Lease<RedisClient>,
    private readonly context: SourceContext,
    private readonly options: Options,
    private readonly backlog: Backlog<Item>,
    private readonly handle: Handle<Item>,
  ) {}

  static async start<Item extends Held>(
    context: SourceContext,
    options: Options,
    backlog: Backlog<Item>,
    handle: Handle<Item>,
  ): Promise<Source> {
    const lease = await context.connect(options.connection);
    const consumer = new Consumer(lease, context, options, backlog, handle);
    await lease.keep((client, attachment) => consumer.#attach(client, attachment));
    return consumer;
  }

  /** Sends an item into the flow, and acknowledges or parks it as that goes. */
  deliver(item: Item, { payload, headers, decode }: Content): Promise<unknown> {
    return this.context.intake.deliver({
      payload,
      headers,
      decode,
      acknowledge: () => this.acknowledge(item),
      park: (error, attempts) => this.park(item, error, attempts),
      // No `release`: the stop frees all that is left at once, and so keeps its order.
    });
  }

  /** Items that end together are acknowledged by one command. */
  acknowledge({ id }: Item): Promise<unknown> {
    if (!this.#acknowledging) {
      const ids: string[] = [];
      const done = new Promise((resolve) => process.nextTick(resolve)).then(async () => {
        this.#acknowledging = undefined;
        const acknowledged = this.backlog.acknowledge(await this.lease.get(), ids);
        for (const each of ids) this.#leaving.add(each);
        this.#onRoom?.();
        return acknowledged;
      });
      this.#acknowledging = { ids, done };
    }
    const { ids, done } = this.#acknowledging;
    if (ids.push(id) === LARGEST_TAKE) this.#acknowledging = undefined;
    return done;
  }

  async park(item: Item, error: MessagingError, attempts: number): Promise<void> {
    await this.backlog.park(await this.lease.get(), item, failureFields(error, attempts));
  }

  async stop(): Promise<void> {
    this.#nextRenewal?.cancel();
    // The last acknowledgements and replies go first.
    await nextTurn();
    const client = this.#client;
    if (!client) return;
    await this.#inTurn(() => this.backlog.renew(client, [])).catch((error: unknown) => {
      const { id, logger } = this.context;
      const text = `Any unfinished messages stay held until others claim them: ${describeError(error)}`;
      logger.warn({}, `[${id}] ${text}`);
    });
  }

  async #attach(client: RedisClient, attachment: Attachment): Promise<void> {
    this.#client = client;
    await this.backlog.prepare(client);
    const blocking = await client.dedicated(attachment.lost, attachment.signal);
    await this.#keepHold(client, attachment);
    this.#read(client, blocking, attachment.signal).catch(attachment.lost);
  }

  async #keepHold(client: RedisClient, attachment: Attachment): Promise<void> {
    const { clock, signal } = this.context;
    const isOver = (): boolean => signal.aborted || attachment.signal.aborted;
    if (isOver()) return;
    this.#nextRenewal?.cancel();
    await this.#inTurn(() => this.backlog.renew(client, [...this.#held]));
    if (isOver()) return;
    this.#nextRenewal = clock.schedule(this.options.claimAfter / 3, () => {
      this.#keepHold(client, attachment).catch(attachment.lost);
    });
  }

  async #read(client: RedisClient, blocking: RedisClient, signal: AbortSignal): Promise<void> {
    const { intake } = this.context;
    const isOver = (): boolean => signal.aborted || intake.signal.aborted;
    const bound = (): number => this.options.prefetch ?? intake.capacity;
    const room = (): number => bound() - this.#held.size + this.#leaving.size;
    while (!isOver()) {
      if (room() <= 0) {
        await new Promise<void>((resolve) => (this.#onRoom = resolve));
        continue;
      }
      // A take shares its round trip with the acknowledgement that makes room for it.
      if (this.#leaving.size === 0) await intake.ready();
      if (isOver()) return;
      const part = Math.ceil(bound() / TAKES_IN_PREFETCH);
      const limit = Math.max(1, Math.min(room(), part, LARGEST_TAKE));
      if (!(await this.#inTurn(() => this.#take(client, limit)))) await this.backlog.wait(blocking);
    }
  }

  /** Resolves to whether there was anything. */
  async #take(client: RedisClient, limit: number): Promise<boolean> {
    const items = await this.backlog.take(client, limit);
    // Our hold on an item can run out during an outage, while its work goes on.
    const fresh = items.filter(({ id }) => !this.#held.has(id));
    for (const { id } of fresh) this.#held.add(id);
    // The next take is written first, so that Redis works on it while the flow is busy with these.
    if (fresh.length > 0) setImmediate(() => setImmediate(() => this.#handOver(fresh)));
    return items.length > 0;
  }

  #handOver(items: readonly Item[]): void {
    for (const item of items) {
      if (this.context.intake.signal.aborted) return;
      void this.handle(item, this).then(() => {
        this.#held.delete(item.id);
        this.#leaving.delete(item.id);
        this.#onRoom?.();
      });
    }
  }

  /** A renewal beside a take would free items that are on their way here. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#latest.then(work);
    this.#latest = result.catch(() => undefined);
    return result;
  }
}
