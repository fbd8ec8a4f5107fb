import { LifecycleError } from '../errors/errors.js';
import type { SourceContext } from './source.js';

/**
 * The inbound endpoint of a socket. There are two while its flow is replaced, and none while it is
 * stopped; the socket and what it has read outlive both.
 */
export class Receivers<R extends { readonly context: SourceContext }> {
  /** The one that stopped last. What it is given is parked. */
  last: R | undefined;
  readonly #active = new Set<R>();
  readonly #watched = new Set<R>();
  readonly #waiting = new Set<() => void>();

  constructor(private readonly description: string) {}

  /** Whether there is one, be it starting, paused or full. */
  get any(): boolean {
    return this.#active.size > 0;
  }

  /** The newest one, even if it has stopped. */
  get latest(): R | undefined {
    return [...this.#active].at(-1) ?? this.last;
  }

  /** The one that would take a message at once. */
  get ready(): R | undefined {
    for (const receiver of this.#active) if (receiver.context.intake.hasRoom) return receiver;
    return undefined;
  }

  add(receiver: R): void {
    const { flowId, intake } = receiver.context;
    const rival = [...this.#active].find(({ context }) => context.flowId !== flowId);
    if (rival) {
      throw new LifecycleError(
        `'${rival.context.id}' already receives from ${this.description}, which can have only one inbound endpoint.`,
      );
    }
    this.#active.add(receiver);
    intake.signal.addEventListener('abort', () => {
      this.#active.delete(receiver);
      if (intake.live) this.last = receiver;
      queueMicrotask(() => this.wakeAll());
    });
    void this.#watch(receiver);
  }

  /** Calls `retry` in its turn when there is room, and also when a receiver has stopped. */
  wait(retry: () => void): void {
    this.#waiting.add(retry);
    for (const receiver of this.#active) void this.#watch(receiver);
  }

  wakeAll(): void {
    const waiting = [...this.#waiting];
    this.#waiting.clear();
    for (const retry of waiting) retry();
  }

  async #watch(receiver: R): Promise<void> {
    if (this.#watched.has(receiver)) return;
    this.#watched.add(receiver);
    while (this.#waiting.size > 0 && (await receiver.context.intake.ready())) {
      for (const retry of this.#waiting) {
        if (!this.ready) break;
        this.#waiting.delete(retry);
        retry();
      }
    }
    this.#watched.delete(receiver);
  }
}
