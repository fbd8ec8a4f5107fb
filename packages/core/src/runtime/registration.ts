import { Activity } from '../delivery/activity.js';
import { FlowDefinitionError, LifecycleError, MessageDeliveryError } from '../errors/errors.js';
import { MessagingError } from '../errors/messaging-error.js';
import { FlowGraph, type IntegrationFlow } from '../graph/flow-graph.js';
import type { HeadersInit, Message } from '../messages/message.js';
import { toTimeLimit, type Duration } from '../time/duration.js';
import { DEFAULT_GRACE, Grace } from './drain.js';
import type { StopReport } from './events.js';
import { checkFlows } from './flow-checks.js';
import { FlowInstance } from './flow-instance.js';
import { FlowPlan } from './flow-plan.js';
import { Gate } from './gate.js';
import { closeFlows, drainFlows, prepareFlows, warnOfLeftovers } from './lifecycle.js';
import { logFailure } from './logger.js';
import type { CallOptions, Door, Messaging, SendOptions } from './messaging.js';
import { Resources, type Resource } from './resources.js';
import type { Services } from './services.js';
import { Succession } from './succession.js';

/** How a stop goes about it. */
export interface StopOptions {
  /** How long running work may take to finish. 30 s by default. */
  grace?: Duration;
}

/** What a registered flow is doing. */
export type FlowState = 'stopped' | 'running' | 'paused' | 'destroyed';

/** A flow in a context. It takes payloads of type `In`, and replies with `Out`. */
export interface FlowRegistration<In = unknown, Out = unknown> extends AsyncDisposable {
  readonly id: string;
  readonly state: FlowState;
  /** The current version. */
  readonly flow: IntegrationFlow<In, Out>;
  /** Sends to the start of the flow. Resolves at the first hand-off, or when the flow has ended. */
  send(payload: In | Message<In>, headers?: HeadersInit, options?: SendOptions): Promise<void>;
  /** Sends to the start of the flow, and resolves with the payload of the reply. */
  sendAndReceive(
    payload: In | Message<In>,
    headers?: HeadersInit,
    options?: CallOptions,
  ): Promise<Out>;
  start(): Promise<void>;
  /** Ends intake and drains. What is left in queues, groups and delayers stays for the next start. */
  stop(options?: StopOptions): Promise<StopReport>;
  /** Takes no new messages, but keeps connections and finishes what it has. Senders wait. */
  pause(): Promise<void>;
  resume(): Promise<void>;
  /**
   * Swaps in a new version without dropping a message. Queued messages, open groups and delayed
   * messages pass to the step with the same id. If that fails, the old version goes on.
   */
  replace(flow: IntegrationFlow<In, Out>): Promise<void>;
  /** Drains, and removes the flow with everything it made. What it still holds fails. */
  destroy(options?: StopOptions): Promise<StopReport>;
}

/** What a registration needs of its context. */
export interface RegistrationHost {
  readonly services: Services;
  readonly messaging: Messaging;
  /** Runs a change of one flow, but never beside the context's own start or stop. */
  change<T>(work: () => Promise<T>): Promise<T>;
  forget(registration: Registration): void;
}

export interface RegistrationOptions {
  readonly id: string;
  readonly autoStartup: boolean;
  readonly useFlowIdAsPrefix: boolean;
  readonly resources: readonly Resource[];
}

const NOTHING_LEFT: StopReport = { drained: true, unacknowledged: 0, held: 0, details: [] };

export function graceOf({ grace }: StopOptions = {}, services: Services): Grace {
  return new Grace(grace === undefined ? DEFAULT_GRACE : toTimeLimit(grace), services);
}

export class Registration implements FlowRegistration<never> {
  readonly id: string;
  readonly resources: Resources;
  current: FlowInstance;
  state: FlowState = 'stopped';
  readonly #services: Services;
  readonly #gate = new Gate();
  readonly #activity: Activity;
  /** Replaced versions that are still finishing their work. */
  readonly #retiring = new Map<FlowInstance, Succession>();
  #latest: Promise<unknown> = Promise.resolve();

