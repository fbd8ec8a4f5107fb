import { type ComponentContext, ConnectionError, describeError, sleep } from '@millrace/core';
import type { Assignment, Broker, Cluster, Consumer, EachBatchPayload, LogEntry } from 'kafkajs';
import type { KafkaClient } from '../cluster/client.js';
import { isOneOf, rootOf } from '../cluster/failures.js';
import { Session } from '../cluster/session.js';
import { Committer } from './committer.js';
import { committedOffsets, startAtEnd } from './offsets.js';
import { Partition } from './partition.js';
import { rangeAssigner } from './range-assigner.js';

/** A partition that resumes, and a consumer that stops, may have to wait for a fetch so long. */
const FETCH_WAIT = 250;
/** About five seconds' worth: a new cluster takes a while to make its first coordinator. */
const RETRIES = 9;

/** What to consume, and as whom. */
export interface Interest {
  readonly topics: readonly string[];
  readonly groupId: string;
  readonly startFrom: 'earliest' | 'latest';
}

/** What a membership tells its owner. */
export interface MembershipListener {
  /** A record of the partition can be claimed. */
  readonly ready: (partition: Partition) => void;
  /** The consumer is beyond use. */
  readonly lost: (cause: unknown) => void;
}

/** KafkaJS's types leave this request out. */
type Coordinator = Broker & {
  leaveGroup(member: { groupId: string; memberId: string }): Promise<unknown>;
};

const keyOf = (topic: string, id: number): string => `${topic}:${id}`;

/**
 * One consumer's time in a group. Its fetch loop only fills the partitions' backlogs and never
 * waits for a flow, so that heartbeats go on however long the work takes.
 */
export class Membership {
  readonly #session: Session;
  readonly #consumer: Consumer;
  readonly #committer: Committer;
  readonly #ending = new AbortController();
  /** Every partition that has given a record, also if it was revoked since. */
  readonly #partitions = new Map<string, Partition>();
  readonly #paused = new Set<Partition>();
  #cluster!: Cluster;
  /** `undefined` from the start of a rebalance until the positions are set. */
  #assignment: Assignment | undefined;
  #joins = 0;
  #failure: unknown;

