import { createHash, randomUUID } from 'node:crypto';
import type { Lease } from '../connections/connection.js';
import type { Receipt } from '../delivery/receipt.js';
import type { Pending, Sink } from '../delivery/sink.js';
import { type Message, withHeaders } from '../messages/message.js';
import { logFailure } from '../runtime/logger.js';
import { SourceIntake } from '../sources/intake.js';
import { QueueReader } from '../stores/queue-reader.js';
import type { Store, StoreClient } from '../stores/store.js';
import type { Timer } from '../time/clock.js';
import { toMillis } from '../time/duration.js';
import type { Correlator, GroupControl } from './correlator.js';
import { Group, type GroupState } from './group.js';
import { KeyLocks } from './key-locks.js';
import type { Correlation, Verdict } from './rules.js';

/** How soon an instance notices the timeouts of groups that another one opened. */
const POLL_INTERVAL = 1000;
const DUE_AT_ONCE = 100;
const CACHED_GROUPS = 1000;

/** The `groupOutcome` header of a message in the outbox that is not an ordinary release. */
type Outcome =
  { readonly to: 'forced' | 'discard' } | { readonly to: 'expired'; readonly key: unknown };

interface Loaded {
  readonly group: Group;
  readonly version: string;
}

/**
 * Groups in a store, which several processes may share. Each change is made only if the group is as
 * it was read, and puts what it releases on a queue in the same step. That queue is then worked off
 * like any other, so a release is neither lost nor made twice.
 */
export class StoredGroups implements GroupControl {
  readonly #locks = new KeyLocks();
  /** Spares reading a group again for each part. A stale entry only costs a second attempt. */
  readonly #cache = new Map<string, Loaded>();
  readonly #intake: SourceIntake;
  #reader: QueueReader | undefined;
  #active = false;
  #timer: Timer | undefined;
  #timerAt = Infinity;

