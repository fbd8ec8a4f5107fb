import { LifecycleError } from '../errors/errors.js';
import { attribute } from '../errors/messaging-error.js';
import { logFailure } from './logger.js';
import type { Services } from './services.js';

/**
 * Something that lives and dies with a flow. It is started before the flow, stopped after it, and
 * disposed of when the flow is destroyed. A function is called then.
 */
export type Resource =
  { start?(): unknown; stop?(): unknown } | Disposable | AsyncDisposable | (() => unknown);

type AnyResource = Partial<{ start(): unknown; stop(): unknown } & Disposable & AsyncDisposable>;

/** The resources of one flow. They end in the reverse of the order they were added. */
export class Resources {
  readonly #all: AnyResource[];
  readonly #started: AnyResource[] = [];

  constructor(
    resources: readonly Resource[],
    private readonly flowId: string,
    private readonly services: Services,
  ) {
    this.#all = resources.map((each) =>
      typeof each === 'function'
        ? { [Symbol.asyncDispose]: async () => void (await each()) }
        : each,
    );
  }

  async start(): Promise<void> {
    for (const resource of this.#all) {
      try {
        await resource.start?.();
      } catch (error) {
        throw attribute(error, LifecycleError, this.flowId);
      }
      this.#started.push(resource);
    }
  }

  stop(): Promise<void> {
    return this.#end(this.#started, (resource) => resource.stop?.());
  }

  dispose(): Promise<void> {
    return this.#end(this.#all, (resource) =>
      (resource[Symbol.asyncDispose] ?? resource[Symbol.dispose])?.call(resource),
    );
  }

  async #end(resources: AnyResource[], end: (resource: AnyResource) => unknown): Promise<void> {
    for (const resource of resources.splice(0).reverse()) {
      try {
        await end(resource);
      } catch (error) {
        logFailure(
          this.services.logger,
          `A resource of '${this.flowId}' did not end cleanly`,
        )(error);
      }
    }
  }
}
