import type { FlowRegistration } from '@millrace/core';
import type { ComponentStatus, Management } from '@millrace/management';
import type { Concern, ConsoleStatus, FlowSummary } from '../protocol.js';
import { safeText } from './redaction.js';

const MAX_CONCERNS = 8;
/** How long an error counts as news, in milliseconds. */
const RECENT = 5 * 60_000;

const waitingAt = ({ depth, held, openGroups }: ComponentStatus): number =>
  depth ?? (held || openGroups) ?? 0;
const sum = (
  statuses: ComponentStatus[],
  of: (status: ComponentStatus) => number | undefined,
): number => statuses.reduce((total, status) => total + (of(status) ?? 0), 0);
const counted = (count: number, what: string): string =>
  `${count.toLocaleString('en')} ${what}${count === 1 ? '' : 's'}`;

function whatWaits(status: ComponentStatus): string {
  const { depth, openGroups = 0, remainingCapacity } = status;
  if (depth === undefined) return `${counted(openGroups, 'open group')}, waiting for more parts`;
  return `${counted(depth, 'message')} waiting${remainingCapacity === 0 ? ', and no room for more' : ''}`;
}

/** The whole context at a glance. */
export class Overview {
  readonly #versions = new WeakMap<object, number>();
  #latestVersion = 0;

  constructor(
    private readonly management: Management,
    private readonly readOnly: boolean,
  ) {}

  async read(): Promise<ConsoleStatus> {
    const { management, readOnly } = this;
    const { context } = management;
    const [statuses, health, parked] = await Promise.all([
      management.components(),
      management.health(),
      management.parkedCount(),
    ]);
    const byFlow = new Map(
      context.registrations().map((flow) => [flow.id, { flow, own: [] as ComponentStatus[] }]),
    );
    for (const status of statuses) byFlow.get(status.flowId)?.own.push(status);
    return {
      name: context.name,
      readOnly,
      health,
      parked: parked ?? null,
      flows: [...byFlow.values()].map(({ flow, own }) => this.#summaryOf(flow, own)),
      attention: [...this.#failing(statuses), ...this.#waiting(statuses)],
    };
  }

  #summaryOf({ id, state, flow }: FlowRegistration, statuses: ComponentStatus[]): FlowSummary {
    const version = this.#versions.get(flow) ?? ++this.#latestVersion;
    const { messages = 0, rate = 0 } = statuses.find(({ kind }) => kind !== 'channel') ?? {};
    this.#versions.set(flow, version);
    return {
      id,
      state,
      version,
      messages,
      rate,
      errors: sum(statuses, ({ errors }) => errors),
      waiting: sum(statuses, waitingAt),
    };
  }

  #failing(statuses: ComponentStatus[]): Concern[] {
    const since = this.management.context.clock.now() - RECENT;
    return statuses
      .flatMap((status) => {
        const [latest] = status.errors ? this.management.recentErrors(status) : [];
        return latest && latest.at >= since ? [{ ...status, latest }] : [];
      })
      .sort((a, b) => b.latest.at - a.latest.at)
      .slice(0, MAX_CONCERNS)
      .map(({ flowId, id, kind, latest }) => ({
        flowId,
        id,
        kind,
        severity: 'error',
        text: safeText(latest.reason),
      }));
  }

  #waiting(statuses: ComponentStatus[]): Concern[] {
    return statuses
      .filter((status) => waitingAt(status) > 0)
      .sort((a, b) => waitingAt(b) - waitingAt(a))
      .slice(0, MAX_CONCERNS)
      .map((status) => ({
        flowId: status.flowId,
        id: status.id,
        kind: status.kind,
        severity: 'waiting',
        text: whatWaits(status) + this.#why(status),
      }));
  }

  /** Names the flow that would take a channel's messages, if it does not run. */
  #why({ kind, id }: ComponentStatus): string {
    const { context } = this.management;
    const idle = context
      .registrations()
      .find(
        ({ state, flow }) =>
          state !== 'running' && kind === 'channel' && flow.nodes[0]?.name === id,
      );
    return idle ? `: the flow '${idle.id}' is ${idle.state}` : '';
  }
}
