import { builtIn, ChannelSpec } from '@millrace/core';
import { SqlError } from '../database/errors.js';
import type { SqlStore } from '../store/store.js';

interface Options {
  messageStore: SqlStore;
  concurrency?: number;
}

/** A queue in a store that takes messages only as part of that store's transactions. */
export class OutboxSpec<T> extends ChannelSpec<T, Options> {
  /** How many messages this process passes on at once. 1 by default, which keeps their order. */
  concurrency(concurrency: number): this {
    return this.with({ concurrency });
  }
}

export function outbox<T>(store: SqlStore, name: string): OutboxSpec<T> {
  return new OutboxSpec<T>(builtIn.channels.queue, name, { messageStore: store }).interceptor({
    preSend(message) {
      if (store.inTransaction) return message;
      const mend =
        'Give the step before it transactional(store, true), with no hand-off between them.';
      throw new SqlError(
        `The outbox '${name}' was sent to outside a transaction of its store. ${mend}`,
        {
          code: 'NO_TRANSACTION',
          permanent: true,
        },
      );
    },
  });
}
