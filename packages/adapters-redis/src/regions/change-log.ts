import type { Argument, RedisClient } from '../server/client.js';
import { StreamBacklog, type StreamItem } from '../streams/stream-backlog.js';
import { INTRODUCE, JOIN, TRIM } from './scripts.js';

interface Membership {
  readonly keys: readonly string[];
  readonly group: string;
  readonly initialEntries: boolean;
}

/** A region's log, as a consumer of one group reads it. It keeps what any group has yet to finish. */
export class ChangeLog extends StreamBacklog {
  /** Whether the group has yet to hear of some of the entries that were there before it. */
  #isCatchingUp = false;

  constructor(
    private readonly membership: Membership,
    ...stream: ConstructorParameters<typeof StreamBacklog>
  ) {
    super(...stream);
  }

  override async prepare(client: RedisClient): Promise<void> {
    const { keys, group, initialEntries } = this.membership;
    this.#isCatchingUp = (await client.run(JOIN, keys, [group, Number(initialEntries)])) === 1;
    await super.prepare(client);
  }

  /** A large region enters the log only as fast as it is read, so that it never fills the log. */
  override async take(client: RedisClient, limit: number): Promise<StreamItem[]> {
    const { keys, group } = this.membership;
    for (;;) {
      const items = await super.take(client, limit);
      if (!this.#isCatchingUp || items.length === limit) return items;
      this.#isCatchingUp = (await client.run(INTRODUCE, keys, [group, limit])) === 1;
      if (items.length > 0) return items;
    }
  }

  override acknowledge(client: RedisClient, ids: readonly string[]): Promise<unknown> {
    return this.#thenTrim(client, super.acknowledge(client, ids));
  }

  override park(client: RedisClient, item: StreamItem, failure: Argument[]): Promise<unknown> {
    return this.#thenTrim(client, super.park(client, item, failure));
  }

  #thenTrim(client: RedisClient, settled: Promise<unknown>): Promise<unknown> {
    return Promise.all([settled, client.run(TRIM, this.membership.keys)]);
  }
}
