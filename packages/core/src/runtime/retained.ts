import type { MessagingError } from '../errors/messaging-error.js';

/** What the runtime asks of the state that an endpoint retains, if it holds messages or handles. */
export interface Retainable {
  /** How many messages wait in memory. */
  readonly held?: number;
  /** The time of the last timer, up to `deadline`, that sends held messages on. */
  lastDueBy?(deadline: number): number | undefined;
  /** The context has stopped, or the state is about to be dropped. */
  close?(): void;
  /** The state is dropped: every held message must fail with this error. */
  fail?(error: MessagingError): void;
}

/** The state of one endpoint that outlives its stop, and passes to the one that replaces it. */
export class RetainedState {
  #value: unknown;
  #slots: Map<string, unknown> | undefined;

  get value(): Retainable {
    return this.#value ?? {};
  }

  get<T>(create: () => T): T {
    return (this.#value ??= create()) as T;
  }

  /** Further state, such as that of advice. It holds no messages. */
  slot<T>(name: string, create: () => T): T {
    const slots = (this.#slots ??= new Map<string, unknown>());
    if (!slots.has(name)) slots.set(name, create());
    return slots.get(name) as T;
  }
}
