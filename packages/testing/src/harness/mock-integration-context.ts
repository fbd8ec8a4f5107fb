import {
  type ChannelLike,
  define,
  DestinationResolutionError,
  type HandlerLike,
  instrument,
  type Instrumentation,
  type IntegrationContext,
  LifecycleError,
  MessagingError,
  Option,
  parseOptions,
  type ProbePoint,
  type SourceLike,
} from '@millrace/core';
import { z } from 'zod';
import { Recorder, type Recording } from '../mocks/recording.js';
import { FlowCoverage } from './coverage.js';
import {
  Failure,
  type FailureOptions,
  type Fault,
  type FaultOptions,
  inSequence,
  Stall,
} from './faults.js';

/** How a context is opened to a test. */
export interface MockContextOptions {
  /** Patterns of the ids of endpoints that do not start unless substituted. `*` is any text, and `!` excludes. */
  readonly noAutoStartup?: readonly string[];
  /** Where to note what was reached, so that several tests add up. */
  readonly coverage?: FlowCoverage;
}

const optionsSchema = z.strictObject({
  noAutoStartup: z.array(Option.name).default([]),
  coverage: Option.object<FlowCoverage>('a FlowCoverage', 'watch').optional(),
});

/**
 * Changes the flows of a context for a test, by the ids of their endpoints. Each change holds from
 * its call on, before or after the start. An id that no registered flow has throws at once.
 *
 * @example
 * const mocks = new MockIntegrationContext(context);
 * await mocks.substituteMessageHandlerFor('post', MockIntegration.mockMessageHandler());
 * await context.start();
 */
export class MockIntegrationContext implements AsyncDisposable {
  /** What messages have reached, and what they have not. */
  readonly coverage: FlowCoverage;
  readonly #context: IntegrationContext;
  readonly #tools: Instrumentation;
  readonly #faults = new Map<string, (Failure | Stall)[]>();
  readonly #substituted = new Map<string, 'substituteSource' | 'substituteStep'>();
  #spies: { id: string; remove: () => void }[] = [];

  constructor(context: IntegrationContext, options: MockContextOptions = {}) {
    const { noAutoStartup, coverage } = parseOptions(optionsSchema, options, 'the mock context');
    if (context.running && noAutoStartup.length > 0)
      throw new LifecycleError("The context has started, so it is too late for 'noAutoStartup'.");
    this.#context = context;
    this.#tools = instrument(context);
    this.#tools.preventStartup(noAutoStartup);
    this.coverage = (coverage ?? new FlowCoverage()).watch(context);
  }

  /** Has a mock, or any other source, feed a flow. Before the start, the real source is never made. */
  substituteMessageSourceFor(id: string, source: SourceLike<unknown>): Promise<void> {
    const done = this.#tools.substituteSource(id, definitionOf(source, 'source', id));
    this.#substituted.set(id, 'substituteSource');
    return done;
  }

  /**
   * Has a mock, or any other adapter, do a step's work, inside the step's advice. Before the start,
   * the real step is never made.
   */
  substituteMessageHandlerFor(id: string, handler: HandlerLike<never, unknown>): Promise<void> {
    const done = this.#tools.substituteStep(id, definitionOf(handler, 'step', id));
    this.#substituted.set(id, 'substituteStep');
    return done;
  }

  /** Records what is sent to a channel, and changes nothing. */
  spyOnChannel<T = unknown>(channel: string | ChannelLike<never, T>): Recording<T> {
    const name = typeof channel === 'string' ? channel : channel[define]().name;
    const names = this.#tools.channelNames();
    if (name !== undefined && names.includes(name)) return this.#spy('channel', name);
    throw new DestinationResolutionError(
      name === undefined
        ? 'A channel needs a name to be spied on.'
        : `No channel has the name '${name}'. There are: ${names.toSorted().join(', ')}.`,
    );
  }

  /** Records what goes into a step, or comes out of a source, and changes nothing. */
  spyOnStep<T = unknown>(id: string): Recording<T> {
    return this.#spy(this.#tools.endpoint(id).kind, id);
  }

  /** Makes a step throw in place of its work. Its advice and error handling see that as its own error. */
  failStep<T = unknown>(id: string, options: FailureOptions<T> = {}): Fault<T> {
    return this.#inject(id, new Failure(id, options));
  }

  /** Holds messages before a step's work, until the fault is released or a timeout gives up. */
  stallStep<T = unknown>(id: string, options: FaultOptions<T> = {}): Fault<T> {
    return this.#inject(id, new Stall(id, options));
  }

  /**
   * Undoes the substitutions, spies and faults at these ids, or all of them. In a running context,
   * the real endpoints then start, except those that `noAutoStartup` names.
   */
  async reset(...ids: string[]): Promise<void> {
    const spied = this.#spies.map(({ id }) => id);
    const changed = new Set([...this.#substituted.keys(), ...this.#faults.keys(), ...spied]);
    // Throws for an id that is mistyped.
    for (const id of ids)
      if (!changed.has(id) && !this.#tools.channelNames().includes(id)) this.#tools.endpoint(id);
    await Promise.all([...(ids.length > 0 ? ids : changed)].map((id) => this.#restore(id)));
  }

  /** Releases the faults, stops the context and then resets, so that no real endpoint starts. */
  async [Symbol.asyncDispose](): Promise<void> {
    for (const id of this.#faults.keys()) this.#heal(id);
    await this.#context.stop();
    await this.reset();
  }

  #spy<T>(kind: ProbePoint['kind'], id: string): Recording<T> {
    const recorder = new Recorder<T>(`'${id}'`);
    const remove = this.#tools.intercept((point) =>
      point.kind === kind && point.id === id
        ? (message, proceed) => (recorder.record(message), proceed())
        : undefined,
    );
    this.#spies.push({ id, remove });
    return recorder;
  }

  #inject<T>(id: string, fault: Failure | Stall): Fault<T> {
    const faults = [...(this.#faults.get(id) ?? []), fault];
    this.#tools.hinderStep(id, inSequence(faults.map(({ hindrance }) => hindrance)));
    this.#faults.set(id, faults);
    return fault as Fault as Fault<T>;
  }

  #heal(id: string): void {
    for (const fault of this.#faults.get(id) ?? []) fault.release();
    if (this.#faults.delete(id)) this.#tools.hinderStep(id, undefined);
  }

  async #restore(id: string): Promise<void> {
    const substitute = this.#substituted.get(id);
    this.#heal(id);
    for (const spy of this.#spies) if (spy.id === id) spy.remove();
    this.#spies = this.#spies.filter((spy) => spy.id !== id);
    this.#substituted.delete(id);
    // Its flow may have been destroyed since.
    if (substitute && this.#tools.endpoints().some((endpoint) => endpoint.id === id))
      await this.#tools[substitute](id, undefined);
  }
}

function definitionOf<D extends { kind: string }>(
  spec: { [define](): D },
  kind: D['kind'],
  id: string,
): D {
  const definition = define in Object(spec) ? spec[define]() : undefined;
  if (definition?.kind === kind) return definition;
  const example = kind === 'source' ? 'mockMessageProducer' : 'mockMessageHandler';
  throw new MessagingError(
    `The substitute for '${id}' must be a ${kind}, such as MockIntegration.${example}().`,
    { code: 'INVALID_OPTIONS' },
  );
}
