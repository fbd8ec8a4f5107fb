import type { SourceContext } from '@millrace/core';

/** Where calls wait, in the order of their arrival, for a flow that is full or paused. */
export class WaitingRoom {
  readonly #waiting = new Set<(isAdmitted: boolean) => void>();
  #isWatching = false;

  constructor(private readonly context: SourceContext) {}

  /**
   * Calls `enter` at a moment when the flow has room, so that no other call can take it first.
   * Gives `undefined` if the deadline passes, the signal aborts or the flow stops before that.
   */
  async wait<T>(
    deadline: number,
    signal: AbortSignal,
    enter: () => T | Promise<T>,
  ): Promise<T | undefined> {
    const { clock, intake } = this.context;
    if (signal.aborted) return undefined;
    if (intake.hasRoom) return enter();
    return new Promise((resolve) => {
      const leave = (isAdmitted: boolean): void => {
        this.#waiting.delete(leave);
        timer.cancel();
        signal.removeEventListener('abort', giveUp);
        resolve(isAdmitted ? enter() : undefined);
      };
      const giveUp = (): void => leave(false);
      const timer = clock.schedule(Math.max(0, deadline - clock.now()), giveUp);
      signal.addEventListener('abort', giveUp);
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
