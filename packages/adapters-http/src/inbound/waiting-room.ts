import type { SourceContext } from '@millrace/core';
import type { Incoming } from '../server/exchange.js';

/** Where requests wait, in the order of their arrival, for a flow that is full or paused. */
export class WaitingRoom {
  readonly #waiting = new Set<(isAdmitted: boolean) => void>();
  #isWatching = false;

  constructor(private readonly context: SourceContext) {}

  /**
   * Calls `enter` at a moment when the flow has room, so that no other request can take it first.
   * Gives `undefined` if the deadline passes, the caller leaves or the flow stops before that.
   */
  wait<T>(
    incoming: Incoming,
    deadline: number,
    enter: () => T | Promise<T>,
  ): Promise<T | undefined> {
    const { clock } = this.context;
    return new Promise((resolve) => {
      if (incoming.gone) return resolve(undefined);
      const leave = (isAdmitted: boolean): void => {
        this.#waiting.delete(leave);
        timer.cancel();
        forget();
        resolve(isAdmitted ? enter() : undefined);
      };
      const timer = clock.schedule(Math.max(0, deadline - clock.now()), () => leave(false));
      const forget = incoming.whenGone(() => leave(false));
      this.#waiting.add(leave);
      if (!this.#isWatching) void this.#watch();
    });
  }

  async #watch(): Promise<void> {
    const { intake } = this.context;
    this.#isWatching = true;
    while (this.#waiting.size > 0) {
      const isRunning = await intake.ready();
      for (const leave of this.#waiting) {
        if (isRunning && !intake.hasRoom) break;
        leave(isRunning);
      }
    }
    this.#isWatching = false;
  }
}
