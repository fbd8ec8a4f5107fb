import { DestinationResolutionError, LifecycleError } from '../errors/errors.js';
import { Pollers } from '../polling/poller-spec.js';
import type { Duration } from '../time/duration.js';
import { channelControl } from './controls.js';
import type { Endpoint } from './endpoint.js';
import { suggest } from './near-names.js';
import type { FlowRegistration } from './registration.js';
import type { Services } from './services.js';

/** Functions by name, which may be called with arguments from a message. */
export type ManagedOperations = Readonly<Record<string, (...args: never[]) => unknown>>;

/** The operations that can be called by name: by a control bus, or by a tool. */
export interface Operations {
  /** Offers operations of your own under a name. Returns the way to withdraw them. */
  add(component: string, operations: ManagedOperations): () => void;
  /** The names of a component's operations. */
  of(component: string): string[];
  /** Calls an operation such as `orders.pause`, and resolves with its result. */
  invoke(command: string, args?: readonly unknown[]): Promise<unknown>;
}

/** What a step's controls offer to a control bus. They may have other members, which stay closed. */
const STEP_OPERATIONS = [
  ...['setChannelMapping', 'removeChannelMapping', 'getChannelMappings', 'replaceChannelMappings'],
  ...['addRecipient', 'removeRecipient', 'replaceRecipients', 'getRecipients'],
  ...['getMessageGroupCount', 'expireMessageGroups'],
  ...['getDelayedMessageCount', 'reschedulePersistedMessages'],
];

function methodsOf(target: object | undefined, names: readonly string[]): ManagedOperations {
  const methods = (target ?? {}) as ManagedOperations;
  return Object.fromEntries(
    names.flatMap((name) => (methods[name] ? [[name, methods[name].bind(target)]] : [])),
  );
}

function ofEndpoint(endpoint: Endpoint): ManagedOperations {
  const { poller } = endpoint;
  return {
    ...methodsOf(endpoint, ['start', 'stop']),
    isRunning: () => endpoint.running,
    ...methodsOf(endpoint.controls, STEP_OPERATIONS),
    ...methodsOf(poller, ['setMaxMessagesPerPoll', 'skipPolls', 'reset']),
    ...(poller && {
      setFixedDelay: (period: Duration) => poller.setTrigger(Pollers.fixedDelay(period)),
      setFixedRate: (period: Duration) => poller.setTrigger(Pollers.fixedRate(period)),
      setCron: (expression: string, zone?: string) =>
        poller.setTrigger(Pollers.cron(expression, zone)),
    }),
  };
}

export class OperationRegistry implements Operations {
  readonly #own = new Map<string, ManagedOperations>();

  constructor(
    private readonly services: Services,
    private readonly flows: ReadonlyMap<string, FlowRegistration<never>>,
  ) {}

  add(component: string, operations: ManagedOperations): () => void {
    if (this.#own.has(component))
      throw new LifecycleError(`Operations have already been added as '${component}'.`);
    this.#own.set(component, { ...operations });
    return () => void this.#own.delete(component);
  }

  of(component: string): string[] {
    return Object.keys(this.#all(component));
  }

  async invoke(command: string, args: readonly unknown[] = []): Promise<unknown> {
    // Ids may have dots of their own.
    const [, component = '', name = ''] = /^@?(.+)\.(\w+)(?:\(\))?$/s.exec(command.trim()) ?? [];
    const operations = this.#all(component);
    const names = Object.keys(operations);
    if (names.includes(name)) return await operations[name]?.(...(args as never[]));
    const known = [
      ...this.#own.keys(),
      ...this.flows.keys(),
      ...this.services.directory.all().map(({ id }) => id),
    ];
    const reason = !component
      ? 'A command has the form component.operation, with any arguments in the controlBusArguments header.'
      : names.length > 0
        ? `'${component}' has no operation '${name}'. It has: ${names.join(', ')}.`
        : `No flow, source, step or channel is named '${component}'.${suggest(component, known)}`;
    throw new DestinationResolutionError(reason, { permanent: true });
  }

  /** A flow and its first channel often have one name, so a name stands for all that bear it. */
  #all(component: string): ManagedOperations {
    const { directory, channels } = this.services;
    const [flow, endpoint, channel] = [
      this.flows.get(component),
      directory.find(component),
      channels.named(component),
    ];
    return {
      ...(channel && {
        getQueueSize: () => channelControl(channel).size(),
        getSubscriberCount: () => channel.subscribers.length,
      }),
      ...(endpoint && ofEndpoint(endpoint)),
      ...(flow && {
        ...methodsOf(flow, ['start', 'stop', 'pause', 'resume']),
        isRunning: () => flow.state === 'running',
      }),
      ...this.#own.get(component),
    };
  }
}