  constructor(
    flow: unknown,
    readonly options: RegistrationOptions,
    private readonly host: RegistrationHost,
  ) {
    this.id = options.id;
    this.#services = host.services;
    this.#activity = new Activity(host.services.activity);
    this.resources = new Resources(options.resources, this.id, host.services);
    this.current = this.#instantiate(flow);
  }

  get flow(): FlowGraph {
    return this.current.plan.graph;
  }

  /** Every version that has work or state, the current one last. */
  get versions(): FlowInstance[] {
    return [...this.#retiring.keys(), this.current];
  }

  send(payload: unknown, headers?: HeadersInit, options?: SendOptions): Promise<void> {
    return this.host.messaging.send(this.#door, payload, headers, options);
  }

  async sendAndReceive(
    payload: unknown,
    headers?: HeadersInit,
    options?: CallOptions,
  ): Promise<unknown> {
    return (await this.host.messaging.call(this.#door, payload, headers, options)).payload;
  }

  /** Checks the flow against those that are there, takes its names at once, and starts it. */
  join(): Promise<void> {
    this.#check(this.current);
    this.list();
    this.current.claimChannels();
    return this.#serially(async () => {
      try {
        await this.current.openChannels();
        if (this.options.autoStartup) await this.#start();
      } catch (error) {
        await this.#remove();
        throw error;
      }
    });
  }

  /** Makes its endpoints known by their ids. */
  list(): void {
    for (const endpoint of this.current.endpoints) this.#services.directory.add(endpoint);
  }

  start(): Promise<void> {
    return this.#serially(() => this.#start());
  }

  /** Its flow has gone live, alone or with the context. */
  started(): void {
    this.#become('running', 'flowStarted');
  }

  /** Its flow has been closed, alone or with the context. */
  async stopped(): Promise<void> {
    for (const old of [...this.#retiring.keys()]) await this.#bury(old);
    await this.resources.stop();
    if (this.state === 'running' || this.state === 'paused') this.#become('stopped', 'flowStopped');
  }

  stop(options?: StopOptions): Promise<StopReport> {
    return this.#serially(() => this.#stop(options), NOTHING_LEFT);
  }

  pause(): Promise<void> {
    return this.#serially(() => {
      if (this.state === 'stopped')
        throw new LifecycleError(`The flow '${this.id}' is not running.`);
      if (this.state === 'running') this.#become('paused', 'flowPaused');
    });
  }

  resume(): Promise<void> {
    return this.#serially(() => {
      if (this.state === 'stopped')
        throw new LifecycleError(`The flow '${this.id}' is stopped. Start it instead.`);
      if (this.state === 'paused') this.#become('running', 'flowResumed');
    });
  }

