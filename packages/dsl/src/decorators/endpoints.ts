import {
  type AnyFlow,
  FlowDefinitionError,
  type FlowRegistration,
  type IntegrationContext,
  LifecycleError,
  MessagingError,
  type StopOptions,
} from '@millrace/core';
import { type Declarations, findDeclarations } from './declarations.js';
import { callAndPublish, type PublisherOptions } from './publisher.js';

/** An instance whose decorated methods are in a context. */
export interface EndpointsRegistration extends AsyncDisposable {
  /** One for each endpoint. */
  readonly flows: readonly FlowRegistration[];
  /** Drains and removes the flows, and ends the instance's publishing. */
  destroy(options?: StopOptions): Promise<void>;
}

function declarationsOf(instance: object): Declarations {
  const invalid = (text: string) => new MessagingError(text, { code: 'INVALID_FLOW' });
  const declarations = findDeclarations(instance);
  if (!declarations)
    throw invalid('Expected an instance of a class that has at least one decorated method.');
  const [strategy] = Object.values(declarations.strategies);
  if (strategy && !declarations.endpoints.some(({ isAggregator }) => isAggregator))
    throw invalid(`'${strategy.name}' is a strategy, but its class has no @Aggregator.`);
  return declarations;
}

function flowsOf(instance: object): Record<string, AnyFlow> {
  const { endpoints } = declarationsOf(instance);
  // Sources come first, so that they are the last to be registered and the first to go.
  const ordered = endpoints.toSorted((a, b) => Number(!!a.input) - Number(!!b.input));
  const counts = new Map<string, number>();
  return Object.fromEntries(
    ordered.map((endpoint) => {
      const count = (counts.get(endpoint.name) ?? 0) + 1;
      counts.set(endpoint.name, count);
      return [count === 1 ? endpoint.name : `${endpoint.name}.${count}`, endpoint.flow()];
    }),
  );
}

/** A running context refuses a flow whose output nothing consumes, so that one waits for the others. */
async function registerAll(
  context: IntegrationContext,
  flows: (readonly [id: string, flow: AnyFlow])[],
  registered: FlowRegistration[],
): Promise<void> {
  const refused: { entry: (typeof flows)[number]; error: FlowDefinitionError }[] = [];
  for (const entry of flows) {
    try {
      registered.unshift(await context.register(entry[0], entry[1] as never));
    } catch (error) {
      if (!(error instanceof FlowDefinitionError)) throw error;
      refused.push({ entry, error });
    }
  }
  if (refused.length === 0) return;
  if (refused.length === flows.length)
    throw new FlowDefinitionError(refused.flatMap(({ error }) => error.problems));
  await registerAll(
    context,
    refused.map(({ entry }) => entry),
    registered,
  );
}

async function register(
  context: IntegrationContext,
  id: string,
  instance: object,
): Promise<EndpointsRegistration> {
  const declarations = declarationsOf(instance);
  const named = Object.entries(flowsOf(instance)).map(
    ([name, flow]) => [`${id}.${name}`, flow] as const,
  );
  if (declarations.context)
    throw new LifecycleError(`The instance for '${id}' is registered already. Make another.`);
  const flows: FlowRegistration[] = [];
  let destroyed: Promise<void> | undefined;
  const destroy = (options?: StopOptions): Promise<void> =>
    (destroyed ??= (async () => {
      for (const flow of flows) await flow.destroy(options);
      declarations.context = undefined;
    })());

  declarations.context = context;
  try {
    await registerAll(context, named.reverse(), flows);
  } catch (error) {
    await destroy();
    throw error;
  }
  return { flows, destroy, [Symbol.asyncDispose]: () => destroy() };
}

/** Puts decorated classes to work. */
export const Endpoints = {
  /** The flows of an instance's decorated methods, by the methods' names. */
  flowsOf,

  /**
   * Registers each decorated method as the flow `<id>.<method>`, and has the instance's publishers
   * send in this context. If one flow cannot be registered, none stays.
   *
   * @example
   * await Endpoints.register(context, 'billing', new Billing());
   */
  register,

  /** Wraps a function so that each call also sends a message, as `@Publisher` does for a method. */
  publisher:
    <Args extends unknown[], Result>(
      context: IntegrationContext,
      work: (...args: Args) => Result,
      options: PublisherOptions<Args, Awaited<Result>>,
    ) =>
    (...args: Args): Promise<Awaited<Result>> =>
      callAndPublish(context, options, work, args),
};
