export {
  type OutboundCapability,
  outboundConformance,
  type OutboundFixture,
  type OutboundSubject,
} from './outbound.js';
export type { Content } from './payloads.js';
export type { SourceFixture } from './source-run.js';
export { type SourceCapability, sourceConformance, type SourceSubject } from './sources.js';
export { type StoreCapability, storeConformance, type StoreSubject } from './stores/suite.js';
export type { StoreFixture } from './stores/store-case.js';
export type { Fixture, Runner, Subject } from './suite.js';
export type { Outage } from './trial.js';
