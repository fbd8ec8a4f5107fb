import type { Sink } from '../delivery/sink.js';
import type { MessagingError } from '../errors/messaging-error.js';
import type { LinkType } from '../graph/definitions.js';
import type { WorkScope } from '../graph/option.js';
import type { Message } from '../messages/message.js';

/** A place that messages pass. */
export type ProbePoint =
  | { readonly kind: 'source' | 'step' | 'channel'; readonly id: string }
  | {
      readonly kind: 'link';
      /** The step that the link leaves. */
      readonly id: string;
      readonly type: LinkType;
      readonly label: string | undefined;
      /** The link's position among those of its step, other than the output. */
      readonly position: number;
    };

/** Wraps the sink at a place, or returns `undefined` to leave it alone and at full speed. */
export type Probe = (point: ProbePoint, sink: Sink) => Sink | undefined;

/** Comes before a step's own work. What it throws is the step's error, and a promise holds the work up. */
export type Hindrance = (message: Message, scope: WorkScope) => unknown;

/** Counts that the runtime keeps up for a tool. */
export interface Counter {
  /** How many have come to the place. */
  messages: number;
  /** How many a filter has rejected. */
  filtered: number;
}

/** Takes the counts that nobody wants, which is cheaper than asking each time. */
export const UNCOUNTED: Counter = { messages: 0, filtered: 0 };

export const wanted = (counter: Counter): Counter | undefined =>
  counter === UNCOUNTED ? undefined : counter;

export function counted(counter: Counter, sink: Sink): Sink {
  return counter === UNCOUNTED
    ? sink
    : (message, receipt) => (counter.messages++, sink(message, receipt));
}

/** The probes of a context, through which tests and tools watch or disturb its flows. */
export class Probes {
  readonly all = new Set<Probe>();
  /** By the id of the step. */
  readonly hindrances = new Map<string, Hindrance>();
  /** Tests for the ids of endpoints that must not start with their flows. */
  heldBack: ((id: string) => boolean)[] = [];

  counterOf: ((point: ProbePoint) => Counter | undefined) | undefined;
  readonly errorWatchers = new Set<(error: MessagingError) => void>();
  readonly #seen = new WeakSet<MessagingError>();

  counterAt(kind: 'source' | 'step' | 'channel', id: string): Counter {
    return this.counterOf?.({ kind, id }) ?? UNCOUNTED;
  }

  /** Shows an error to the watchers, once however often it passes here. */
  saw(error: MessagingError): MessagingError {
    if (this.errorWatchers.size === 0 || this.#seen.has(error)) return error;
    this.#seen.add(error);
    for (const watcher of this.errorWatchers) watcher(error);
    return error;
  }

  /** The first probe added is the outermost. */
  apply(point: ProbePoint, sink: Sink): Sink {
    if (this.all.size === 0) return sink;
    return [...this.all].reduceRight((inner, probe) => probe(point, inner) ?? inner, sink);
  }
}
