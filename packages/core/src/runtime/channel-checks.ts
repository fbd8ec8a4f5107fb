import { ERROR_CHANNEL, NULL_CHANNEL } from '../channels/built-in.js';
import { isSameShape, type ChannelShape, type Claim } from '../channels/channel.js';
import type { FlowProblem } from '../errors/errors.js';
import type { FlowPlan, PlannedChannel } from './flow-plan.js';
import { isLikelySlip, nearNames } from './near-names.js';
import type { Services } from './services.js';

interface Use extends PlannedChannel {
  readonly plan: FlowPlan;
}

/** One channel as the flows being checked use it, and as the other flows of the context do. */
class Usage {
  readonly uses: Use[] = [];
  /** The kind of channel that another flow has made it. */
  foreignShape: ChannelShape | undefined;
  /** The kind that it has when no flow says: a built-in's own, or what a removed flow made it. */
  inherited: ChannelShape | undefined;
  consumedElsewhere = false;
  subscribersElsewhere = 0;

  constructor(readonly name: string) {}

  get shape(): ChannelShape | undefined {
    return this.foreignShape ?? this.uses.find((use) => use.shape)?.shape;
  }

  get senders(): Use[] {
    return this.uses.filter(({ node }) => node.index > 0);
  }

  get consumers(): Use[] {
    return this.uses.filter(({ node }) => node.subscribers.length > 0);
  }

  get isConsumed(): boolean {
    return this.consumedElsewhere || this.consumers.length > 0;
  }
}

function gather(plans: readonly FlowPlan[], { channels }: Services): Usage[] {
  const flowIds = new Set(plans.map(({ flowId }) => flowId));
  const foreign = (claims: Iterable<Claim> = []): Claim | undefined => {
    for (const claim of claims) if (!flowIds.has(claim.flowId)) return claim;
    return undefined;
  };
  const usages = new Map<unknown, Usage>();
  for (const plan of plans) {
    for (const planned of plan.channels.values()) {
      const key = planned.isPrivate ? planned : planned.name;
      const usage = usages.get(key) ?? new Usage(planned.name);
      const existing = planned.isPrivate ? undefined : channels.named(planned.name);
      usages.set(key, usage);
      usage.uses.push({ ...planned, plan });
      usage.foreignShape = foreign(existing?.definers)?.shape;
      usage.consumedElsewhere = foreign(existing?.consumers) !== undefined;
      usage.subscribersElsewhere = usage.consumedElsewhere
        ? (existing?.subscribers.length ?? 0)
        : 0;
      usage.inherited = existing?.shape;
    }
  }
  return [...usages.values()];
}

/** The mistakes in how flows are joined by channels. */
export function* checkChannels(
  plans: readonly FlowPlan[],
  services: Services,
): Generator<FlowProblem> {
  const usages = gather(plans, services);
  for (const usage of usages) {
    yield* conflicts(usage);
    yield* misuses(usage, services);
    if (!usage.isConsumed) yield* deadEnds(usage, usages, services);
  }
}

function* conflicts({ uses, shape, name }: Usage): Generator<FlowProblem> {
  for (const use of uses) {
    if (!shape || !use.shape || isSameShape(shape, use.shape)) continue;
    const how =
      shape.type === use.shape.type ? 'with other options' : `as a ${shape.type.name} channel`;
    yield use.plan.problem(
      use.node,
      'CONFLICTING_CHANNEL',
      `The channel '${name}' is already defined ${how}. Define it once, and share that spec or use its name.`,
    );
  }
}

function* misuses(usage: Usage, { settings }: Services): Generator<FlowProblem> {
  const { name, uses } = usage;
  const shape = usage.shape ?? usage.inherited;
  const delivery = shape?.type.delivery ?? 'inline';
  const isBuiltIn = name === ERROR_CHANNEL || name === NULL_CHANNEL;
  const fallback =
    delivery === 'broadcast' ? settings.maxBroadcastSubscribers : settings.maxUnicastSubscribers;
  const { maxSubscribers = delivery === 'queue' ? Infinity : fallback, messageStore } =
    (shape?.options ?? {}) as { maxSubscribers?: number; messageStore?: unknown };
  let subscribers = usage.subscribersElsewhere;
  for (const { plan, node, definition } of uses) {
    if (!usage.shape && !definition.type && !isBuiltIn && !settings.autoCreateChannels) {
      yield plan.problem(
        node,
        'INVALID_OPTIONS',
        `Nothing defines the channel '${name}', and autoCreateChannels is off.`,
      );
    }
    if (definition.name === undefined && (messageStore ?? delivery === 'remote')) {
      yield plan.problem(
        node,
        'INVALID_OPTIONS',
        'A channel in a store or on a broker needs a name, by which its messages are found again.',
      );
    }
    for (const subscriber of node.subscribers) {
      if (++subscribers > maxSubscribers) {
        yield plan.problem(
          subscriber,
          'INVALID_OPTIONS',
          `The channel '${name}' takes at most ${maxSubscribers} subscribers (maxSubscribers).`,
        );
      }
      const polls = plan.endpoints.get(subscriber)?.options.poller;
      if (polls && delivery !== 'queue') {
        yield plan.problem(
          subscriber,
          'INVALID_OPTIONS',
          `A poller has no use here: the channel '${name}' is not a queue, and pushes its messages.`,
        );
      }
      if (shape?.type.name === 'request-scoped') {
        yield plan.problem(
          subscriber,
          'INVALID_OPTIONS',
          `No step can consume '${name}': only code that serves a request can receive from it.`,
        );
      }
    }
  }
}

/** A queue or broadcast may go unconsumed, unless its name looks like a slip for a waiting one. */
function* deadEnds(
  usage: Usage,
  usages: readonly Usage[],
  { channels }: Services,
): Generator<FlowProblem> {
  const { name, senders } = usage;
  const delivery = (usage.shape ?? usage.inherited)?.type.delivery ?? 'inline';
  const needsConsumer = delivery === 'inline' || delivery === 'hand-off';
  if (
    senders.length === 0 ||
    name === ERROR_CHANNEL ||
    name === NULL_CHANNEL ||
    delivery === 'remote'
  )
    return;
  if (usage.uses.some(({ definition, shape }) => (definition.type && !shape) || definition.fixed))
    return;

  const isOwn = (other: Usage): boolean => other.uses.some(({ plan }) => plan === senders[0]?.plan);
  const [near] = needsConsumer
    ? nearNames(name, [
        ...usages
          .filter((other) => other !== usage && (other.isConsumed ? !isOwn(other) : other.shape))
          .map((other) => other.name),
        ...channels
          .all()
          .filter((other) => other.consumers.size > 0 && other.name !== name)
          .map((other) => other.name),
      ]).filter((other) => isLikelySlip(name, other) || !other.includes(name))
    : usages
        .filter(
          (other) =>
            !other.shape &&
            other.senders.length === 0 &&
            !isOwn(other) &&
            isLikelySlip(name, other.name),
        )
        .map((other) => other.name);

  for (const { plan, node } of senders) {
    const start = `Nobody consumes the channel '${name}'.`;
    if (near !== undefined)
      yield plan.problem(node, 'NEAR_MISS', `${start} Did you mean '${near}'?`);
    else if (needsConsumer)
      yield plan.problem(
        node,
        'NO_CONSUMER',
        `${start} Start a flow from it, or make it a queue to receive from.`,
      );
  }
}
