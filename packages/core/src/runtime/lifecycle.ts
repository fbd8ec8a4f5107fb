import type { Channel } from '../channels/channel.js';
import type { Activity } from '../delivery/activity.js';
import type { Grace } from './drain.js';
import type { Endpoint } from './endpoint.js';
import type { StopReport } from './events.js';
import type { FlowInstance } from './flow-instance.js';
import { SourceEndpoint } from './source-endpoint.js';
import { logFailure } from './logger.js';

function byPhase(flows: readonly FlowInstance[]): Endpoint[] {
  return flows.flatMap(({ endpoints }) => endpoints).sort((a, b) => a.phase - b.phase);
}

/**
 * Does all of a start that can fail, and returns the rest, which cannot. If it fails, it has
 * closed what it had opened.
 */
export async function prepareFlows(
  flows: readonly FlowInstance[],
  starts = (endpoint: Endpoint): boolean => endpoint.startsWithFlow,
): Promise<() => void> {
  const endpoints = byPhase(flows).filter((each) => starts(each) || each.observes);
  try {
    for (const endpoint of endpoints) await endpoint.prepare();
  } catch (error) {
    await closeFlows(flows, true);
    throw error;
  }
  return () => {
    for (const flow of flows) flow.live = true;
    for (const endpoint of endpoints) {
      endpoint.activate();
      if (endpoint.observes) endpoint.running = starts(endpoint);
    }
    for (const flow of flows) flow.rewire();
  };
}

/** Stops sources phase by phase, the highest first, and lets the work of each phase finish. */
export async function drainFlows(
  flows: readonly FlowInstance[],
  activity: Activity,
  grace: Grace,
): Promise<boolean> {
  const endpoints = byPhase(flows).reverse();
  const sources = endpoints.filter((endpoint) => endpoint instanceof SourceEndpoint);
  for (const endpoint of endpoints) if (!(endpoint instanceof SourceEndpoint)) endpoint.halt();
  for (const [index, source] of sources.entries()) {
    if (index > 0 && source.phase !== sources[index - 1]?.phase) await grace.drain(activity, flows);
    source.halt();
  }
  let drained = await grace.drain(activity, flows);
  for (const step of flows.flatMap(({ steps }) => steps)) {
    const finishing =
      drained &&
      step.finish()?.catch(logFailure(step.flow.services.logger, `[${step.id}] It did not finish`));
    if (finishing)
      drained = (await grace.waitFor(finishing)) && (await grace.drain(activity, flows));
  }
  return drained;
}

/** Gives back what is unfinished, closes every endpoint, and reports what is left. */
export async function closeFlows(
  flows: readonly FlowInstance[],
  drained: boolean,
  closing: readonly Channel[] = [],
): Promise<StopReport> {
  const endpoints = byPhase(flows).reverse();
  const channels = new Set([
    ...closing,
    ...flows.flatMap((flow) => flow.steps.flatMap(({ input }) => input ?? [])),
  ]);
  const unacknowledged: { id: string; count: number }[] = [];
  for (const flow of flows) flow.live = false;
  // Nothing may start on a waiting message while the endpoints close one by one.
  for (const flow of flows) for (const step of flow.steps) step.unsubscribe();
  for (const endpoint of endpoints)
    unacknowledged.push({ id: endpoint.id, count: await endpoint.close() });
  for (const channel of closing)
    unacknowledged.push({ id: channel.name, count: await channel.close() });
  for (const flow of flows) flow.rewire();

  const held = [
    ...endpoints.map(({ id, retained }) => ({ id, count: retained.value.held ?? 0 })),
    ...[...channels].map(({ name, transport }) => ({
      id: name,
      count: transport?.backlog?.size ?? 0,
    })),
  ];
  const sum = (counts: { count: number }[]): number =>
    counts.reduce((total, { count }) => total + count, 0);
  const details = [...unacknowledged, ...held].filter(({ count }) => count > 0);
  return { drained, unacknowledged: sum(unacknowledged), held: sum(held), details };
}

/** Says in the log what a stop left undone. */
export function warnOfLeftovers(
  what: string,
  report: StopReport,
  { logger }: FlowInstance['services'],
): void {
  const { drained, unacknowledged, held, details } = report;
  if (drained && unacknowledged === 0 && held === 0) return;
  const late = drained ? '' : ' Some work outlasted the grace period.';
  const places = details.map(({ id, count }) => `${id}: ${count}`).join(', ');
  logger.warn(
    { ...report },
    `${what} stopped with ${unacknowledged} messages unacknowledged and ${held} held in memory${places && ` (${places})`}.${late}`,
  );
}
