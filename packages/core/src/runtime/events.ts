import type { MessagingError } from '../errors/messaging-error.js';
import type { Message } from '../messages/message.js';

/** What a stop could not finish within its grace period. */
export interface StopReport {
  /** Whether all running work ended in time. */
  readonly drained: boolean;
  /** Messages that their sources were not told to acknowledge. */
  readonly unacknowledged: number;
  /** Messages that still wait in memory: in queues, groups and delayers. */
  readonly held: number;
  /** Those two counts by source, channel or step. */
  readonly details: readonly { readonly id: string; readonly count: number }[];
}

/** A flow has changed its state. */
export interface FlowEvent {
  readonly flowId: string;
}

/** Something that an adapter noticed, such as a tailed file going missing. */
export interface AdapterEvent {
  readonly endpointId: string;
  /** Such as `file:missing`. */
  readonly type: string;
  readonly [detail: string]: unknown;
}

/** The events of a context, by name. */
export interface ContextEventMap {
  started: object;
  stopped: StopReport;
  flowRegistered: FlowEvent;
  flowStarted: FlowEvent;
  flowPaused: FlowEvent;
  flowResumed: FlowEvent;
  flowReplaced: FlowEvent;
  flowStopped: FlowEvent;
  flowDestroyed: FlowEvent;
  /** All that a source may have unsettled waits at one step for messages that cannot come. */
  stalled: { sourceId: string; endpointId: string; unsettled: number };
  /** A message failed for the last time, and was put aside with its error. */
  parked: { origin: string; message: Message; error: MessagingError; attempts: number };
  /** A group timed out before it was complete. */
  groupExpired: { endpointId: string; key: unknown; size: number; discarded: boolean };
  connectionLost: { connection: string; error: MessagingError };
  connectionRestored: { connection: string };
  leadershipGranted: { role: string; token: number };
  leadershipRevoked: { role: string };
  adapter: AdapterEvent;
}

/** The events of a context, as its emitter types them. */
export type ContextEvents = { [Name in keyof ContextEventMap]: [event: ContextEventMap[Name]] };