  constructor(
    private readonly client: KafkaClient,
    private readonly interest: Interest,
    private readonly context: ComponentContext,
    private readonly listener: MembershipListener,
    /** What the group calls this member, and until it has joined, the one that it replaces. */
    public memberId: string | undefined,
  ) {
    const { sessionTimeout, heartbeatInterval, commitInterval } = client.settings;
    this.#session = new Session(client.settings, RETRIES, (entry) => this.#noteReset(entry));
    const consumer = (this.#consumer = this.#session.kafka.consumer({
      groupId: interest.groupId,
      partitionAssigners: [
        ({ cluster }) => rangeAssigner((this.#cluster = cluster), () => this.#suspend()),
      ],
      sessionTimeout,
      heartbeatInterval,
      maxWaitTimeInMs: FETCH_WAIT,
      retry: { restartOnFailure: () => Promise.resolve(false) },
    }));
    this.#committer = new Committer(consumer, commitInterval, context, this.#ending.signal);
    const { CRASH, GROUP_JOIN, REBALANCING, STOP } = consumer.events;
    // A broker takes the commits of a generation until all its members have joined the next.
    consumer.on(REBALANCING, () => void this.#committer.flush());
    consumer.on(GROUP_JOIN, ({ payload }) => {
      this.#resume(payload.memberId, payload.memberAssignment).catch((cause: unknown) =>
        this.#fail(cause),
      );
    });
    consumer.on(STOP, () => this.#end());
    consumer.on(CRASH, ({ payload }) => this.#fail(payload.error));
  }

  /** How many fetched records no flow has seen yet. */
  get waiting(): number {
    let count = 0;
    for (const { waiting } of this.#partitions.values()) count += waiting;
    return count;
  }

  /** Resolves once the group has taken this member in. */
  async join(): Promise<void> {
    const { topics, groupId, startFrom } = this.interest;
    try {
      await this.#consumer.connect().catch((cause: unknown) => {
        if (!this.#ending.signal.aborted) this.client.lost(cause);
        throw cause;
      });
      for (const topic of topics) await this.#find(topic);
      if (this.memberId) await this.#withdraw(this.memberId);
      for (const topic of topics) {
        // With the start committed, a partition that is added later is read whole.
        const fromBeginning =
          startFrom === 'earliest' || (await startAtEnd(this.#cluster, groupId, topic));
        await this.#consumer.subscribe({ topics: [topic], fromBeginning });
      }
      await this.#consumer.run({
        autoCommit: false,
        eachBatchAutoResolve: false,
        eachBatch: (fetched) => Promise.resolve(this.#receive(fetched)),
      });
      if (this.#failure) throw this.#failure as Error;
    } catch (error) {
      await this.close();
      const cause = rootOf(error);
      const what = `Cannot consume '${topics.join("', '")}' in the group '${groupId}'`;
      throw new ConnectionError(`${what}: ${describeError(cause)}`, { cause });
    }
  }

  /** Commits what has settled, and lets the group know, so that it need not wait for a timeout. */
  async leave(): Promise<void> {
    await this.#committer.finish();
    this.#end();
    await this.#consumer.disconnect();
  }

  /** Drops the sockets at once, and resolves when KafkaJS's loops have noticed. */
  async close(): Promise<void> {
    this.#end();
    this.#session.close();
    // With the sockets gone there is nothing left that it could report.
    await this.#consumer.stop().catch(() => undefined);
  }

  /** A broker that makes a topic on first use first says that it has none. */
  async #find(topic: string): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#cluster.addTargetTopic(topic);
      } catch (error) {
        const mayAppear = isOneOf(error, 'UNKNOWN_TOPIC_OR_PARTITION') && attempt < RETRIES;
        if (!mayAppear || !(await sleep(this.context.clock, 250, this.#ending.signal))) throw error;
      }
    }
  }

  /** The group would wait for a member that lost its connection, until its session ran out. */
  async #withdraw(memberId: string): Promise<void> {
    const { groupId } = this.interest;
    const coordinator = await this.#cluster.findGroupCoordinator({ groupId });
    // It is refused if the group has given up on that member already.
    await (coordinator as Coordinator).leaveGroup({ groupId, memberId }).catch(() => undefined);
  }

  #receive(fetched: EachBatchPayload): void {
    const { topic, partition: id, messages } = fetched.batch;
    const [first, last] = [messages[0], messages.at(-1)];
    // What is not resolved is fetched again, if it is still this member's to fetch.
    if (!first || !last || fetched.isStale() || !this.#assignment?.[topic]?.includes(id)) return;
    const start = Number(first.offset);
    const known = this.#partitions.get(keyOf(topic, id));
    // An offset that comes again means that the log was cut back, or the topic made anew.
    const partition = known && start >= known.fetchedUpTo ? known : this.#open(topic, id, start);
    fetched.resolveOffset(last.offset);
    partition.append(messages, Number(fetched.batch.lastOffset()) + 1);
  }

  #open(topic: string, id: number, start: number): Partition {
    const partition = new Partition(topic, id, start, (changed) => this.#follow(changed));
    this.#partitions.get(keyOf(topic, id))?.revoke();
    this.#partitions.set(keyOf(topic, id), partition);
    return partition;
  }

  #follow(partition: Partition): void {
    this.#committer.note(partition);
    if (partition.isRevoked || !this.#assignment) return;
    if (partition.isFull !== this.#paused.has(partition)) {
      const which = [{ topic: partition.topic, partitions: [partition.id] }];
      if (this.#paused.delete(partition)) this.#consumer.resume(which);
      else this.#consumer.pause(which);
      if (partition.isFull) this.#paused.add(partition);
    }
    if (partition.isReady) this.listener.ready(partition);
  }

  /** A rebalance has begun. Work that is under way goes on, and no more starts. */
  #suspend(): void {
    this.#joins++;
    this.#assignment = undefined;
    for (const partition of this.#partitions.values()) partition.dropBacklog();
    this.#paused.clear();
    if (this.#ending.signal.aborted) return;
    this.#consumer.pause(this.interest.topics.map((topic) => ({ topic })));
  }

  /**
   * A rebalance has ended. A partition that stayed here goes on behind its work in progress, which
   * is not repeated. One that was elsewhere goes on where the group says.
   */
  async #resume(memberId: string, assignment: Assignment): Promise<void> {
    const { topics, groupId } = this.interest;
    const join = this.#joins;
    const isMine = ({ topic, id }: Partition): boolean => assignment[topic]?.includes(id) === true;
    const known = [...this.#partitions.values()];
    for (const partition of known)
      if (memberId !== this.memberId || !isMine(partition)) partition.revoke();
    this.memberId = memberId;

    // What was committed before the group is asked: its answer cannot lie below that.
    const mine = new Map(known.filter(isMine).map((each) => [each, each.committed]));
    const offsets = new Map<string, Map<number, number>>();
    for (const topic of new Set([...mine.keys()].map((partition) => partition.topic)))
      offsets.set(topic, await committedOffsets(this.#cluster, groupId, topic));
    if (join !== this.#joins || this.#ending.signal.aborted) return;

    this.#assignment = assignment;
    this.#consumer.resume(topics.map((topic) => ({ topic })));
    for (const [partition, committed] of mine) {
      const { topic, id, fetchedUpTo, isRevoked } = partition;
      const offset = offsets.get(topic)?.get(id) ?? committed;
      const goesOn = !isRevoked && offset >= committed && offset <= fetchedUpTo;
      const current = goesOn ? partition : this.#open(topic, id, offset);
      // The seek also voids a fetch from before the rebalance, which would leave a gap.
      this.#consumer.seek({ topic, partition: id, offset: `${current.fetchedUpTo}` });
      this.#follow(current);
    }
    this.context.publish('kafka:assigned', { groupId, partitions: assignment });
  }

  #noteReset({ message, topic, partition }: LogEntry['log']): void {
    if (!describeError(message).startsWith('Offset out of range')) return;
    const { id, logger } = this.context;
    const where = `partition ${String(partition)} of '${String(topic)}'`;
    const text = `The offset of '${this.interest.groupId}' is no longer in ${where}, and is reset.`;
    logger.error({}, `[${id}] ${text} The broker may have removed records that were never read.`);
  }

  #fail(cause: unknown): void {
    this.#failure ??= cause;
    this.listener.lost(rootOf(cause));
  }

  #end(): void {
    this.#ending.abort();
    this.#assignment = undefined;
    for (const partition of this.#partitions.values()) partition.revoke();
  }
}
