import type { SourceContext } from './source.js';

/** Calls a listener when a caller leaves, or at once if it has. Returns the way to stop listening. */
export type WhenGone = (listener: () => void) => () => void;

/** Where a server's requests wait, in the order of their arrival, for a flow that is full or paused. */
export class WaitingRoom {
  readonly #waiting = new Set<(isAdmitted: boolean) => void>();
  #isWatching = false;

  constructor(private readonly context: SourceContext) {}

  /**
   * Calls `enter` at a moment when the flow has room, so that no other request can take it first.
   * Gives `undefined` if the deadline passes, the caller leaves or the flow stops before that.
   */
  wait<T>(
    deadline: number,
    whenGone: WhenGone,
    enter: () => T | Promise<T>,
  ): Promise<T | undefined> {
    const { clock } = this.context;
    return new Promise((resolve) => {
      const leave = (isAdmitted: boolean): void => {
        if (!this.#waiting.delete(leave)) return;
        timer.cancel();
        forget();
        resolve(isAdmitted ? enter() : undefined);
      };
      const timer = clock.schedule(Math.max(0, deadline - clock.now()), () => leave(false));
      const forget = whenGone(() => queueMicrotask(() => leave(false)));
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
