import { type Hindrance, type MessageHeaders, Option, parseOptions } from '@millrace/core';
import { z } from 'zod';
import { Recorder, type Recording } from '../mocks/recording.js';

/** Which calls of a step a fault strikes. By default all do. */
export interface FaultOptions<T = unknown> {
  /** How many calls it strikes. Each attempt of a retry is a call. */
  readonly times?: number;
  /** Picks the messages that it strikes. */
  readonly when?: (payload: T, headers: MessageHeaders) => boolean;
}

/** Which calls fail, and how. */
export interface FailureOptions<T = unknown> extends FaultOptions<T> {
  /** What the step throws. */
  readonly error?: unknown;
}

/** A failure or stall that a test has put into a step. Its messages are those that it has struck. */
export interface Fault<T = unknown> extends Recording<T> {
  /** Ends the fault. Stalled messages go on into the step. */
  release(): void;
}

const stallOptions = z.strictObject({
  times: Option.count.default(Infinity),
  when: Option.callback<boolean>().optional(),
});
const failureOptions = stallOptions.extend({ error: z.unknown().optional() });

abstract class StepFault extends Recorder implements Fault {
  #left: number;

  constructor(
    id: string,
    private readonly options: z.output<typeof stallOptions>,
  ) {
    super(`the fault in '${id}'`);
    this.#left = options.times;
  }

  readonly hindrance: Hindrance = (message, { signal }) => {
    const { when } = this.options;
    if (this.#left === 0 || (when && !when(message.payload, message.headers))) return undefined;
    this.#left--;
    this.record(message);
    return this.strike(signal);
  };

  release(): void {
    this.#left = 0;
  }

  protected abstract strike(signal: AbortSignal): Promise<void>;
}

export class Failure extends StepFault {
  readonly #error: unknown;

  constructor(id: string, options: unknown) {
    const parsed = parseOptions(failureOptions, options, `the failure of '${id}'`);
    super(id, parsed);
    this.#error = parsed.error ?? new Error('The test made this step fail.');
  }

  protected strike(): never {
    throw this.#error;
  }
}

export class Stall extends StepFault {
  readonly #held = new Set<() => void>();

  constructor(id: string, options: unknown) {
    super(id, parseOptions(stallOptions, options, `the stall of '${id}'`));
  }

  override release(): void {
    super.release();
    for (const letGo of this.#held) letGo();
  }

  /** Work that a timeout or a stop has given up must not be done later, on release. */
  protected async strike(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    await new Promise<void>((resolve) => {
      const letGo = (): void => {
        this.#held.delete(letGo);
        signal.removeEventListener('abort', letGo);
        resolve();
      };
      this.#held.add(letGo);
      signal.addEventListener('abort', letGo);
    });
    signal.throwIfAborted();
  }
}

/** One hindrance after another, with no promise unless one of them waits. */
export function inSequence(hindrances: readonly Hindrance[]): Hindrance {
  return hindrances.reduce((first, second) => (message, scope) => {
    const waiting = first(message, scope) as Promise<void> | undefined;
    return waiting ? waiting.then(() => second(message, scope)) : second(message, scope);
  });
}
