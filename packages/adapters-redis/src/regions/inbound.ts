import { Option, type SourceContext, sourceType } from '@millrace/core';
import { z } from 'zod';
import { consumingOptions, DEFAULT_PREFETCH } from '../consuming/backlog.js';
import { Consumer } from '../consuming/consumer.js';
import { RedisConsumingSpec } from '../consuming/spec.js';
import { ChangeLog } from './change-log.js';
import {
  changeIn,
  eventOf,
  type Query,
  type RedisRegionEvent,
  type RedisRegionEventType,
  typeOf,
} from './changes.js';
import { keysOf, type RedisRegion, regionOption } from './region.js';

/** The headers of a message that tells of a change to a region. */
export interface RedisRegionHeaders {
  readonly redis_region: string;
  /** The change's id in the region's log. It is the same on each delivery, and rises with each change. */
  readonly redis_streamMessageId: string;
  readonly redis_consumerGroup: string;
  /** A consumer has had the change before, so its work may have been done. */
  readonly redis_redelivered: boolean;
}

const inboundOptions = consumingOptions.safeExtend({
  region: regionOption,
  group: Option.name,
  events: z
    .array(z.enum(['CREATED', 'UPDATED', 'DESTROYED']))
    .min(1, 'expected at least one type of event')
    .default(['CREATED', 'UPDATED']),
  initialEntries: z.boolean().default(true),
});

const queryOptions = inboundOptions.safeExtend({ query: Option.fn<Query>() });

type Options = z.output<typeof inboundOptions> & { readonly query?: Query };

/** The options with which a group starts to follow a region. A wrong region is reported later. */
export function following(region: RedisRegion<unknown>, group: string) {
  const { connection, name } = Object(region) as RedisRegion<unknown>;
  const { changes, deadLetters } = keysOf(name);
  return { region, group, connection, key: changes, deadLetterStream: deadLetters(group) };
}

/** How to make the payload for an entry of the log, unless the flow has no use for it. */
function decoderOf(fields: readonly Buffer[], options: Options): (() => unknown) | undefined {
  try {
    const change = changeIn(fields);
    if (change.for !== undefined && change.for !== options.group) return undefined;
    const type = typeOf(change, options.query);
    return type && options.events.includes(type) ? () => eventOf(change, type) : undefined;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

function follow(options: Options, context: SourceContext) {
  const { region, group, key, initialEntries } = options;
  const log = new ChangeLog(
    { keys: keysOf(region.name).forScripts, group, initialEntries },
    { ...options, startFrom: 'end', deleteAfterProcessing: false },
    (ids) => {
      const text = `Unfinished changes were trimmed or deleted from '${key}': ${ids.join(', ')}.`;
      context.logger.error({}, `[${context.id}] ${text}`);
      context.publish('entriesLost', { key, ids });
    },
  );
  return Consumer.start(context, options, log, (item, consumer) => {
    const decode = decoderOf(item.fields, options);
    // If this fails the change comes again, and is passed over again.
    if (!decode) return consumer.acknowledge(item).catch(() => undefined);
    const headers = {
      redis_region: region.name,
      redis_streamMessageId: item.id,
      redis_consumerGroup: group,
      redis_redelivered: item.redelivered,
    } satisfies RedisRegionHeaders;
    return consumer.deliver(item, { payload: item.fields, headers, decode });
  });
}

const follower = { concurrency: 1, maxUnsettled: DEFAULT_PREFETCH, create: follow };

export const regionInbound = sourceType<Options>({
  name: 'redis:region-inbound-channel-adapter',
  schema: inboundOptions,
  ...follower,
});

export const continuousQuery = sourceType<Options>({
  name: 'redis:continuous-query-inbound-channel-adapter',
  schema: queryOptions,
  ...follower,
});

/** Gives the changes to a region, or to a query's results, and acknowledges each when its work is done. */
export class RedisRegionInboundSpec<
  V,
  Type extends RedisRegionEventType = 'CREATED' | 'UPDATED',
> extends RedisConsumingSpec<
  RedisRegionEvent<V, Type>,
  RedisRegionHeaders,
  z.input<typeof inboundOptions> & { query?: Query<never> }
> {
  /** The types of event that the flow gets. `CREATED` and `UPDATED` by default. */
  events<Wanted extends RedisRegionEventType>(
    ...events: Wanted[]
  ): RedisRegionInboundSpec<V, Wanted> {
    return this.with({ events }) as never;
  }

  /** Whether a new group first gets `CREATED` for the entries that exist. It does by default. */
  initialEntries(initialEntries: boolean): this {
    return this.with({ initialEntries });
  }
}
