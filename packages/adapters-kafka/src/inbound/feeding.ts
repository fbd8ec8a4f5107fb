import { setImmediate as nextTurn } from 'node:timers/promises';
import type { SourceContext } from '@millrace/core';
import type { Partition } from '../group/partition.js';
import type { Subscription } from '../group/subscription.js';

/** A synchronous flow would otherwise work off a whole backlog with no heartbeat in between. */
const CLAIMS_PER_TURN = 32;
/** How long a replaced source may keep its partitions from the one that follows it. */
const SUCCESSION_GRACE = 30_000;

/** Calls `take` with a ready partition whenever the flow has room, until the source stops. */
export function feed(
  subscription: Subscription,
  { intake }: SourceContext,
  take: (partition: Partition) => Promise<unknown> | undefined,
): void {
  intake.signal.addEventListener('abort', () => subscription.onReady?.());
  const run = async (): Promise<void> => {
    for (let claims = 1; intake.hasRoom || (await intake.ready());) {
      const partition = subscription.next();
      if (!partition) {
        await new Promise<void>((resolve) => (subscription.onReady = resolve));
        subscription.onReady = undefined;
        continue;
      }
      const backPressure = take(partition);
      if (backPressure) await backPressure;
      if (claims++ % CLAIMS_PER_TURN === 0) await nextTurn();
    }
  };
  void run();
}

/**
 * A replaced source lives until its last record has settled. If that waits in an aggregator for
 * records of the same partitions, only leaving the group lets the new version bring them.
 */
export function yieldToSuccessor(subscription: Subscription, context: SourceContext): void {
  const { clock, intake, signal } = context;
  const versions = context.retained(() => ({ latest: subscription }));
  versions.latest = subscription;
  intake.signal.addEventListener('abort', () => {
    if (versions.latest === subscription) return;
    const timer = clock.schedule(SUCCESSION_GRACE, () => void subscription.stop());
    signal.addEventListener('abort', () => timer.cancel());
  });
}
