import { Counter, Gauge, Registry } from 'prom-client';
import type { ComponentStatus, Management } from '../management.js';

const LABELS = ['flow', 'name', 'kind', 'type'] as const;

type Reading = (status: ComponentStatus) => number | undefined;

const COUNTERS: readonly (readonly [name: string, help: string, read: Reading])[] = [
  ['messages_total', 'Messages that came to a source, step or channel', (s) => s.messages],
  ['errors_total', 'Errors that arose there, handled or not', (s) => s.errors],
  [
    'parked_total',
    'Messages that came in there and were put aside',
    (s) => s.parked || (s.kind === 'source' ? s.parked : undefined),
  ],
  [
    'filtered_total',
    'Messages that a filter rejected',
    (s) => (s.type === 'filter' ? s.filtered : undefined),
  ],
];

const GAUGES: typeof COUNTERS = [
  ['active_calls', 'Calls that have not ended', (s) => s.active],
  ['queue_depth', 'Messages that wait in a channel or delayer', (s) => s.depth],
  ['queue_remaining_capacity', 'Free places in a channel', (s) => s.remainingCapacity],
  ['open_groups', 'Groups of an aggregator or resequencer', (s) => s.openGroups],
  ['held_messages', 'Messages that a step holds in memory', (s) => s.held],
  ['unsettled_messages', "A source's messages whose work has not ended", (s) => s.unsettled],
];

/**
 * Adds a context's metrics to a prom-client registry, or to a new one. They are read at each scrape.
 *
 * @example
 * const text = await prometheusRegistry(management).metrics();
 */
export function prometheusRegistry(management: Management, registry = new Registry()): Registry {
  // The metrics of one scrape are collected side by side, and share one reading.
  let reading: Promise<ComponentStatus[]> | undefined;
  const each = async (
    note: (status: ComponentStatus, labels: Record<string, string>) => void,
  ): Promise<void> => {
    reading ??= management.components().finally(() => (reading = undefined));
    for (const status of await reading)
      note(status, { flow: status.flowId, name: status.id, kind: status.kind, type: status.type });
  };
  const common = (name: string, help: string) => ({
    name: `millrace_${name}`,
    help,
    registers: [registry],
  });

  for (const [Metric, list] of [
    [Counter, COUNTERS],
    [Gauge, GAUGES],
  ] as const) {
    for (const [name, help, read] of list) {
      const metric: Counter | Gauge = new Metric({
        ...common(name, help),
        labelNames: LABELS,
        collect() {
          metric.reset();
          return each((status, labels) => {
            const value = read(status);
            if (value !== undefined) metric.labels(labels).inc(value);
          });
        },
      });
    }
  }
  new Gauge({
    ...common('latency_seconds', 'How long the latest calls took'),
    labelNames: [...LABELS, 'percentile'],
    collect() {
      this.reset();
      return each(({ latency }, labels) => {
        for (const percentile of latency ? (['p50', 'p95', 'p99'] as const) : [])
          this.set({ ...labels, percentile }, (latency?.[percentile] ?? 0) / 1000);
      });
    },
  });
  new Gauge({
    ...common('parked_messages', "Messages among the context's dead letters"),
    async collect() {
      this.set((await management.parkedCount()) ?? NaN);
    },
  });
  return registry;
}
