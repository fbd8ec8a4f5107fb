import type { FlowProblem } from '../errors/errors.js';
import { GraphNode } from '../graph/flow-graph.js';
import { checkChannels } from './channel-checks.js';
import type { FlowPlan, PlannedEndpoint } from './flow-plan.js';
import type { Services } from './services.js';

/** Every mistake in flows that are about to start, beside the others of their context. */
export function checkFlows(plans: readonly FlowPlan[], services: Services): FlowProblem[] {
  const problems = [
    ...plans.flatMap((plan) => [
      ...plan.problems,
      ...checkShape(plan),
      ...[...plan.endpoints.values()].flatMap((endpoint) =>
        contradictions(endpoint, services).map((text) =>
          plan.problem(endpoint.node, 'INVALID_OPTIONS', text),
        ),
      ),
    ]),
    ...checkIds(plans, services),
    ...checkChannels(plans, services),
  ];
  const flows = new Map(plans.map(({ flowId }, index) => [flowId, index]));
  const rank = ({ flowId }: FlowProblem): number => flows.get(flowId) ?? 0;
  return problems.sort(
    (a, b) => rank(a) - rank(b) || (a.location?.line ?? 0) - (b.location?.line ?? 0),
  );
}

function* checkShape(plan: FlowPlan): Generator<FlowProblem> {
  const { nodes } = plan.graph;
  const [first] = nodes;
  if (first && nodes.length === 1) {
    yield plan.problem(
      first,
      'INCOMPLETE_FLOW',
      `The flow is only a ${first.kind}. Add a step or a channel after it.`,
    );
  }
  // A set visits what is added to it while it is being walked.
  const reached = new Set(first ? [first] : []);
  for (const node of reached) {
    for (const next of [node.hasOutput && node.next, ...node.branches.values()]) {
      if (next instanceof GraphNode) reached.add(next);
    }
  }
  for (const node of reached) {
    if (node.definition.kind === 'channel' && node.definition.fixed && node.next === 'drop') {
      yield plan.problem(
        node,
        'INCOMPLETE_FLOW',
        'A fixed-subscriber channel needs a step after it.',
      );
    }
    if (node.next instanceof GraphNode && !reached.has(node.next)) {
      const why = [...node.branches.keys()].some(({ type }) => type === 'route')
        ? 'none of its routes comes back. Let a sub-flow end in a step with a result, or use defaultOutputToParentFlow()'
        : 'it has no output';
      yield plan.problem(
        node.next,
        'UNREACHABLE',
        `Nothing can reach this step. It follows '${plan.idOf(node)}', and ${why}.`,
      );
    }
  }
}

function* checkIds(plans: readonly FlowPlan[], { directory }: Services): Generator<FlowProblem> {
  const flowIds = new Set(plans.map(({ flowId }) => flowId));
  const taken = new Map<string, { flowId: string; node: GraphNode }>();
  for (const plan of plans) {
    for (const { id, node } of plan.endpoints.values()) {
      const running = directory.find(id);
      const other =
        taken.get(id) ??
        (running && !flowIds.has(running.flow.id)
          ? { flowId: running.flow.id, node: running.node }
          : undefined);
      taken.set(id, other ?? { flowId: plan.flowId, node });
      if (!other) continue;
      const at = other.node.location;
      const place = at ? ` (${at.file}:${at.line})` : '';
      const mend =
        other.flowId === plan.flowId
          ? ''
          : ' To register one flow several times, use useFlowIdAsPrefix().';
      yield plan.problem(
        node,
        'DUPLICATE_ID',
        `The id '${id}' is a duplicate: flow '${other.flowId}' already uses it${place}.${mend}`,
      );
    }
  }
}

/** Options that would have no effect, or could not work, where they stand. */
function contradictions(
  { node, options, own, input }: PlannedEndpoint,
  { settings }: Services,
): string[] {
  const { definition } = node;
  const found: (string | false | undefined)[] = [];
  const { poller, advice = [] } = options;
  if (definition.kind === 'source') {
    const { polled } = definition.type;
    found.push(
      poller && !polled && 'A poller has no use here: this source pushes its messages.',
      polled &&
        options.concurrency !== undefined &&
        'A polled source takes its concurrency from its poller.',
      poller?.receiveTimeout !== undefined && 'receiveTimeout only applies to a poller on a queue.',
    );
  } else if (definition.kind === 'step') {
    const { type } = definition;
    const hasStore = (given: unknown): boolean =>
      Object.entries(given ?? {}).some(
        ([name, value]) => /^(message|metadata)Store$/.test(name) && value,
      ) || settings.store !== undefined;
    const isDurable =
      (type.stateful && hasStore(own)) ||
      advice.some((each) => each.type.stateful && hasStore(each.options));
    found.push(
      isDurable &&
        node.name === undefined &&
        'A step whose state is in a durable store needs an explicit id, by which that state is found again.',
      type.stateful &&
        settings.store &&
        (own as { capacity?: number } | undefined)?.capacity !== undefined &&
        "capacity has no use here: the step's state is in the context's store.",
      poller && !input && 'A poller has no use here: the step is not fed by a queue.',
      options.order !== undefined &&
        !input &&
        'order has no use here: the step does not subscribe to a channel.',
      !type.replies &&
        options.requiresReply !== undefined &&
        `requiresReply has no use on ${type.name}, which makes no result of its own.`,
      !type.replies &&
        options.notPropagatedHeaders &&
        `notPropagatedHeaders has no use on ${type.name}, which makes no result of its own.`,
    );
  }
  return found.filter((text) => typeof text === 'string');
}
