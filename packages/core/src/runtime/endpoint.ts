import type { Outlet, Sink } from '../delivery/sink.js';
import type { EndpointOptions } from '../endpoints/endpoint-options.js';
import { Replies } from '../endpoints/replies.js';
import { LifecycleError } from '../errors/errors.js';
import { attribute } from '../errors/messaging-error.js';
import type { Target } from '../graph/definitions.js';
import type { GraphNode } from '../graph/flow-graph.js';
import { matchNames } from '../messages/name-patterns.js';
import type { Poller } from '../polling/poller.js';
import type { FlowInstance } from './flow-instance.js';
import type { PlannedEndpoint } from './flow-plan.js';
import { UNCOUNTED } from './probes.js';
import { RetainedState } from './retained.js';

/** A kind of source or step with its checked options, which a test can put in another's place. */
export interface Behaviour<Type> {
  readonly type: Type;
  readonly options: unknown;
}

/**
 * A source or step in one version of a flow. It is started in two moves, so that a flow goes live
 * whole or not at all: `prepare` does all that can fail, and `activate` lets messages in.
 */
export abstract class Endpoint {
  readonly id: string;
  readonly node: GraphNode;
  readonly options: EndpointOptions;
  retained = new RetainedState();
  /** Present if this is where its flow ends, and results go back to the caller. */
  readonly replies: Replies | undefined;
  /** Where a message that was parked here is sent in again, if not at its entrance. */
  replayInto: Sink | undefined;
  running = false;
  counter = UNCOUNTED;
  poller: Poller | undefined;
  #output: Outlet | undefined;
  #outlets: Map<Target, Outlet> | undefined;
  #latest: Promise<void> | undefined;

  constructor(
    protected readonly planned: PlannedEndpoint,
    readonly flow: FlowInstance,
  ) {
    this.id = planned.id;
    this.node = planned.node;
    this.options = planned.options;
    this.replies =
      this.node.next === 'reply'
        ? new Replies(this.id, flow.services, this.sendTimeout)
        : undefined;
  }

  /** Takes a message as the endpoint's input would. For a source, that is the way into its flow. */
  abstract readonly entrance: Sink;

  /** Lower phases start first and stop last. */
  abstract get phase(): number;

  /** What can be asked and changed while it runs. */
  get controls(): object | undefined {
    return undefined;
  }

  /** It only looks at messages, so it stays in their way while it is stopped, and lets them by. */
  get observes(): boolean {
    return false;
  }

  get output(): Outlet {
    return (this.#output ??= this.flow.link(this, this.node.next, this.sendTimeout));
  }

  get startsWithFlow(): boolean {
    const { settings, probes } = this.flow.services;
    if (probes.heldBack.some((matches) => matches(this.id))) return false;
    const { noAutoStartup } = settings;
    return (
      this.options.autoStartup ??
      (noAutoStartup.length === 0 || !matchNames(noAutoStartup)(this.id))
    );
  }

  outletFor(target: Target, timeout = this.sendTimeout): Outlet {
    const outlets = (this.#outlets ??= new Map<Target, Outlet>());
    const outlet =
      outlets.get(target) ??
      this.flow.link(this, this.node.branches.get(target) ?? 'drop', timeout, target);
    outlets.set(target, outlet);
    return outlet;
  }

  async prepare(): Promise<void> {
    try {
      await this.flow.services.ambient.detached(() => this.open());
    } catch (error) {
      await this.close();
      throw attribute(error, LifecycleError, this.id);
    }
  }

  /** Starts this endpoint alone, in a flow that is running. */
  start(): Promise<void> {
    return this.serially(async () => {
      if (this.running) return;
      if (!this.flow.live)
        throw new LifecycleError(`Its flow '${this.flow.id}' is not running.`, {
          endpointId: this.id,
        });
      await this.prepare();
      if (!this.flow.live) return void (await this.close());
      this.activate();
      this.flow.rewire();
    });
  }

  /** Stops this endpoint alone. */
  abstract stop(): Promise<void>;

  abstract activate(): void;

  /** Takes nothing more from outside the process. */
  abstract halt(): void;

  /** Lets go of everything but retained state. Returns how many messages stay unacknowledged. */
  abstract close(): Promise<number>;

  /** Takes up changed probes. */
  abstract rewire(): void;

  protected get sendTimeout(): number {
    return this.options.sendTimeout ?? this.flow.services.settings.defaultTimeout;
  }

  protected abstract open(): Promise<void>;

  protected serially(change: () => Promise<void>): Promise<void> {
    const changed = (this.#latest ?? Promise.resolve()).then(change);
    this.#latest = changed.catch(() => undefined);
    return changed;
  }
}
