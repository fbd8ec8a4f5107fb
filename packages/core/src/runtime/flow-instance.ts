import { ERROR_CHANNEL } from '../channels/built-in.js';
import type { Channel, Claim } from '../channels/channel.js';
import { Activity } from '../delivery/activity.js';
import type { Outlet, Sink } from '../delivery/sink.js';
import { WaitingLine } from '../delivery/waiting-line.js';
import { Replies } from '../endpoints/replies.js';
import { LifecycleError } from '../errors/errors.js';
import { MessagingError } from '../errors/messaging-error.js';
import type { Target } from '../graph/definitions.js';
import { GraphNode, type Destination } from '../graph/flow-graph.js';
import type { Endpoint } from './endpoint.js';
import type { FlowPlan } from './flow-plan.js';
import type { Gate } from './gate.js';
import { Port } from './port.js';
import type { Services } from './services.js';
import { SourceEndpoint } from './source-endpoint.js';
import { StepEndpoint } from './step-endpoint.js';

/** One version of a flow in one context: its endpoints, its channels and the links between them. */
export class FlowInstance {
  readonly id: string;
  readonly activity: Activity;
  readonly endpoints: Endpoint[];
  readonly channels = new Map<GraphNode, Channel>();
  /** Whether it has been started, and not yet told to stop. */
  live = false;
  /** A newer version has taken over, and this one only finishes what it has. */
  retired = false;
  readonly #byNode = new Map<GraphNode, Endpoint>();
  readonly #claims = new Map<Claim, Channel>();
  readonly #ports: Port[] = [];
  #paused: WaitingLine | undefined;

  constructor(
    readonly plan: FlowPlan,
    readonly services: Services,
    readonly gate: Gate,
    readonly registrationActivity: Activity,
  ) {
    this.id = plan.flowId;
    this.activity = new Activity(registrationActivity);
    for (const [node, planned] of plan.endpoints) {
      this.#byNode.set(
        node,
        node.kind === 'source'
          ? new SourceEndpoint(planned, this)
          : new StepEndpoint(planned, this),
      );
    }
    this.endpoints = [...this.#byNode.values()];
  }

  get source(): SourceEndpoint | undefined {
    const [first] = this.endpoints;
    return first instanceof SourceEndpoint ? first : undefined;
  }

  get steps(): StepEndpoint[] {
    return this.endpoints.filter((endpoint) => endpoint instanceof StepEndpoint);
  }

  /** The channel that the flow begins with, unless it begins with a source. */
  get entryChannel(): Channel | undefined {
    const [first] = this.plan.graph.nodes;
    return first && this.channels.get(first);
  }