  replace(flow: unknown): Promise<void> {
    return this.#serially(async () => {
      const old = this.current;
      const next = this.#instantiate(flow);
      const succession = new Succession(old, next);
      const isInstalled = this.host.messaging.open;
      if (isInstalled) this.#check(next);
      succession.check();
      try {
        if (isInstalled || old.channels.size > 0) next.claimChannels();
        if (isInstalled) await next.openChannels();
        if (old.live) succession.shareSource();
        const activate = old.live
          ? await prepareFlows([next], (each) => succession.starts(each))
          : () => undefined;
        // Messages have gone on arriving while the new version was being prepared.
        succession.check();
        succession.switchOver(activate);
      } catch (error) {
        await closeFlows([next], true);
        await next.releaseChannels();
        throw error;
      }
      this.current = next;
      this.#retiring.set(old, succession);
      for (const endpoint of old.endpoints) this.#services.directory.remove(endpoint);
      this.list();
      this.#services.publish('flowReplaced', { flowId: this.id });
      const isIdle = !old.activity.busy && !old.source?.runtime?.intake.unsettled.busy;
      if (isIdle) await this.#bury(old);
      else void succession.finished().then(() => this.#activity.track(this.#bury(old)));
    });
  }

  destroy(options?: StopOptions): Promise<StopReport> {
    return this.#serially(async () => {
      // What was accepted while the flow was paused is its to finish.
      if (this.state === 'paused' && !this.current.source) this.#gate.set(true);
      const report = await this.#stop(options);
      await this.#remove();
      this.#services.publish('flowDestroyed', { flowId: this.id });
      return report;
    }, NOTHING_LEFT);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.destroy();
  }

  async #start(): Promise<void> {
    if (this.state !== 'stopped') return;
    if (!this.host.messaging.open)
      throw new LifecycleError(`The flow '${this.id}' cannot start before its context.`);
    try {
      await this.resources.start();
      (await prepareFlows([this.current]))();
    } catch (error) {
      await this.resources.stop();
      throw error;
    }
    this.started();
  }

  async #stop(options: StopOptions | undefined): Promise<StopReport> {
    if (this.state === 'stopped') return NOTHING_LEFT;
    const { current, versions } = this;
    const grace = graceOf(options, this.#services);
    const channel = current.entryChannel;
    // What its first channel has accepted is the flow's to finish; what comes later is not.
    const flush = channel?.consumers.size === 1 ? channel.transport?.backlog?.flush() : undefined;
    if (flush) await grace.waitFor(flush);
    for (const step of current.steps) if (step.isEntry) step.unsubscribe();
    current.source?.halt();
    this.state = 'stopped';
    this.#gate.set(true);
    const report = await closeFlows(
      versions,
      await drainFlows(versions, this.#activity, grace).finally(() => grace.end()),
    );
    warnOfLeftovers(`The flow '${this.id}'`, report, this.#services);
    await this.stopped();
    this.#become('stopped', 'flowStopped');
    return report;
  }

  async #remove(): Promise<void> {
    const { current } = this;
    this.state = 'destroyed';
    current.dropState();
    await current.releaseChannels();
    await this.resources.dispose();
    for (const endpoint of current.endpoints) this.#services.directory.remove(endpoint);
    this.host.forget(this);
  }

  async #bury(old: FlowInstance): Promise<void> {
    const succession = this.#retiring.get(old);
    this.#retiring.delete(old);
    await succession
      ?.bury(this.versions)
      .catch(logFailure(this.#services.logger, `The old version of '${this.id}' did not close`));
  }

  readonly #door = (): Door => {
    const { source, entryChannel } = this.current;
    if (entryChannel && this.state !== 'destroyed') {
      return {
        id: entryChannel.name,
        sink: (timeout) => (message, receipt) => entryChannel.deliver(message, receipt, timeout),
      };
    }
    if (source && (this.state === 'running' || this.state === 'paused')) {
      return {
        id: source.id,
        sink: () =>
          this.current.whenOpen((message, receipt) =>
            (this.current.source ?? source).entrance(message, receipt),
          ),
      };
    }
    throw new MessageDeliveryError(`The flow '${this.id}' is ${this.state}.`, { code: 'STOPPED' });
  };

  #become(
    state: FlowState,
    event: 'flowStarted' | 'flowStopped' | 'flowPaused' | 'flowResumed',
  ): void {
    this.state = state;
    this.#gate.set(state !== 'paused');
    this.#services.publish(event, { flowId: this.id });
  }

  #instantiate(flow: unknown): FlowInstance {
    if (!(flow instanceof FlowGraph)) {
      throw new MessagingError(`'${this.id}' is not a flow. Does its builder end with get()?`, {
        code: 'INVALID_FLOW',
      });
    }
    const plan = new FlowPlan(
      this.id,
      flow,
      this.options.useFlowIdAsPrefix ? `${this.id}.` : '',
      this.#services,
    );
    return new FlowInstance(plan, this.#services, this.#gate, this.#activity);
  }

  #check({ plan }: FlowInstance): void {
    const problems = checkFlows([plan], this.#services);
    if (problems.length > 0) throw new FlowDefinitionError(problems);
  }

  /** Runs changes one after another. A destroyed flow answers `whenGone`, or else refuses. */
  #serially<T>(change: () => T | Promise<T>, whenGone?: T): Promise<T> {
    const previous = this.#latest;
    const changed = this.host.change(async () => {
      await previous;
      if (this.state !== 'destroyed') return change();
      if (whenGone) return whenGone;
      throw new LifecycleError(`The flow '${this.id}' has been destroyed.`);
    });
    this.#latest = changed.catch(() => undefined);
    return changed;
  }
}
