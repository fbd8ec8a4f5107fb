import { ignore, isThenable, type Pending, type Sink } from '../delivery/sink.js';
import { LifecycleError, MessageHandlingError, type SourceLocation } from '../errors/errors.js';
import { attribute, type MessagingError } from '../errors/messaging-error.js';
import type { LinkType, SourceDefinition, StepDefinition } from '../graph/definitions.js';
import { parseOptions } from '../graph/option.js';
import type { Message } from '../messages/message.js';
import { matchNames } from '../messages/name-patterns.js';
import { internals, type IntegrationContext } from './context.js';
import type { FlowSet } from './flow-set.js';
import { type ComponentDescription, componentsOf } from './inspection.js';
import type { Counter, Hindrance, Probe, ProbePoint } from './probes.js';
import { SourceEndpoint } from './source-endpoint.js';
import { StepEndpoint } from './step-endpoint.js';

/** Stands in front of a place. `proceed` does its inline work, and gives a promise only if that waits. */
export type Interception = (
  message: Message,
  proceed: (message?: Message) => Promise<void> | undefined,
) => unknown;

/** A source or step, as tools see it. */
export interface EndpointDescription {
  readonly id: string;
  readonly flowId: string;
  readonly kind: 'source' | 'step';
  readonly type: string;
  /** Whether it is a source that is polled. */
  readonly polled: boolean;
  readonly location: SourceLocation | undefined;
  /** Its links other than its output, in the order that a probe point's `position` counts. */
  readonly links: readonly { readonly type: LinkType; readonly label: string | undefined }[];
}

/** A way into a context's flows for test harnesses and tools. What it does not touch costs nothing. */
export interface Instrumentation {
  endpoints(): EndpointDescription[];
  /** Throws, with the near matches, if there is none. */
  endpoint(id: string): EndpointDescription;
  /** The names of the channels that registered flows use, also before the start. */
  channelNames(): string[];
  /** The sources, steps and channels of a flow's current version, or none if there is no such flow. */
  components(flowId: string): ComponentDescription[];
  /** Has the runtime keep up the counters that `choose` gives, at far less cost than an interception. There is one such function at a time. */
  count(choose: ((point: ProbePoint) => Counter | undefined) | undefined): void;
  /** Shows each error once, whether or not it is handled. Returns the way to undo it. */
  watchErrors(watcher: (error: MessagingError) => void): () => void;
  /** Puts interceptions at the places that `choose` picks, now and later. Returns the way to undo it. */
  intercept(choose: (point: ProbePoint) => Interception | undefined): () => void;
  /**
   * Has another step do this one's work, under its id and inside its advice; `undefined` restores it.
   * It holds for every message from this call on. Before the start, the real step is never made.
   */
  substituteStep(id: string, step: StepDefinition | undefined): Promise<void>;
  /** Has another source feed this one's flow; `undefined` restores it, and starts it if it should run. */
  substituteSource(id: string, source: SourceDefinition | undefined): Promise<void>;
  /** Puts a hindrance inside a step's advice and error handling; `undefined` takes it away. */
  hinderStep(id: string, hindrance: Hindrance | undefined): void;
  /** Keeps endpoints whose ids match from starting with their flows. Returns the way to undo it. */
  preventStartup(patterns: readonly string[]): () => void;
}

/** Opens a context to a test harness or tool. */
export function instrument(context: IntegrationContext): Instrumentation {
  const { services, registrations } = context[internals] as FlowSet;
  const { directory, probes } = services;
  const flows = () => [...registrations.values()].flatMap(({ versions }) => versions);
  const rewire = (): void => {
    for (const channel of [
      ...services.channels.all(),
      ...flows().flatMap(({ channels }) => [...channels.values()]),
    ])
      channel.rewire();
    for (const flow of flows()) flow.rewire();
  };
  const endpoint = (id: string): EndpointDescription => {
    const { node, flow } = directory.get(id);
    const { definition, type, location } = node;
    const links = [...node.branches.keys()].map((target) => ({
      type: target.type,
      label: target.details.label,
    }));
    const isSource = definition.kind === 'source';
    return {
      id,
      flowId: flow.id,
      kind: isSource ? 'source' : 'step',
      type,
      polled: isSource && !!definition.type.polled,
      location,
      links,
    };
  };
  const stepAt = (id: string): StepEndpoint => {
    const target = directory.get(id);
    if (target instanceof StepEndpoint) return target;
    throw new LifecycleError('It is a source, not a step.', { endpointId: id });
  };
  const behaviour = <D extends StepDefinition | SourceDefinition>(
    id: string,
    given: D | undefined,
  ) =>
    given && {
      type: given.type as D['type'],
      options: parseOptions(given.type.schema, given.options, `the substitute for '${id}'`),
    };

  return {
    endpoint,
    endpoints: () => directory.all().map(({ id }) => endpoint(id)),
    channelNames: () => [
      ...new Set(
        [
          ...services.channels.all(),
          ...flows().flatMap(({ plan }) => [...plan.channels.values()]),
        ].map(({ name }) => name),
      ),
    ],
    components(flowId) {
      const flow = registrations.get(flowId)?.current;
      return flow ? componentsOf(flow) : [];
    },
    count(choose) {
      probes.counterOf = choose;
      rewire();
    },
    watchErrors(watcher) {
      probes.errorWatchers.add(watcher);
      return () => void probes.errorWatchers.delete(watcher);
    },
    intercept(choose) {
      const probe: Probe = (point, sink) => {
        const interception = choose(point);
        return interception && intercepted(interception, point.id, sink);
      };
      probes.all.add(probe);
      rewire();
      return () => {
        if (probes.all.delete(probe)) rewire();
      };
    },
    substituteStep(id, step) {
      return services.activity.track(stepAt(id).substitute(behaviour(id, step)));
    },
    substituteSource(id, source) {
      const target = directory.get(id);
      if (target instanceof SourceEndpoint)
        return services.activity.track(target.substitute(behaviour(id, source)));
      throw new LifecycleError('It is a step, not a source.', { endpointId: id });
    },
    hinderStep(id, hindrance) {
      if (hindrance) probes.hindrances.set(stepAt(id).id, hindrance);
      else probes.hindrances.delete(id);
      rewire();
    },
    preventStartup(patterns) {
      const matches = matchNames(patterns);
      probes.heldBack.push(matches);
      return () => void (probes.heldBack = probes.heldBack.filter((other) => other !== matches));
    },
  };
}

function intercepted(interception: Interception, id: string, sink: Sink): Sink {
  return (message, receipt): Pending => {
    const failed = (error: unknown): never => {
      throw attribute(error, MessageHandlingError, id, message);
    };
    try {
      const result = interception(message, (next = message) => sink(next, receipt));
      return isThenable(result) ? Promise.resolve(result).then(ignore, failed) : undefined;
    } catch (error) {
      return failed(error);
    }
  };
}