  /** Claims the flow's channels, so that the checks of later flows see them. */
  claimChannels(): void {
    if (this.#claims.size > 0) return;
    const { channels } = this.services;
    for (const { node, name, definition, shape, isPrivate } of this.plan.channels.values()) {
      const claim = { flowId: this.id, definition, shape, consumes: node.subscribers.length > 0 };
      const channel = isPrivate ? channels.createPrivate(name) : channels.claim(name, claim);
      if (isPrivate) channel.add(claim);
      this.channels.set(node, channel);
      this.#claims.set(claim, channel);
    }
  }

  async openChannels(): Promise<void> {
    for (const channel of this.channels.values()) await channel.open();
  }

  /** Gives up the flow's channels. One that no other flow uses goes, and fails what waits in it. */
  async releaseChannels(): Promise<void> {
    const claims = [...this.#claims];
    this.#claims.clear();
    for (const [claim, channel] of claims) await this.services.channels.release(channel, claim);
  }

  /** The outlet from an endpoint to where its output, or one of its targets, leads. */
  link(from: Endpoint, to: Destination, timeout: number, target?: Target): Outlet {
    const channel = to instanceof GraphNode ? this.channels.get(to) : undefined;
    const direct = this.#resolver(from, to, timeout);
    const onlyObserves = channel?.name === ERROR_CHANNEL && target?.type !== 'tap';
    const resolve = onlyObserves ? unhandled(direct) : direct;
    const port = new Port(target ? this.#probed(from, target, resolve) : resolve, channel?.name);
    this.#ports.push(port);
    return port;
  }

  /** Works out every link anew, after an endpoint or a probe has changed. */
  rewire(): void {
    for (const endpoint of this.endpoints) endpoint.rewire();
    for (const port of this.#ports) port.refresh();
  }

  /** Makes senders wait while the flow is paused. */
  whenOpen(sink: Sink): Sink {
    const { gate } = this;
    return (message, receipt) => {
      if (gate.open && !this.#paused) return sink(message, receipt);
      return this.#waitForGate().then(() => sink(message, receipt));
    };
  }

  /** The times, up to a deadline, by which its steps will have sent on what they can. */
  duesBy(deadline: number): number[] {
    return this.endpoints.flatMap(({ retained }) => retained.value.lastDueBy?.(deadline) ?? []);
  }

  /** Fails what its steps still hold, except in state that another version shares. */
  dropState(survivors: readonly FlowInstance[] = []): void {
    const kept = new Set(
      survivors.flatMap(({ endpoints }) => endpoints.map(({ retained }) => retained)),
    );
    for (const { id, retained } of this.endpoints) {
      if (kept.has(retained)) continue;
      retained.value.close?.();
      retained.value.fail?.(
        new LifecycleError('The step was removed while it held the message.', { endpointId: id }),
      );
    }
  }

  #waitForGate(): Promise<unknown> {
    if (!this.#paused) {
      const line = (this.#paused = new WaitingLine(this.services.clock));
      const unwatch = this.gate.watch(() => {
        unwatch();
        this.#paused = undefined;
        line.serveAll(true);
      });
    }
    return this.#paused.wait();
  }

  #probed({ id, node }: Endpoint, target: Target, resolve: () => Sink): () => Sink {
    const position = [...node.branches.keys()].indexOf(target);
    const point = {
      kind: 'link',
      id,
      type: target.type,
      label: target.details.label,
      position,
    } as const;
    return () => this.services.probes.apply(point, resolve());
  }

  #resolver(from: Endpoint, to: Destination, timeout: number): () => Sink {
    const { channels } = this.services;
    if (to === 'drop') return () => (_, receipt) => void (receipt.tally.endedAt = from.id);
    if (to === 'reply') {
      const replies = from.replies ?? new Replies(from.id, this.services, timeout);
      return () => (message, receipt) => replies.send(message, message, receipt);
    }
    const step = this.#byNode.get(to);
    if (step instanceof StepEndpoint) {
      const number = this.#linkNumber(to);
      return () => {
        const name = `${this.id}.channel#${number}`;
        return channels.decorate(name, channels.interceptorsFor(name), step.sink);
      };
    }
    return () => {
      const channel = this.channels.get(to) as Channel;
      const own =
        this.retired &&
        channel.isInline &&
        to.next instanceof GraphNode &&
        this.#byNode.get(to.next);
      // A message that began in this version ends in it, though its channels now serve the next.
      if (own) return channel.decorate(own.entrance);
      return (message, receipt) => channel.deliver(message, receipt, timeout);
    };
  }

  /** The steps that are linked directly, not fed by a channel, are counted from 0. */
  #linkNumber(node: GraphNode): number {
    let count = 0;
    for (const planned of this.plan.endpoints.values()) {
      if (planned.node === node) break;
      if (planned.node.kind === 'step' && !planned.input) count++;
    }
    return count;
  }
}

/** Sending an error to the global channel does not handle it: it fails, and is published there then. */
function unhandled(resolve: () => Sink): () => Sink {
  return () => {
    const sink = resolve();
    return (message, receipt) => {
      if (message.payload instanceof MessagingError) throw message.payload;
      return sink(message, receipt);
    };
  };
}
