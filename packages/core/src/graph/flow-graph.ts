import { NULL_CHANNEL } from '../channels/built-in.js';
import { bridge } from '../endpoints/bridge.js';
import type { SourceLocation } from '../errors/errors.js';
import { Target, type Chain, type Definition, type LinkType } from './definitions.js';
import type { Origin } from './location.js';

declare const payloadTypes: unique symbol;

/** A source, channel or step in a flow. */
export interface FlowNode {
  /** Its position in the flow's `nodes`. */
  readonly index: number;
  readonly kind: 'source' | 'channel' | 'step';
  /** Such as `transform`, `queue` or `file:inbound-adapter`. */
  readonly type: string;
  /** The id or channel name, where one was given. */
  readonly name: string | undefined;
  readonly location: SourceLocation | undefined;
}

/** A way that messages take from one node to another. */
export interface FlowLink {
  readonly from: number;
  readonly to: number;
  readonly type: LinkType;
  readonly label?: string;
}

/**
 * A finished flow: a graph that holds no run-time state, so it can be registered many times.
 * `In` is the payload that it takes and `Out` the payload that it replies with.
 */
export interface IntegrationFlow<In = unknown, Out = unknown> {
  readonly nodes: readonly FlowNode[];
  readonly links: readonly FlowLink[];
  readonly [payloadTypes]?: (payload: In) => Out;
}

/** A flow of any payload types. */
export type AnyFlow = IntegrationFlow<never>;

/** Where a message goes next: to a node, to whoever waits for a reply, or nowhere. */
export type Destination = GraphNode | 'reply' | 'drop';

const NO_BRANCHES: ReadonlyMap<Target, Destination> = new Map();

export class GraphNode implements FlowNode {
  readonly kind: FlowNode['kind'];
  readonly type: string;
  readonly name: string | undefined;
  /** The node's own output. For a channel, this is the subscriber that continues the flow. */
  next: Destination = 'reply';
  /** Where each target in the node's options leads. */
  branches = NO_BRANCHES;

  constructor(
    readonly index: number,
    readonly definition: Definition,
    readonly origin: Origin,
  ) {
    this.kind = definition.kind;
    this.type = definition.type?.name ?? 'channel';
    this.name = definition.kind === 'channel' ? definition.name : definition.endpoint.id;
  }

  get location(): SourceLocation | undefined {
    return this.origin.location;
  }

  /** Whether a message can go from here to `next`. */
  get hasOutput(): boolean {
    const { definition } = this;
    return definition.kind === 'step' ? !definition.type.oneWay : this.name !== NULL_CHANNEL;
  }

  /** For a channel, the steps of this flow that consume it. */
  get subscribers(): GraphNode[] {
    if (this.definition.kind !== 'channel') return [];
    const subFlows = (this.definition.subscribers ?? []).map((target) => this.branches.get(target));
    return [...subFlows, this.next].filter((node) => node instanceof GraphNode);
  }

  toJSON(): FlowNode {
    const { index, kind, type, name, location } = this;
    return { index, kind, type, name, location };
  }
}

/** Options hold their targets in plain objects and arrays, as advice and mappings do. */
function targetsIn(value: unknown, depth = 0): Target[] {
  if (value instanceof Target) return [value];
  if (typeof value !== 'object' || value === null || depth > 5) return [];
  const isOptions = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isOptions ? Object.values(value).flatMap((item) => targetsIn(item, depth + 1)) : [];
}

function targetsOf(definition: Definition): Target[] {
  if (definition.kind === 'channel')
    return [...(definition.taps ?? []), ...(definition.subscribers ?? [])];
  // A source's options are skipped: they hold no targets, and may hold all of its data.
  return targetsIn([definition.kind === 'step' && definition.options, definition.endpoint]);
}

/** The chain's steps in order, with a bridge wherever a channel would feed a channel. */
function unroll(last: Chain | undefined, afterChannel: boolean): Chain[] {
  const steps: Chain[] = [];
  for (let step = last; step; step = step.previous) steps.push(step);
  return observeBeforeLeaving(steps.reverse()).flatMap((step, index, all) => {
    const followsChannel =
      index === 0 ? afterChannel : all[index - 1]?.definition.kind === 'channel';
    if (!followsChannel || step.definition.kind !== 'channel') return [step];
    return [
      { ...step, definition: { kind: 'step', type: bridge, options: {}, endpoint: {} } },
      step,
    ];
  });
}

/** A log or tap after a flow's last channel must not take messages from that channel's readers. */
function observeBeforeLeaving(steps: Chain[]): Chain[] {
  const end = steps.findLastIndex(({ definition: d }) => d.kind !== 'step' || !d.type.observes);
  const last = steps[end];
  if (end < 1 || last?.definition.kind !== 'channel') return steps;
  const { name, type } = last.definition;
  const hasReaders = name !== undefined || type?.delivery === 'queue';
  return hasReaders ? [...steps.toSpliced(end, 1), last] : steps;
}

export class FlowGraph implements IntegrationFlow<never, never> {
  readonly nodes: GraphNode[] = [];
  readonly links: FlowLink[] = [];

  constructor(chain: Chain | undefined) {
    this.#add(chain, false, () => 'reply');
    const later = this.#later.splice(0);
    for (const connect of later) connect();
    for (const node of this.nodes) {
      for (const [target, to] of node.branches)
        this.#link(node, to, target.type, target.details.label);
      if (node.hasOutput) this.#link(node, node.next, 'output');
    }
  }

  // A sub-flow rejoins at a node that has not been made yet, so links are resolved at the end.
  readonly #later: (() => void)[] = [];

  /** Adds a chain that leads to `exit`, and returns where it is entered. */
  #add(
    chain: Chain | undefined,
    afterChannel: boolean,
    exit: () => Destination,
  ): () => Destination {
    const nodes: GraphNode[] = [];
    for (const [position, { definition, origin }] of unroll(chain, afterChannel).entries()) {
      const node = new GraphNode(this.nodes.length, definition, origin);
      this.nodes.push(node);
      nodes.push(node);
      const isChannel = definition.kind === 'channel';
      const next = (): Destination => nodes[position + 1] ?? (isChannel ? 'drop' : exit());
      this.#later.push(() => (node.next = next()));
      const branches = new Map<Target, Destination>();
      for (const target of targetsOf(definition)) {
        node.branches = branches;
        // What a tap's last step returns must not be taken for the flow's reply.
        const end = target.details.rejoins
          ? next
          : () => (target.type === 'tap' ? 'drop' : 'reply');
        const entry = this.#add(target.chain, isChannel && target.type === 'output', end);
        this.#later.push(() => branches.set(target, entry()));
      }
    }
    return () => nodes[0] ?? exit();
  }

  #link(from: GraphNode, to: Destination, type: LinkType, label?: string): void {
    if (!(to instanceof GraphNode)) return;
    this.links.push({
      from: from.index,
      to: to.index,
      type,
      ...(label !== undefined && { label }),
    });
  }
}
