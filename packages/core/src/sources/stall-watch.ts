import type { Tally } from '../delivery/receipt.js';
import type { Component } from '../runtime/component.js';
import type { Timer } from '../time/clock.js';

const RECHECK = 1000;

/** Notices when all that a source may have unsettled waits for messages it can no longer send. */
export class StallWatch {
  #timer: Timer | undefined;
  #watching = false;

  constructor(
    private readonly component: Component,
    /** The tallies of the unsettled messages, or `undefined` if there is room for more. */
    private readonly unsettled: () => Tally[] | undefined,
  ) {}

  /** The source has just become full. */
  start(): void {
    if (this.#watching) return;
    this.#watching = true;
    setImmediate(() => this.#check());
  }

  stop(): void {
    this.#timer?.cancel();
    this.#watching = false;
  }

  #check(): void {
    const { id: sourceId, clock, logger, services } = this.component;
    const tallies = this.#watching ? this.unsettled() : undefined;
    const endpointId = tallies?.[0]?.stuckAt();
    this.#timer?.cancel();
    if (!tallies) {
      this.#watching = false;
    } else if (endpointId === undefined || !tallies.every((tally) => tally.stuckAt())) {
      this.#timer = clock.schedule(RECHECK, () => this.#check());
    } else {
      this.#watching = false;
      logger.error(
        { sourceId, endpointId },
        `The flow cannot move: all ${tallies.length} messages that '${sourceId}' may have unsettled wait at '${endpointId}' for more. ` +
          `Raise maxUnsettled on the source, give '${endpointId}' a groupTimeout, or give it a durable store.`,
      );
      services.publish('stalled', { sourceId, endpointId, unsettled: tallies.length });
    }
  }
}
