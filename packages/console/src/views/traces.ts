import {
  type Clock,
  describeError,
  type Instrumentation,
  type Interception,
  type Message,
  redact,
  type Timer,
} from '@millrace/core';
import type { Hop, MessageTrace } from '../protocol.js';
import { show, showEach } from './redaction.js';

const MAX_HOPS = 200;
const TRACES_KEPT = 20;
const LIFETIME = 60_000;

/** One message, and those that were split or gathered from it. */
class Trace {
  readonly hops: Hop[] = [];
  readonly #ids = new Set<unknown>();
  #start = 0;
  #headers: Record<string, string> = {};
  isOver = false;
  /** How many traced steps are on the call stack. What they send is theirs, though its id is new. */
  depth = 0;

  constructor(
    readonly flowId: string,
    private readonly isFirst: (stepId: string, message: Message) => boolean,
  ) {}

  covers(stepId: string, message: Message): boolean {
    const { headers } = message;
    if (this.hops.length === 0) return this.isFirst(stepId, message);
    return (
      this.hops.length < MAX_HOPS &&
      (this.depth > 0 || this.#ids.has(headers.id) || this.#ids.has(headers.correlationId))
    );
  }

  arrive(id: string, { payload, headers }: Message): (error?: string) => void {
    const now = performance.now();
    const [before, after] = [this.#headers, showEach(headers)];
    const names = Object.keys({ ...before, ...after }).filter(
      (name) => before[name] !== after[name],
    );
    if (this.hops.length === 0) this.#start = now;
    const hop: Hop = {
      id,
      at: now - this.#start,
      payload: show(payload),
      headers: Object.fromEntries(names.map((name) => [name, after[name] ?? null])),
    };
    this.hops.push(hop);
    this.#ids.add(headers.id);
    this.#headers = after;
    return (error) => Object.assign(hop, { duration: performance.now() - now, error });
  }
}

/** Follows single messages. Its interceptions are there only while a trace is on. */
export class Traces {
  readonly #kept: Trace[] = [];
  #current: { trace: Trace; timer: Timer; undo: () => void } | undefined;

  constructor(
    private readonly tools: Instrumentation,
    private readonly clock: Clock,
  ) {}

  list(): MessageTrace[] {
    return this.#kept.map(({ flowId, hops, isOver }) => ({ flowId, hops, isOver }));
  }

  /** Follows one message, or the next that enters a flow, for a minute at most. It ends the trace before. */
  follow(flowId: string, messageId?: string): void {
    const entry = this.tools.components(flowId).find(({ kind }) => kind !== 'channel');
    const trace = new Trace(flowId, (stepId, { headers }) =>
      messageId === undefined ? stepId === entry?.id : headers.id === messageId,
    );
    this.stop();
    if (this.#kept.unshift(trace) > TRACES_KEPT) this.#kept.pop();
    this.#current = {
      trace,
      timer: this.clock.schedule(LIFETIME, () => this.stop()),
      undo: this.tools.intercept(({ kind, id }) =>
        kind === 'source' || kind === 'step' ? recording(trace, id) : undefined,
      ),
    };
  }

  stop(): void {
    const { trace, timer, undo } = this.#current ?? {};
    if (trace) trace.isOver = true;
    timer?.cancel();
    undo?.();
    this.#current = undefined;
  }
}

function recording(trace: Trace, id: string): Interception {
  return (message, proceed) => {
    if (!trace.covers(id, message)) return proceed();
    const end = trace.arrive(id, message);
    const failed = (error: unknown): never => {
      end(redact(describeError(error)));
      throw error;
    };
    trace.depth++;
    try {
      const pending = proceed();
      return pending ? pending.then(() => end(), failed) : end();
    } catch (error) {
      return failed(error);
    } finally {
      trace.depth--;
    }
  };
}
