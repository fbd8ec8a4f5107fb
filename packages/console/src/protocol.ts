import type { ComponentStatus, Health, RecentError } from '@millrace/management';

/** The answer to `GET /api/status`. */
export interface ConsoleStatus {
  readonly name: string;
  readonly readOnly: boolean;
  readonly health: Health;
  /** `null` while the store cannot be asked. */
  readonly parked: number | null;
  readonly flows: readonly FlowSummary[];
  /** The places with the latest errors, and then those where most messages wait. */
  readonly attention: readonly Concern[];
}

/** A flow's figures, summed over its steps. */
export interface FlowSummary {
  readonly id: string;
  readonly state: string;
  /** It changes when the flow is replaced. */
  readonly version: number;
  readonly messages: number;
  readonly rate: number;
  readonly errors: number;
  readonly waiting: number;
}

/** A place that someone on call should look at, and why. */
export interface Concern extends Pick<ComponentStatus, 'flowId' | 'id' | 'kind'> {
  readonly severity: 'error' | 'waiting';
  readonly text: string;
}

/** All that is known of one source, step or channel. Values are redacted text. */
export interface ComponentDetail {
  readonly status: ComponentStatus;
  readonly options: Readonly<Record<string, string>>;
  readonly source?: { readonly file: string; readonly line: number; readonly text?: string };
  readonly recentErrors: readonly RecentError[];
}

/** A page of the dead letters, oldest first. Payloads and headers are redacted text. */
export interface ParkedPage {
  readonly total: number;
  readonly letters: readonly {
    readonly id: string;
    readonly origin: string;
    readonly failedAt: string | undefined;
    readonly code: string;
    readonly reason: string;
    readonly attempts: number;
    readonly parkedAt: number;
    readonly replayable: boolean;
    readonly payload: string;
    readonly headers: Readonly<Record<string, string>>;
  }[];
}

/** The way of one message, and of those that were split or gathered from it. */
export interface MessageTrace {
  readonly flowId: string;
  readonly isOver: boolean;
  readonly hops: readonly Hop[];
}

/** A traced message's arrival at one step. */
export interface Hop {
  readonly id: string;
  /** Milliseconds since the trace's first hop. */
  readonly at: number;
  readonly payload: string;
  /** The headers that differ from the hop before. `null` is one that has gone. */
  readonly headers: Readonly<Record<string, string | null>>;
  /** With the inline work after the step. Absent until that has ended. */
  readonly duration?: number;
  readonly error?: string;
}
