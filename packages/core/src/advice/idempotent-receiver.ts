import { z } from 'zod';
import { requireKey } from '../correlation/keys.js';
import { nestReceipt } from '../delivery/nested-receipt.js';
import type { Receipt } from '../delivery/receipt.js';
import { ignore } from '../delivery/sink.js';
import type { StepContext } from '../endpoints/step-context.js';
import { describeValue } from '../errors/describe.js';
import { MessageRejectedError } from '../errors/errors.js';
import { MessagingError } from '../errors/messaging-error.js';
import { Option } from '../graph/option.js';
import { withHeaders } from '../messages/message.js';
import { logFailure } from '../runtime/logger.js';
import { type MetadataStore, storeOption } from '../stores/store.js';
import { adviceType, ENDED, type Work } from './advice.js';
import { RecentMap } from './recent-map.js';

const KEYS_IN_MEMORY = 500_000;

const schema = z
  .object({
    key: Option.callback(),
    value: Option.callback<string>().optional(),
    metadataStore: storeOption.optional(),
    discard: Option.target.optional(),
    throwExceptionOnRejection: z.boolean().default(false),
    markDuplicates: z.boolean().default(false),
  })
  .refine(
    (o) => !(o.markDuplicates && (o.discard ?? o.throwExceptionOnRejection)),
    'duplicates that are marked and handled cannot also be discarded or rejected',
  );

/** The first message with some key, until its work has ended. */
interface First {
  /** Settles when its inline work has returned. */
  inline: Promise<unknown> | undefined;
  readonly receipt: Receipt;
  /** Duplicates, which must not be acknowledged before it is known to have succeeded. */
  readonly duplicates: Receipt[];
}

interface Memory {
  readonly seen: RecentMap<true>;
  readonly running: Map<string, First>;
}

class IdempotentReceiver {
  readonly #memory: Memory;

  constructor(
    private readonly options: z.output<typeof schema>,
    private readonly step: StepContext,
    private readonly metadata: (() => Promise<MetadataStore>) | undefined,
  ) {
    this.#memory = step.endpoint.retained.slot('idempotent', () => ({
      seen: new RecentMap(KEYS_IN_MEMORY),
      running: new Map(),
    }));
  }

  async receive(work: Work): Promise<unknown> {
    const { payload, headers } = work.message;
    const { running, seen } = this.#memory;
    const given = await this.options.key(payload, headers);
    const key = `idempotent:${this.step.id}:${requireKey(given, 'idempotency key')}`;
    const value = (await this.options.value?.(payload, headers)) ?? String(headers.timestamp);
    const store = await this.metadata?.();

    // In the store's own transaction, the key and the work are committed together or not at all.
    if (store?.inTransaction?.()) {
      if ((await store.putIfAbsent(key, value)) !== undefined) return this.#duplicate(work, given);
      // After a rollback the key is gone already, and may be someone else's by now.
      let committed = false;
      this.step.services.ambient.whenCommitted(() => (committed = true));
      return this.#follow(work, (error) => (error && committed ? store.remove(key) : undefined));
    }

    for (let first = running.get(key); first; first = running.get(key)) {
      if (first.inline && !work.receipt.isWithin(first.receipt)) {
        await first.inline;
      } else {
        first.duplicates.push(work.receipt.fork());
        return this.#duplicate(work, given);
      }
    }

    const first: First = { inline: undefined, receipt: work.receipt, duplicates: [] };
    const leave = (error?: MessagingError): void => {
      if (running.get(key) === first) running.delete(key);
      for (const receipt of first.duplicates.splice(0)) {
        if (error) receipt.fail(error);
        else receipt.done();
      }
    };
    const handle = async (): Promise<unknown> => {
      let isNew = false;
      try {
        isNew = (store ? await store.get(key) : seen.get(key)) === undefined;
      } finally {
        if (!isNew) leave();
      }
      if (!isNew) return this.#duplicate(work, given);
      return this.#follow(work, async (error) => {
        try {
          if (!error) await (store ? store.put(key, value) : seen.set(key, true));
        } finally {
          leave(error);
        }
      });
    };
    running.set(key, first);
    const handled = handle();
    first.inline = handled.catch(ignore).then(() => (first.inline = undefined));
    return handled;
  }

  /** Does the work, and calls `conclude` when all of it has ended, before its source hears of that. */
  async #follow(
    work: Work,
    conclude: (error: MessagingError | undefined) => unknown,
  ): Promise<unknown> {
    const { step } = this;
    const { ambient } = step.services;
    let failure: MessagingError | undefined;
    const receipt = nestReceipt(work.receipt, {
      ended({ doom }, parent, failedBranch) {
        const held = parent.fork();
        const concluded = ambient.detached(
          async () =>
            await conclude(
              failure ?? failedBranch ?? (doom?.code === 'ABANDONED' ? doom : undefined),
            ),
        );
        void step.endpoint.flow.activity.track(
          concluded
            .catch(logFailure(step.logger, `[${step.id}] A key was not recorded`))
            .then(() => held.done()),
        );
      },
    });
    const untilCommit = receipt.fork();
    try {
      return await work.proceed({ receipt });
    } catch (error) {
      failure = step.fail(error, work.message);
      throw error;
    } finally {
      receipt.done();
      ambient.whenEnded((committed) => {
        if (!committed)
          failure ??= step.fail(
            new MessagingError('Its transaction was rolled back.'),
            work.message,
          );
        untilCommit.done();
      });
    }
  }

  async #duplicate(work: Work, key: unknown): Promise<unknown> {
    const { discard, markDuplicates, throwExceptionOnRejection } = this.options;
    const message = withHeaders(work.message, { duplicateMessage: true });
    if (markDuplicates) return work.proceed({ message });
    work.receipt.tally.endedAt = this.step.id;
    if (discard) await this.step.target(discard).send(message, work.receipt);
    if (throwExceptionOnRejection)
      throw new MessageRejectedError(`The key ${describeValue(key)} has been handled before.`, {
        code: 'DUPLICATE',
      });
    return ENDED;
  }
}

export const idempotentReceiver = adviceType({
  name: 'idempotentReceiver',
  scope: 'flow',
  stateful: true,
  schema,
  async create(options, step) {
    const store = options.metadataStore ?? step.services.settings.store;
    const lease = store && (await step.connect(store));
    const receiver = new IdempotentReceiver(
      options,
      step,
      lease && (async () => (await lease.get()).metadata),
    );
    return (work) => receiver.receive(work);
  },
});
