/** Heartbeats in both directions. They keep real time, as the broker does. */
export class Heartbeat {
  /** While a socket is not read, its silence means nothing. */
  isDeaf = false;
  readonly #timers: NodeJS.Timeout[] = [];
  #silentPeriods = 0;

  /** `offer` is the broker's `heart-beat` header: how often it can send, and wants to hear. */
  start(wanted: number, offer = '0,0', on: { beat(): void; silence(reason: string): void }): void {
    const [incoming, outgoing] = offer
      .split(',')
      .map((period) => (wanted > 0 && Number(period) > 0 ? Math.max(wanted, Number(period)) : 0));
    const every = (period: number, task: () => void): void =>
      void this.#timers.push(setInterval(task, period).unref());
    // ActiveMQ allows no lateness at all.
    if (outgoing) every(outgoing / 2, () => on.beat());
    if (!incoming) return;
    // Periods are counted, not timed, so that a stall of this process is not blamed on the broker.
    every(incoming, () => {
      if (!this.isDeaf && ++this.#silentPeriods > 2)
        on.silence(`the broker has been silent for over ${2 * incoming} ms`);
    });
  }

  heard(): void {
    this.#silentPeriods = 0;
  }

  stop(): void {
    for (const timer of this.#timers) clearInterval(timer);
  }
}
