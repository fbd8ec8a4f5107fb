import { randomUUID } from 'node:crypto';
import { type ComponentContext, describeError, type Lease, sleep } from '@millrace/core';
import type { KafkaClient } from '../cluster/client.js';
import { type Interest, Membership } from './membership.js';
import type { Partition } from './partition.js';

/** How long a stop waits for the brokers to take the last commit and the goodbye. */
const LEAVE_TIMEOUT = 5000;

/** Consumes topics until it is stopped, and joins again whenever its consumer is lost. */
export class Subscription {
  /** Hears that `next` has something to give. */
  onReady: (() => void) | undefined;
  readonly #ready = new Set<Partition>();
  #membership: Membership | undefined;
  #stopped: Promise<void> | undefined;

  private constructor(
    readonly groupId: string,
    private readonly context: ComponentContext,
  ) {}

  static async start(
    lease: Lease<KafkaClient>,
    interest: Interest,
    context: ComponentContext,
  ): Promise<Subscription> {
    const subscription = new Subscription(interest.groupId, context);
    await lease.keep(async (client, { signal, lost }) => {
      if (subscription.#stopped || signal.aborted) return;
      const ready = (partition: Partition): void => subscription.#offer(partition);
      const formerId = subscription.#membership?.memberId;
      const membership = new Membership(client, interest, context, { ready, lost }, formerId);
      subscription.#membership = membership;
      signal.addEventListener('abort', () => void membership.close());
      await membership.join();
    });
    return subscription;
  }

  /** Reads all that is written to a topic from now on, in a group that no one else is in. */
  static async fromNow(
    lease: Lease<KafkaClient>,
    topic: string,
    context: ComponentContext,
  ): Promise<Subscription> {
    const groupId = `${(await lease.get()).settings.clientId}-${randomUUID()}`;
    return Subscription.start(lease, { topics: [topic], groupId, startFrom: 'latest' }, context);
  }

  /** How many fetched records no flow has seen yet. */
  get waiting(): number {
    return this.#membership?.waiting ?? 0;
  }

  /** A partition with a record to claim. They take turns. */
  next(): Partition | undefined {
    for (const partition of this.#ready) {
      this.#ready.delete(partition);
      if (partition.isReady) return partition;
    }
    return undefined;
  }

  /** Leaves the group, once `lastWork` has had its chance to settle. */
  stop(lastWork?: Promise<unknown>): Promise<void> {
    return (this.#stopped ??= this.#leave(lastWork));
  }

  async #leave(lastWork: Promise<unknown> | undefined): Promise<void> {
    const { id, clock, logger } = this.context;
    const patience = new AbortController();
    const leave = async (): Promise<void> => {
      await lastWork;
      await this.#membership?.leave();
    };
    const giveUp = async (): Promise<never> => {
      await sleep(clock, LEAVE_TIMEOUT, patience.signal);
      throw new Error(`no answer within ${LEAVE_TIMEOUT} ms`);
    };
    try {
      await Promise.race([leave(), giveUp()]);
    } catch (error) {
      const what = `The group '${this.groupId}' was not left in good order, so handled records may come again`;
      logger.warn({}, `[${id}] ${what}: ${describeError(error)}`);
    } finally {
      patience.abort();
      await this.#membership?.close();
    }
  }

  #offer(partition: Partition): void {
    this.#ready.add(partition);
    this.onReady?.();
  }
}
