import {
  type ChannelRef,
  describeError,
  type HeadersInit,
  type IntegrationContext,
  LifecycleError,
} from '@millrace/core';
import { declare, findDeclarations } from './declarations.js';

/** How one outcome of a call becomes a message. */
interface Publication<Call> {
  readonly channel: ChannelRef;
  /** By default the result, or the error. With `undefined`, nothing is sent. */
  readonly payload?: (call: Call) => unknown;
  readonly headers?: (call: Call) => HeadersInit;
}

/** What is sent when a function with the arguments `Args` gives a `Result`. */
export interface PublisherOptions<Args, Result> extends Publication<{
  args: Args;
  result: Result;
}> {
  /** What is sent when it throws. Nothing by default. */
  readonly onError?: Publication<{ args: Args; error: unknown }>;
}

async function publish<Call>(
  context: IntegrationContext,
  { channel, payload, headers }: Publication<Call>,
  call: Call,
  outcome: unknown,
): Promise<void> {
  const value = payload ? await payload(call) : outcome;
  if (value !== undefined) await context.send(channel, value as never, headers?.(call));
}

/** Makes a call, and sends its outcome inline. A send that fails, fails the call. */
export async function callAndPublish<Args extends unknown[], Result>(
  context: IntegrationContext,
  options: PublisherOptions<Args, Awaited<Result>>,
  work: (...args: Args) => Result,
  args: Args,
): Promise<Awaited<Result>> {
  // Work whose message could not be sent is better not begun.
  if (!context.running) throw new LifecycleError('The context is not running. Call start() first.');
  let result: Awaited<Result>;
  try {
    result = await work(...args);
  } catch (error) {
    if (!options.onError) throw error;
    await publish(context, options.onError, { args, error }, error).catch((unsent: unknown) => {
      const text = `${describeError(error)}, and that could not be published: ${describeError(unsent)}`;
      throw new AggregateError([error, unsent], text);
    });
    throw error;
  }
  await publish(context, options, { args, result }, result);
  return result;
}

/**
 * Makes each call of an async method also send a message, in the context where its instance is
 * registered. The caller's result is unchanged.
 *
 * @example
 * class Accounts {
 *   @Publisher({ channel: 'opened' })
 *   async open(owner: string) { return { owner, balance: 0 }; }
 * }
 */
export function Publisher<Args extends unknown[], Result>(
  options: PublisherOptions<Args, Result>,
): (
  method: (...args: Args) => Promise<Result>,
  context: ClassMethodDecoratorContext,
) => (...args: Args) => Promise<Result> {
  return (method, decorated) => {
    declare(decorated, () => undefined);
    return async function (this: unknown, ...args) {
      const context = findDeclarations(this)?.context;
      if (context) return callAndPublish(context, options, method.bind(this), args);
      throw new LifecycleError(
        `'${String(decorated.name)}' has nowhere to publish. Give its instance to Endpoints.register() first.`,
      );
    };
  };
}
