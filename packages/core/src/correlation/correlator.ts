import type { Activity } from '../delivery/activity.js';
import type { Sink } from '../delivery/sink.js';
import type { StepContext } from '../endpoints/step-context.js';
import type { Duration } from '../time/duration.js';
import type { MessageGroup } from './group.js';
import type { GroupRules } from './rules.js';

/** What can be asked of a running aggregator or resequencer. */
export interface GroupControl {
  /** The open groups. */
  list(): Promise<MessageGroup[]>;
  /** How many groups there are, counting the completed ones that are remembered. */
  getMessageGroupCount(): Promise<number>;
  /** Times out the groups that are at least this old, or this long idle. Resolves with their count. */
  expireMessageGroups(age: Duration, options?: { timeoutOnIdle?: boolean }): Promise<number>;
}

/** One version of a correlating step, as the keeper of its groups sees it. */
export interface Correlator {
  readonly step: StepContext;
  readonly rules: GroupRules;
  readonly activity: Activity;
  readonly output: Sink;
  /** The output, inside the advice for releases that a timeout forces. */
  readonly forcedOutput: Sink;
  readonly discard: Sink | undefined;
}
