import {
  type ContextEventMap,
  MessageDeliveryError,
  Option,
  type SourceContext,
  SourceSpec,
  sourceType,
} from '@millrace/core';
import { z } from 'zod';
import { emitterOption, type EventName, eventName, listen, type Publisher } from './emitters.js';

/** The headers of a message that came from an event. */
export interface EventHeaders<Name = EventName> {
  readonly event_name: Name;
}

const common = z.object({
  names: z.array(eventName).min(1, 'name at least one event'),
  payload: Option.fn<(...args: unknown[]) => unknown>().optional(),
  backlog: Option.count.default(10_000),
  onOverflow: Option.fn<(args: unknown[], name: EventName) => void>().optional(),
});

function receive(
  emitter: Publisher,
  { names, payload, backlog, onOverflow }: z.output<typeof common>,
  context: SourceContext,
  wanted: (name: EventName, event: unknown) => boolean = () => true,
): object {
  const { id, intake } = context;
  // While a flow is replaced both versions listen, and the elder takes each event until it stops.
  const versions = context.retained(() => new Set<SourceContext>()).add(context);
  intake.signal.addEventListener('abort', () => versions.delete(context));
  let open = 0;

  function take(name: EventName, args: unknown[]): void {
    if (versions.values().next().value !== context || !wanted(name, args[0])) return;
    if (open >= intake.capacity + backlog) {
      if (onOverflow) return onOverflow(args, name);
      throw new MessageDeliveryError(
        `The event '${String(name)}' was refused, since ${open} are unfinished. Raise backlog, or set onOverflow.`,
        { endpointId: id, code: 'BACKLOG_FULL' },
      );
    }
    open++;
    void intake
      .deliver({
        payload: args[0] === undefined ? name : args[0],
        headers: { event_name: name },
        decode: payload && (() => payload(...args)),
      })
      .then(() => open--);
  }

  for (const name of new Set(names))
    listen(emitter, name, (...args) => take(name, args), intake.signal);
  return {};
}

export const inboundAdapter = sourceType({
  name: 'events:inbound-adapter',
  schema: common.extend({ emitter: emitterOption }),
  create: ({ emitter, ...options }, context) => receive(emitter, options, context),
});

export const contextAdapter = sourceType({
  name: 'events:context-adapter',
  schema: common.refine(
    ({ names }) => !names.includes('stopped'),
    "no flow runs once its context has 'stopped'. Listen with context.events.on()",
  ),
  create: (options, context) =>
    receive(
      context.events,
      options,
      context,
      // A flow that fails on the news of its own failure would never end.
      (name, event) =>
        name !== 'parked' || (event as ContextEventMap['parked']).origin !== context.id,
    ),
});

/** Makes a message of each event. Listeners get `Args`, and the flow gets `T`. */
export class EventInboundSpec<T, Args extends unknown[], Name = EventName> extends SourceSpec<
  T,
  EventHeaders<Name>,
  z.input<typeof common> & { emitter?: object }
> {
  /** Makes the payload of the event's arguments. By default it is the first, or else the name. */
  payload<R>(payload: (...args: Args) => R): EventInboundSpec<Awaited<R>, Args, Name> {
    return this.with({ payload: payload as (...args: unknown[]) => unknown }) as never;
  }

  /** How many events may wait for room in the flow, since an emitter cannot. 10,000 by default. */
  backlog(backlog: number): this {
    return this.with({ backlog });
  }

  /** Takes each event that finds the backlog full. By default an error is thrown at its emitter. */
  onOverflow(onOverflow: (args: Args, name: Name) => void): this {
    return this.with({ onOverflow: onOverflow as (args: unknown[], name: unknown) => void });
  }
}
