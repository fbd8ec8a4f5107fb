import { LifecycleError } from '../errors/errors.js';
import type { Endpoint } from './endpoint.js';
import type { FlowInstance } from './flow-instance.js';
import { closeFlows } from './lifecycle.js';
import { StepEndpoint } from './step-endpoint.js';

/** How what one version of a flow holds passes to the next. */
export class Succession {
  readonly #heirs = new Map<Endpoint, Endpoint>();

  constructor(
    private readonly old: FlowInstance,
    private readonly next: FlowInstance,
  ) {
    const count = ({ endpoints }: FlowInstance, type: string): number =>
      endpoints.filter(({ node }) => node.type === type).length;
    for (const endpoint of old.endpoints) {
      const { type, name } = endpoint.node;
      const heir = next.endpoints.find(({ id }) => id === endpoint.id);
      // A generated id is a position, which means nothing once steps of that kind come or go.
      if (heir && (name !== undefined || count(old, type) === count(next, type)))
        this.#heirs.set(endpoint, heir);
    }
    for (const [endpoint, heir] of this.#heirs)
      if (heir.node.type === endpoint.node.type) heir.retained = endpoint.retained;
  }

  /** Throws if messages are waiting for a step that the new version lacks. */
  check(): void {
    const reasons = this.old.endpoints.flatMap((endpoint) => this.#orphansAt(endpoint) ?? []);
    if (reasons.length === 0) return;
    const text = `The flow '${this.old.id}' cannot be replaced: ${reasons.join('; ')}. Keep the ids, or wait until those messages have left.`;
    throw new LifecycleError(text, { code: 'REPLACE_REFUSED' });
  }

  /** Whether an endpoint of the new version should start: as its forerunner is, if it has one. */
  starts(endpoint: Endpoint): boolean {
    const [forerunner] = [...this.#heirs].find(([, heir]) => heir === endpoint) ?? [];
    return (
      endpoint.startsWithFlow ||
      (forerunner?.running === true && forerunner.options.autoStartup === false)
    );
  }

  /** Lets the new version keep the running source, if it has the very same one. */
  shareSource(): void {
    const [from, to] = [this.old.source, this.next.source];
    if (from?.running && to?.isSameAs(from)) to.donor = from;
  }

  /** Switches from the old version to the new within one turn, so that no sender finds neither. */
  switchOver(activate: () => void): void {
    const { old, next } = this;
    const taken = new Set(next.steps.map(({ input }) => input));
    old.retired = true;
    activate();
    for (const endpoint of old.endpoints) endpoint.halt();
    for (const step of old.steps) {
      const heir = this.#heirs.get(step);
      const backlog = step.input?.transport?.backlog;
      if (step.input && (taken.has(step.input) || (step.isEntry && !backlog))) step.unsubscribe();
      else if (backlog && heir instanceof StepEndpoint && step.node.name !== undefined)
        step.heir = heir;
    }
    old.rewire();
  }

  /** Resolves once the old version has nothing more to do, or its source nothing more to hear. */
  async finished(): Promise<void> {
    const { old } = this;
    const unsettled = old.source?.runtime?.intake.unsettled;
    do {
      await old.activity.quiet();
      await unsettled?.quiet();
    } while (old.activity.busy);
  }

  async bury(survivors: readonly FlowInstance[]): Promise<void> {
    await closeFlows([this.old], true);
    this.old.dropState(survivors);
    await this.old.releaseChannels();
  }

  #orphansAt(endpoint: Endpoint): string | undefined {
    const heir = this.#heirs.get(endpoint);
    const held = endpoint.retained.value.held ?? 0;
    if (held > 0 && heir?.retained !== endpoint.retained) {
      return `'${endpoint.id}' holds ${held} messages, and the new version has no ${endpoint.node.type} step with that id`;
    }
    const input = endpoint instanceof StepEndpoint ? endpoint.input : undefined;
    const queued = input?.transport?.backlog?.size ?? 0;
    if (!input || queued === 0) return undefined;
    const isNamed = endpoint.node.name !== undefined;
    const planned = [...this.next.plan.channels.values()];
    const isTaken = planned.some(
      ({ name, node, isPrivate }) =>
        !isPrivate && name === input.name && node.subscribers.length > 0,
    );
    // With no id to go by, the old step works off a queue that nothing else can fill.
    const drainsItself = endpoint.running && this.old.services.channels.named(input.name) !== input;
    if (isNamed ? heir && (isTaken || endpoint.running) : isTaken || drainsItself) return undefined;
    return `${queued} messages wait in '${input.name}' for '${endpoint.id}', and the new version has no step with that id to take them`;
  }
}
