import type { Trigger } from '@millrace/core';

/** A trigger for one poll. */
export type FireOnceTrigger = Trigger & {
  /** Resolves when the poll has ended, with the number of messages that it received. */
  readonly polled: Promise<number>;
};

/**
 * A trigger that polls at once, and never again. It is spent after that, so make one for each test.
 *
 * @example
 * const once = fireOnce();
 * context.poller('inbox').setTrigger(Pollers.trigger(once));
 * await once.polled;
 */
export function fireOnce(): FireOnceTrigger {
  let fired = false;
  let ended!: (received: number) => void;
  const polled = new Promise<number>((resolve) => (ended = resolve));
  const trigger: Trigger = ({ now, last }) => {
    if (fired) return void ended(last?.received ?? 0);
    fired = true;
    return now;
  };
  return Object.assign(trigger, { polled });
}
