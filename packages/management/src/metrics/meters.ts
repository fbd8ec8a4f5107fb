import {
  builtIn,
  type Clock,
  type Instrumentation,
  type Interception,
  type ProbePoint,
} from '@millrace/core';
import { Meter } from './meter.js';

/** All places, none, or those whose first matching pattern has no leading `!`. */
export type Selection = boolean | readonly string[];

function selecting(selection: Selection): (id: string) => boolean {
  if (typeof selection === 'boolean') return () => selection;
  const rules = selection.map((pattern) => ({
    matches: builtIn.names.matchNames([pattern.replace(/^!/, '')]),
    verdict: !pattern.startsWith('!'),
  }));
  return (id) => rules.find(({ matches }) => matches(id))?.verdict ?? false;
}

/** The link between two steps has a name for interceptors' sake, but is nothing to measure. */
const isLink = ({ kind, id }: ProbePoint): boolean =>
  kind === 'link' || (kind === 'channel' && /\.channel#\d+$/.test(id));

function timing(meter: Meter): Interception {
  meter.active ??= 0;
  return (_, proceed) => {
    const start = performance.now();
    const end = (): void => {
      meter.active = (meter.active ?? 1) - 1;
      meter.took(performance.now() - start);
    };
    let pending: Promise<void> | undefined;
    meter.active = (meter.active ?? 0) + 1;
    try {
      pending = proceed();
    } finally {
      if (!pending) end();
    }
    return pending?.finally(end);
  };
}

interface Place {
  readonly kind: string;
  readonly id: string;
}

/** The meters of a context. They outlast a flow's replacement, but not its removal. */
export class Meters {
  readonly #endpoints = new Map<string, Meter>();
  readonly #channels = new Map<string, Meter>();
  readonly #undo: (() => void)[];
  readonly #isMeasured: (id: string) => boolean;
  readonly #placesOf = new Map<string, Place[]>();

  constructor(
    private readonly tools: Instrumentation,
    private readonly clock: Clock,
    { counts, statistics }: { counts: Selection; statistics: Selection },
  ) {
    const [isCounted, isTimed] = [selecting(counts), selecting(statistics)];
    this.#isMeasured = (id) => isCounted(id) || isTimed(id);
    tools.count((point) =>
      !isLink(point) && this.#isMeasured(point.id) ? this.#make(point) : undefined,
    );
    this.#undo = [
      () => tools.count(undefined),
      tools.intercept((point) =>
        !isLink(point) && isTimed(point.id) ? timing(this.#make(point)) : undefined,
      ),
      tools.watchErrors(({ endpointId = '', code, reason, failedMessage }) => {
        this.named(endpointId)?.failed({
          at: clock.now(),
          code,
          reason: reason.slice(0, 2000),
          messageId: failedMessage?.headers.id,
        });
      }),
    ];
  }

  find({ kind, id }: Place): Meter | undefined {
    return this.#isMeasured(id) ? this.#mapFor(kind).get(id) : undefined;
  }

  /** Errors and events give an id, but not its kind. */
  named(id: string): Meter | undefined {
    return this.#endpoints.get(id) ?? this.#channels.get(id);
  }

  /** Notes what a flow consists of now, and drops the meters that no flow has any more. */
  follow(flowId: string): void {
    const before = this.#placesOf.get(flowId) ?? [];
    const now = this.tools.components(flowId).map(({ kind, id }) => ({ kind, id }));
    for (const place of now) this.#make(place).users++;
    for (const place of before)
      if (--this.#make(place).users === 0) this.#mapFor(place.kind).delete(place.id);
    if (now.length > 0) this.#placesOf.set(flowId, now);
    else this.#placesOf.delete(flowId);
  }

  close(): void {
    for (const undo of this.#undo.splice(0)) undo();
  }

  #mapFor(kind: string): Map<string, Meter> {
    return kind === 'channel' ? this.#channels : this.#endpoints;
  }

  #make(point: Place): Meter {
    const meter = this.#mapFor(point.kind).get(point.id) ?? new Meter(this.clock.now());
    this.#mapFor(point.kind).set(point.id, meter);
    return meter;
  }
}
