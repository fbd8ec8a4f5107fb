import { z } from 'zod';
import type { GlobalInterceptor } from '../channels/interceptors.js';
import { Option, parseOptions } from '../graph/option.js';
import { createIdGenerator } from '../messages/ids.js';
import { messageStoreOption, type Store } from '../stores/store.js';
import { systemClock, type Clock } from '../time/clock.js';
import type { Duration } from '../time/duration.js';
import { consoleLogger, type Logger } from './logger.js';

/** How a context is set up. */
export interface ContextOptions {
  /** Names the context in its graph. */
  name?: string;
  /** The source of all time. Real time by default. */
  clock?: Clock;
  /** The console, from `info` up, by default. */
  logger?: Logger;
  /** Keeps the groups, delays, metadata and parked messages of every step without its own store. */
  store?: Store;
  /** Makes message ids. UUIDs by default. */
  idGenerator?: () => string;
  /** Interceptors for every channel whose name matches, including those registered later. */
  interceptors?: readonly GlobalInterceptor[];
  /** Records in the `history` header each channel and step passed: all, or those that match. */
  messageHistory?: boolean | readonly string[];
  /** How long gateways wait for a reply, and steps for room in a channel. 30 s by default. */
  defaultTimeout?: Duration;
  /** Whether naming a channel that nothing defines makes a direct one. It does by default. */
  autoCreateChannels?: boolean;
  /** The most subscribers of a point-to-point channel that sets no limit of its own. */
  maxUnicastSubscribers?: number;
  /** The most subscribers of a publish-subscribe channel that sets no limit of its own. */
  maxBroadcastSubscribers?: number;
  /** Fails the sender of a reply for which the caller no longer waits, instead of logging it. */
  throwExceptionOnLateReply?: boolean;
  /** Patterns of headers that no result inherits from its request. */
  readOnlyHeaders?: readonly string[];
  /** Patterns of endpoints that do not start with their flow, unless they say `autoStartup`. */
  noAutoStartup?: readonly string[];
}

const patterns = z.array(z.string());

const schema = z.strictObject({
  name: Option.name.default('millrace'),
  clock: Option.object<Clock>('a clock', 'now', 'schedule').default(() => systemClock),
  logger: Option.object<Logger>('a logger', 'info', 'warn', 'error').default(() => consoleLogger()),
  store: messageStoreOption.optional(),
  idGenerator: Option.fn<() => string>().default(createIdGenerator),
  interceptors: z.array(Option.object<GlobalInterceptor>('an interceptor')).default([]),
  messageHistory: z.union([z.boolean(), patterns]).default(false),
  defaultTimeout: Option.timeout.default(30_000),
  autoCreateChannels: z.boolean().default(true),
  maxUnicastSubscribers: Option.count.default(Infinity),
  maxBroadcastSubscribers: Option.count.default(Infinity),
  throwExceptionOnLateReply: z.boolean().default(false),
  readOnlyHeaders: patterns.default([]),
  noAutoStartup: patterns.default([]),
});

export type Settings = z.output<typeof schema>;

export function toSettings(options: ContextOptions): Settings {
  return parseOptions(schema, options, 'the context');
}
