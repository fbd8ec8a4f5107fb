export { toMermaid } from './graph/mermaid.js';
export { type SpringGraph, toSpringGraph } from './graph/spring.js';
export { type SvgOptions, toSvg } from './graph/svg.js';
export type { Health } from './health.js';
export {
  type ComponentStatus,
  Management,
  type ManagementOptions,
  type ShutdownOptions,
} from './management.js';
export type { Counts, Latency, RecentError } from './metrics/meter.js';
export { prometheusRegistry } from './metrics/prometheus.js';
export { traceWithOpenTelemetry } from './tracing/open-telemetry.js';