  private constructor(
    private readonly store: Lease<StoreClient>,
    private readonly correlator: Correlator,
  ) {
    const { step, activity, rules } = correlator;
    this.#intake = SourceIntake.internal(step, {
      sink: this.#depart,
      activity,
      concurrency: rules.individually ? 1 : 16,
    });
  }

  static async open(store: Store, correlator: Correlator): Promise<StoredGroups> {
    const { step, activity } = correlator;
    const groups = new StoredGroups(await step.connect(store), correlator);
    const consumer = (): typeof activity | undefined => (groups.#active ? activity : undefined);
    groups.#reader = await QueueReader.open(groups.store, step, {
      queue: groups.#outbox,
      intake: groups.#intake,
      prefetch: 64,
      consumer,
    });
    // A part that was parked with its expired group joins a new one; anything else is sent on again.
    step.endpoint.replayInto = (message, receipt) =>
      (message.headers.groupOutcome as Outcome | undefined)?.to === 'expired'
        ? step.endpoint.entrance(withHeaders(message, { groupOutcome: undefined }), receipt)
        : groups.#depart(message, receipt);
    return groups;
  }

  add({ key, text }: Correlation, message: Message, receipt: Receipt): Pending {
    const { rules, step, discard } = this.correlator;
    const id = createHash('sha256').update(text).digest('base64url');
    const work = async (): Promise<void> => {
      let refusing: Group | undefined;
      await this.#change(id, message, async (found) => {
        // A remembered group may outlast its time while no instance runs.
        const isForgotten = found?.closed && (found.dueAt ?? 0) <= step.clock.now();
        const group = found && !isForgotten ? found : new Group(key, step.clock.now());
        refusing = rules.refuses(group, message) ? group : undefined;
        if (refusing) return group === found ? { group, verdict: {} } : undefined;
        rules.admit(group, message);
        return { group, verdict: await rules.afterArrival(group) };
      }).catch((error: unknown) => {
        throw step.fail(error, message);
      });
      if (!refusing) return void (receipt.tally.mayReplyLater = true);
      if (discard) return discard(message, receipt);
      rules.requireDroppable(refusing, message);
      receipt.tally.endedAt = step.id;
    };
    // A transaction may hold a database lock that the holder of ours is waiting for.
    return step.services.ambient.current.transactions?.size
      ? work()
      : this.#locks.run(id, receipt, work);
  }

  activate(): void {
    this.#active = true;
    this.#reader?.wake();
    this.#sweep();
  }

  halt(): void {
    this.#timer?.cancel();
    this.#timerAt = -Infinity;
  }

  async stop(): Promise<number> {
    this.halt();
    return (await this.#reader?.stop()) ?? 0;
  }

  async list(): Promise<Group[]> {
    const groups: Group[] = [];
    for (const id of await this.#ids()) {
      const loaded = await this.#load(id);
      if (loaded && !loaded.group.closed) groups.push(loaded.group);
    }
    return groups;
  }

  async getMessageGroupCount(): Promise<number> {
    return (await this.#ids()).length;
  }

  async expireMessageGroups(
    ...[age, { timeoutOnIdle = false } = {}]: Parameters<GroupControl['expireMessageGroups']>
  ): Promise<number> {
    const before = this.correlator.step.clock.now() - toMillis(age);
    let count = 0;
    for (const id of await this.#ids()) {
      if (
        await this.#timeOut(
          id,
          (group) => (timeoutOnIdle ? group.lastModifiedAt : group.createdAt) <= before,
        )
      )
        count++;
    }
    return count;
  }

  get #outbox(): string {
    return `release:${this.correlator.step.id}`;
  }

  async #ids(): Promise<string[]> {
    return (await this.store.get()).groups.keys(this.correlator.step.id);
  }

  async #load(id: string): Promise<Loaded | undefined> {
    const { id: region, services } = this.correlator.step;
    const record = await (await this.store.get()).groups.load(region, id);
    if (!record) return undefined;
    const state = services.storedForm.decode(record.state) as GroupState;
    const group = Object.assign(new Group(state.key, state.createdAt), state, {
      dueAt: record.dueAt,
    });
    group.keep(record.members.map((body) => services.storedForm.decodeMessage(body)));
    return { group, version: record.version };
  }

  /** Applies a decision, and makes it anew for as long as another process gets in between. */
  async #change(
    id: string,
    arrival: Message | undefined,
    decide: (group: Group | undefined) => Promise<{ group: Group; verdict: Verdict } | undefined>,
  ): Promise<boolean> {
    const { step, rules } = this.correlator;
    const { storedForm, ambient } = step.services;
    for (;;) {
      const cached = arrival && this.#cache.get(id);
      const loaded = cached ?? (await this.#load(id));
      const [kept, size] = [loaded?.group.messages, loaded?.group.size];
      this.#cache.delete(id);
      const decision = await decide(loaded?.group).catch((error: unknown) => {
        // The refusal may rest on a group that another process has changed since.
        if (!cached) throw error;
      });
      if (!decision && cached) continue;
      if (!decision) return false;

      const { group, verdict } = decision;
      const leaving = await this.#outgoing(group, verdict, arrival);
      const clear = group.messages !== kept;
      const version = randomUUID();
      const add = group.messages
        .slice(clear ? 0 : size)
        .map((message) => storedForm.encode(message));
      const changed = await (
        await this.store.get()
      ).groups.change(step.id, id, {
        expected: loaded?.version,
        next: group.gone
          ? undefined
          : { version, state: storedForm.encode(group.state), dueAt: group.dueAt },
        clear,
        add,
        push: {
          queue: this.#outbox,
          items: leaving.map((message) => ({
            body: storedForm.encode(message),
            priority: 0,
            availableAt: 0,
          })),
        },
      });
      if (!changed) continue;

      // The cache holds what was stored, not objects that their sender may still change.
      group.messages.splice(
        group.size - add.length,
        add.length,
        ...add.slice(0, 1).map((body) => storedForm.decodeMessage(body)),
      );
      if (!group.gone && add.length <= 1) this.#remember(id, { group, version });
      ambient.whenCommitted(() => {
        rules.announce(group, verdict);
        if (leaving.length > 0) this.#reader?.wake();
        if (group.dueAt !== undefined) this.#plan(group.dueAt);
      });
      return true;
    }
  }

  #remember(id: string, loaded: Loaded): void {
    const [oldest = id] = this.#cache.keys();
    if (this.#cache.size >= CACHED_GROUPS) this.#cache.delete(oldest);
    this.#cache.set(id, loaded);
  }

  async #outgoing(
    { key }: Group,
    { released, dropped = [] }: Verdict,
    arrival: Message | undefined,
  ): Promise<Message[]> {
    const { rules, step, discard } = this.correlator;
    const marked = (messages: readonly Message[], groupOutcome: Outcome | undefined): Message[] =>
      messages.map((message) => withHeaders(message, { groupOutcome }));
    const rest = marked(dropped, discard ? { to: 'discard' } : { to: 'expired', key });
    const [first] = released?.messages ?? [];
    if (!released || !first) return rest;
    try {
      const results = rules.individually
        ? released.messages
        : [(await rules.combine(released, arrival ?? first)) ?? []].flat();
      return [...marked(results, arrival ? undefined : { to: 'forced' }), ...rest];
    } catch (error) {
      if (arrival) throw error;
      // There is no sender to tell, and the group must not time out again and again.
      step.services.failures.observe(step.fail(error, first));
      return marked(released.messages, { to: 'expired', key });
    }
  }

  readonly #depart: Sink = (marked, receipt) => {
    const { output, forcedOutput, discard, rules, step } = this.correlator;
    const outcome = marked.headers.groupOutcome as Outcome | undefined;
    if (!outcome) return output(marked, receipt);
    const message = withHeaders(marked, { groupOutcome: undefined });
    if (outcome.to === 'forced') return forcedOutput(message, receipt);
    if (outcome.to === 'discard' && discard) return discard(message, receipt);
    const key = 'key' in outcome ? outcome.key : message.headers.correlationId;
    return step.raise(rules.expiryError(key, message, true), message, receipt);
  };

  async #timeOut(id: string, isDue: (group: Group) => boolean): Promise<boolean> {
    const { rules } = this.correlator;
    let changed = false;
    await this.#locks.run(id, undefined, async () => {
      changed = await this.#change(id, undefined, async (group) =>
        group && isDue(group) ? { group, verdict: await rules.atTimeout(group) } : undefined,
      );
    });
    return changed;
  }

  #plan(at: number): void {
    if (!this.#active || at >= this.#timerAt) return;
    const { clock } = this.correlator.step;
    this.#timer?.cancel();
    this.#timerAt = at;
    this.#timer = clock.schedule(at - clock.now(), () => this.#sweep());
  }

  #sweep(): void {
    const { step, activity } = this.correlator;
    const { clock, logger, id } = step;
    const sweep = async (): Promise<number> => {
      const now = clock.now();
      const earliest = await (await this.store.get()).groups.earliest(id, DUE_AT_ONCE);
      let moved = 0;
      for (const { key, dueAt } of earliest) {
        if (dueAt > now) return dueAt;
        const failed = logFailure(logger, `[${id}] A group could not be timed out`);
        if (await this.#timeOut(key, (group) => (group.dueAt ?? Infinity) <= now).catch(failed))
          moved++;
      }
      return moved > 0 ? now : Infinity;
    };
    if (this.#timerAt === -Infinity) return;
    this.#timerAt = Infinity;
    const next = sweep().catch(
      logFailure(logger, `[${id}] The timeouts of its groups cannot be read`),
    );
    void activity.track(
      next.then((at = Infinity) => this.#plan(Math.min(at, clock.now() + POLL_INTERVAL))),
    );
  }
}
