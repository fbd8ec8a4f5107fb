import { z } from 'zod';
import type { Receipt } from '../delivery/receipt.js';
import type { MaybePromise, Outlet } from '../delivery/sink.js';
import type { Target } from '../graph/definitions.js';
import { Option, type MessageFunction } from '../graph/option.js';
import { Spec } from '../graph/spec.js';
import { toTarget, type ChannelRef } from '../channels/channel-ref.js';
import { type Message, unrouted } from '../messages/message.js';
import type { Component, ComponentContext } from '../runtime/component.js';
import { logFailure } from '../runtime/logger.js';

/** One transaction. Adapters add to it what their steps need to join in. */
export interface Transaction {
  commit(): MaybePromise<void>;
  rollback(): MaybePromise<void>;
}

/** Something that has transactions, such as a database connection. */
export interface TransactionManager<T extends Transaction = Transaction> {
  /** Called at a component's start. Returns the way to begin a transaction. */
  prepareTransactions(context: ComponentContext): MaybePromise<() => MaybePromise<T>>;
}

/** A manager with no resource behind it, for the sake of the commit and rollback hooks. */
export const pseudoTransactionManager: TransactionManager = {
  prepareTransactions: () => () => ({ commit: () => undefined, rollback: () => undefined }),
};

const hook = z.object({ run: Option.callback(), channel: Option.target.optional() }).optional();

export const transactionOptions = z.object({
  manager: Option.object<TransactionManager>('a transaction manager', 'prepareTransactions'),
  beforeCommit: hook,
  afterCommit: hook,
  afterRollback: hook,
});

type Options = z.output<typeof transactionOptions>;
type HookName = 'beforeCommit' | 'afterCommit' | 'afterRollback';

/** Hooks around a transaction. Each sees the message, and may send its value to a channel. */
export class TransactionSpec<T = unknown, H = unknown> extends Spec<Options> {
  /** Runs inside the transaction. If it throws, the transaction is rolled back. */
  beforeCommit(run: MessageFunction<T, unknown, H>, channel?: ChannelRef): this {
    return this.hook('beforeCommit', run, channel);
  }

  /** Runs after the commit. If it throws, that is logged. */
  afterCommit(run: MessageFunction<T, unknown, H>, channel?: ChannelRef): this {
    return this.hook('afterCommit', run, channel);
  }

  /** Runs after the rollback. If it throws, that is logged. */
  afterRollback(run: MessageFunction<T, unknown, H>, channel?: ChannelRef): this {
    return this.hook('afterRollback', run, channel);
  }

  private hook(name: HookName, run: unknown, channel: ChannelRef | undefined): this {
    return this.with({ [name]: { run, channel: channel && toTarget('tap', channel) } });
  }
}

/** The message that a transaction is about. A poller knows it only once it has received one. */
type Subject = () => { message: Message; receipt: Receipt } | undefined;

/** Runs work in a transaction, or joins the one that surrounds it. */
export type Transactor = <T>(subject: Subject, work: () => Promise<T>) => Promise<T>;

export async function createTransactor(
  options: Options,
  component: Component & { target(target: Target): Outlet },
): Promise<Transactor> {
  const { manager } = options;
  const { services } = component;
  const begin = await manager.prepareTransactions(component);

  const fire = async (name: HookName, subject: Subject): Promise<void> => {
    const { run, channel } = options[name] ?? {};
    const about = subject();
    if (!run || !about) return;
    const { payload, headers } = about.message;
    const value = await run(payload, headers);
    if (!channel || value === undefined) return;
    await component.target(channel).send(unrouted(services.born(value, headers)), about.receipt);
  };
  const afterwards = (name: HookName, subject: Subject): Promise<void> =>
    fire(name, subject).catch(logFailure(services.logger, `[${component.id}] ${name} failed`));

  return async (subject, work) => {
    if (component.transaction(manager)) return work();
    const transaction = await begin();
    const transactions = new Map(services.ambient.current.transactions).set(manager, transaction);
    const endings: ((committed: boolean) => void)[] = [];
    let result;
    try {
      result = await services.ambient.with({ transactions, endings }, async () => {
        const value = await work();
        await fire('beforeCommit', subject);
        return value;
      });
      // Work that outlives the transaction, such as one that timed out, must not join it.
      transactions.delete(manager);
      await transaction.commit();
    } catch (error) {
      transactions.delete(manager);
      await (async () => transaction.rollback())().catch(
        logFailure(services.logger, `[${component.id}] The rollback failed`),
      );
      for (const task of endings) task(false);
      await afterwards('afterRollback', subject);
      throw error;
    }
    for (const task of endings) services.ambient.whenEnded(task);
    await afterwards('afterCommit', subject);
    return result;
  };
}
