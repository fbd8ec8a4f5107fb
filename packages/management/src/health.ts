import type { Instrumentation, IntegrationContext } from '@millrace/core';

/** Whether a context should be left alone, and whether it should be given work. */
export interface Health {
  /** No flow is stalled, which is what a restart might mend. */
  readonly live: boolean;
  /** It runs, is not stopping, and has all its connections. */
  readonly ready: boolean;
  /** A sentence for each thing that is wrong. */
  readonly problems: readonly string[];
}

/** Follows the events that bear on a context's health. */
export class HealthWatch {
  stopping = false;
  readonly #lost = new Map<string, string>();
  readonly #stalled = new Map<string, string>();
  readonly #closed = new AbortController();

  constructor(
    private readonly context: IntegrationContext,
    private readonly tools: Instrumentation,
  ) {
    const { events } = context;
    const listen: typeof events.on = (name, listener) => {
      this.#closed.signal.addEventListener('abort', () => events.off(name, listener));
      return events.on(name, listener);
    };
    listen('connectionLost', ({ connection, error }) => this.#lost.set(connection, error.message));
    listen('connectionRestored', ({ connection }) => this.#lost.delete(connection));
    listen('stalled', ({ sourceId, endpointId }) => this.#stalled.set(sourceId, endpointId));
    listen('stopped', () => {
      this.stopping = false;
      this.#lost.clear();
    });
  }

  async read(): Promise<Health> {
    const stalls: string[] = [];
    for (const [sourceId, endpointId] of this.#stalled) {
      if (await this.#isFull(sourceId))
        stalls.push(`All that '${sourceId}' may have unsettled waits at '${endpointId}'.`);
      else this.#stalled.delete(sourceId);
    }
    const state = this.stopping
      ? ['The context is stopping.']
      : this.context.running
        ? []
        : ['The context is not running.'];
    const outages = [...state, ...this.#lost.values()];
    return {
      live: stalls.length === 0,
      ready: outages.length === 0,
      problems: [...outages, ...stalls],
    };
  }

  close(): void {
    this.#closed.abort();
  }

  async #isFull(sourceId: string): Promise<boolean> {
    const { flowId = '' } = this.tools.endpoints().find(({ id }) => id === sourceId) ?? {};
    const [source] = this.tools.components(flowId);
    const { unsettled = 0, maxUnsettled = Infinity } = (await source?.gauges()) ?? {};
    return unsettled >= maxUnsettled;
  }
}
