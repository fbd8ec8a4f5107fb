import {
  type ComponentDescription,
  type Duration,
  type FlowEvent,
  type Gauges,
  instrument,
  type Instrumentation,
  type IntegrationContext,
  LifecycleError,
  parseOptions,
  sleep,
  type StopReport,
} from '@millrace/core';
import { z } from 'zod';
import { type Health, HealthWatch } from './health.js';
import type { Counts, RecentError } from './metrics/meter.js';
import { Meters } from './metrics/meters.js';

/** What is measured. In a list of patterns `*` is any text, `!` negates, and the first match wins. */
export interface ManagementOptions {
  /** Where messages and errors are counted. Everywhere by default. */
  counts?: boolean | readonly string[];
  /** Where calls are also timed. Nowhere by default, as that slows the fastest flows. */
  statistics?: boolean | readonly string[];
}

/** A source, step or channel, with what has been counted there and what waits there now. */
export interface ComponentStatus
  extends
    Pick<ComponentDescription, 'id' | 'flowId' | 'kind' | 'type' | 'running'>,
    Partial<Counts>,
    Gauges {}

/** How a context is shut down. */
export interface ShutdownOptions {
  /** How long running work may take to finish. 30 s by default. */
  grace?: Duration;
  /** Runs once the context reports that it is not ready, and while it still takes messages. */
  beforeShutdown?: () => unknown;
  afterShutdown?: (report: StopReport) => unknown;
}

const selection = z.union([z.boolean(), z.array(z.string())]);
const schema = z.strictObject({
  counts: selection.default(true),
  statistics: selection.default(false),
});

const FLOW_CHANGES = ['flowRegistered', 'flowReplaced', 'flowDestroyed'] as const;
const STORE_PATIENCE = 2000;
const managed = new WeakSet<IntegrationContext>();

/**
 * Measures a context's flows, those that are registered later too. A context has one at a time.
 *
 * @example
 * const management = new Management(context, { statistics: ['orders.*'] });
 * console.table(await management.components());
 */
export class Management implements Disposable {
  readonly #tools: Instrumentation;
  readonly #meters: Meters;
  readonly #health: HealthWatch;
  readonly #follow = ({ flowId }: FlowEvent): void => this.#meters.follow(flowId);

  readonly #countParked = ({ origin }: { origin: string }): void => {
    const meter = this.#meters.named(origin);
    if (meter) meter.parked++;
  };

  constructor(
    readonly context: IntegrationContext,
    options: ManagementOptions = {},
  ) {
    const selections = parseOptions(schema, options, 'management');
    if (managed.has(context))
      throw new LifecycleError('The context already has a Management. Share that one.');
    managed.add(context);
    this.#tools = instrument(context);
    this.#meters = new Meters(this.#tools, context.clock, selections);
    this.#health = new HealthWatch(context, this.#tools);
    for (const { id } of context.registrations()) this.#meters.follow(id);
    for (const change of FLOW_CHANGES) context.events.on(change, this.#follow);
    context.events.on('parked', this.#countParked);
  }

  /** The sources, steps and channels of these flows, or of all. A shared channel is listed once. */
  async components(...flowIds: string[]): Promise<ComponentStatus[]> {
    const { context } = this;
    const ids = flowIds.length > 0 ? flowIds : context.registrations().map(({ id }) => id);
    const distinct = new Map<string, ComponentDescription>();
    for (const each of ids.flatMap((id) => this.#tools.components(id))) {
      const key = `${each.kind} ${each.id}`;
      if (!distinct.has(key)) distinct.set(key, each);
    }
    return this.#patiently((within) =>
      Promise.all(
        [...distinct.values()].map(async (component): Promise<ComponentStatus> => {
          const { id, flowId, kind, type, running } = component;
          const counts = this.#meters.find(component)?.read(context.clock.now());
          return {
            id,
            flowId,
            kind,
            type,
            running,
            ...counts,
            ...(await within(component.gauges())),
          };
        }),
      ),
    );
  }

  /** How many dead letters the context has, or `undefined` while its store cannot be asked. */
  parkedCount(): Promise<number | undefined> {
    return this.#patiently((within) => within(this.context.deadLetters.size()));
  }

  /** The last ten errors that arose at a place, the latest first. */
  recentErrors(component: Pick<ComponentStatus, 'kind' | 'id'>): RecentError[] {
    return [...(this.#meters.find(component)?.recentErrors ?? [])];
  }

  health(): Promise<Health> {
    return this.#health.read();
  }

  /** Stops reporting readiness, and then stops the context between the two hooks. */
  async shutdown({
    grace,
    beforeShutdown,
    afterShutdown,
  }: ShutdownOptions = {}): Promise<StopReport> {
    const stop = (): Promise<StopReport> => this.context.stop({ grace });
    this.#health.stopping = this.context.running;
    try {
      await beforeShutdown?.();
    } catch (error) {
      await stop();
      throw error;
    }
    const report = await stop();
    await afterShutdown?.(report);
    return report;
  }

  /** Shuts down at the first SIGTERM or SIGINT, and resolves when that is done. */
  async shutdownOnSignal(options?: ShutdownOptions): Promise<StopReport> {
    const signals = ['SIGTERM', 'SIGINT'] as const;
    let heard = (): void => undefined;
    await new Promise<void>((resolve) => {
      heard = resolve;
      for (const signal of signals) process.on(signal, heard);
    });
    // The handlers stay during the drain: npm passes on a signal that its child has had already.
    return this.shutdown(options).finally(() => {
      for (const signal of signals) process.off(signal, heard);
    });
  }

  /** Ends the measuring, and leaves the flows as fast as before. */
  [Symbol.dispose](): void {
    for (const change of FLOW_CHANGES) this.context.events.off(change, this.#follow);
    this.context.events.off('parked', this.#countParked);
    this.#meters.close();
    this.#health.close();
    managed.delete(this.context);
  }

  /** A store that is down must not hide everything else, just when that is needed most. */
  #patiently<T>(
    read: (within: <R>(reading: Promise<R>) => Promise<R | undefined>) => Promise<T>,
  ): Promise<T> {
    const done = new AbortController();
    const patience = sleep(this.context.clock, STORE_PATIENCE, done.signal).then(() => undefined);
    return read((reading) => Promise.race([reading.catch(() => undefined), patience])).finally(() =>
      done.abort(),
    );
  }
}
