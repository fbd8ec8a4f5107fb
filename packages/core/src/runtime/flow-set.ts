import { Activity } from '../delivery/activity.js';
import { ignore } from '../delivery/sink.js';
import { FlowDefinitionError, LifecycleError } from '../errors/errors.js';
import { Locks } from '../stores/locks.js';
import { Component } from './component.js';
import type { StopReport } from './events.js';
import { checkFlows } from './flow-checks.js';
import { closeFlows, drainFlows, prepareFlows, warnOfLeftovers } from './lifecycle.js';
import { Messaging } from './messaging.js';
import {
  graceOf,
  Registration,
  type RegistrationHost,
  type RegistrationOptions,
  type StopOptions,
} from './registration.js';
import { Roles } from './roles.js';
import type { Services } from './services.js';

/** The flows of a context, which start and stop as one. */
export class FlowSet implements RegistrationHost {
  readonly registrations: Map<string, Registration>;
  readonly messaging: Messaging;
  readonly locks: Locks;
  readonly roles: Roles;
  /** Changes of single flows run side by side; a start or stop waits for them, and they for it. */
  readonly #changes = new Activity();
  #transition: Promise<unknown> | undefined;
  /** Keeps the context's store open while it runs. */
  #self: Component | undefined;
  #generatedIds = 0;

  constructor(readonly services: Services) {
    this.registrations = services.registrations;
    this.messaging = new Messaging(services);
    this.locks = new Locks(services);
    this.roles = new Roles(services, this.locks);
  }

  async register(flow: unknown, given: Partial<RegistrationOptions>): Promise<Registration> {
    while (this.#transition) await this.#transition;
    const {
      id = this.#generateId(),
      autoStartup = true,
      useFlowIdAsPrefix = false,
      resources = [],
    } = given;
    if (typeof id !== 'string' || id.trim() === '')
      throw new LifecycleError('A flow id must be a text that is not blank.', {
        code: 'INVALID_OPTIONS',
      });
    const registration = new Registration(
      flow,
      { id, autoStartup, useFlowIdAsPrefix, resources },
      this,
    );
    let joined: Promise<void> | undefined;
    try {
      if (this.registrations.has(id)) {
        const [first] = registration.flow.nodes;
        const message = `The flow id '${id}' is a duplicate: a flow is already registered under it. Use replace() to swap that one.`;
        throw new FlowDefinitionError([
          { code: 'DUPLICATE_ID', flowId: id, endpointId: id, message, location: first?.location },
        ]);
      }
      if (this.messaging.open) joined = registration.join();
      else registration.list();
    } catch (error) {
      await registration.resources.dispose();
      throw error;
    }
    this.registrations.set(id, registration);
    await joined;
    this.services.publish('flowRegistered', { flowId: id });
    return registration;
  }

  forget(registration: Registration): void {
    this.registrations.delete(registration.id);
  }

  async change<T>(work: () => Promise<T>): Promise<T> {
    while (this.#transition) await this.#transition;
    return this.#changes.track(work());
  }

  /** Throws if the flows have mistakes. It connects to nothing. */
  check(): void {
    const problems = checkFlows(
      [...this.registrations.values()].map(({ current }) => current.plan),
      this.services,
    );
    if (problems.length > 0) throw new FlowDefinitionError(problems);
  }

  start(): Promise<void> {
    return this.#exclusively(async () => {
      if (this.messaging.open) return;
      const { services } = this;
      const all = [...this.registrations.values()];
      const starting = all.filter(({ options }) => options.autoStartup);
      this.check();
      try {
        this.#self = new Component(services.settings.name, services);
        if (services.settings.store) await this.#self.connect(services.settings.store);
        for (const registration of all) registration.list();
        for (const { current } of all) current.claimChannels();
        for (const channel of this.#channels()) await channel.open();
        for (const { resources } of starting) await resources.start();
        const activate = await prepareFlows(starting.map(({ current }) => current));
        this.messaging.open = true;
        activate();
      } catch (error) {
        await this.#close(true);
        throw error;
      }
      for (const registration of starting) registration.started();
      services.publish('started', {});
    });
  }

  stop(options?: StopOptions): Promise<StopReport> {
    return this.#exclusively(async () => {
      const { services } = this;
      if (!this.messaging.open) return { drained: true, unacknowledged: 0, held: 0, details: [] };
      const grace = graceOf(options, services);
      this.roles.halt();
      for (const channel of this.#channels()) channel.transport?.halt?.();
      const report = await this.#close(
        await drainFlows(this.#flows(), services.activity, grace).finally(() => grace.end()),
      );
      warnOfLeftovers('The context', report, services);
      services.publish('stopped', report);
      return report;
    });
  }

  async #close(drained: boolean): Promise<StopReport> {
    const flows = this.#flows();
    this.messaging.close();
    const report = await closeFlows(flows, drained, this.#channels());
    for (const flow of flows) for (const { retained } of flow.endpoints) retained.value.close?.();
    for (const registration of [...this.registrations.values()].reverse())
      await registration.stopped();
    await this.roles.resign();
    await this.locks.releaseAll();
    await this.#self?.close();
    this.services.ambient.close();
    return report;
  }

  #flows() {
    return [...this.registrations.values()].flatMap(({ versions }) => versions);
  }

  #channels() {
    return [
      ...new Set([
        ...this.services.channels.all(),
        ...this.#flows().flatMap(({ channels }) => [...channels.values()]),
      ]),
    ];
  }

  async #exclusively<T>(transition: () => Promise<T>): Promise<T> {
    while (this.#transition) await this.#transition;
    const done = (this.#changes.busy ? this.#changes.quiet() : Promise.resolve()).then(transition);
    this.#transition = done.catch(ignore).then(() => (this.#transition = undefined));
    return done;
  }

  #generateId(): string {
    const id = `flow#${this.#generatedIds++}`;
    return this.registrations.has(id) ? this.#generateId() : id;
  }
}
