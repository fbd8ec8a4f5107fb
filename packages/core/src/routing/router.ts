import { z } from 'zod';
import { ERROR_CHANNEL, NULL_CHANNEL } from '../channels/built-in.js';
import { type ChannelRef, isChannelLike, toDefinition } from '../channels/channel-ref.js';
import type { Receipt } from '../delivery/receipt.js';
import { type Outlet, type Pending } from '../delivery/sink.js';
import { PlainStep } from '../endpoints/plain-steps.js';
import type { StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import { causeChain, describeValue } from '../errors/describe.js';
import { DestinationResolutionError, MessageDeliveryError } from '../errors/errors.js';
import { type MessageFunction, Option } from '../graph/option.js';
import type { Message } from '../messages/message.js';
import { type Class, nearestClass } from './ancestry.js';
import { createFanOut, type FanOut, fanOutOptions, outletTo } from './fan-out.js';

/** What a router maps. Numbers and booleans match by their string form. */
export type MappingKey = string | number | boolean | bigint | Class;

/** Changes the mappings of a running router. A restart of its flow undoes the changes. */
export interface RouterControl {
  setChannelMapping(key: MappingKey, channel: ChannelRef): void;
  removeChannelMapping(key: MappingKey): void;
  /** The channel's name for each key. Sub-flows are left out. */
  getChannelMappings(): Record<string, string>;
  /** Replaces all channel mappings at once. Sub-flows stay, unless their keys are among these. */
  replaceChannelMappings(
    mappings: Readonly<Record<string, ChannelRef>> | Iterable<readonly [MappingKey, ChannelRef]>,
  ): void;
}

const normal = (key: MappingKey): string | Class => (typeof key === 'function' ? key : String(key));
const label = (key: string | Class): string => (typeof key === 'function' ? key.name : key);

const mapping = z.object({
  key: z.custom<MappingKey>(
    (key) => typeof key !== 'object' && key !== undefined,
    'expected a string, number, boolean or class',
  ),
  target: Option.target,
  /** Absent for a sub-flow. */
  channel: z.string().optional(),
});

const schema = z
  .object({
    ...fanOutOptions,
    by: z.union([z.enum(['payloadType', 'errorType']), Option.callback()], {
      error: 'expected a function that gives the routing key',
    }),
    mappings: z.array(mapping).default([]),
    prefix: z.string().default(''),
    suffix: z.string().default(''),
    channelKeyFallback: z.boolean().optional(),
    resolutionRequired: z.boolean().default(true),
  })
  .superRefine((options, context) => {
    const { mappings, defaultOutput, channelKeyFallback, resolutionRequired } = options;
    const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
    const keys = mappings.map(({ key }) => normal(key));
    for (const key of new Set(keys.filter((each, index) => keys.indexOf(each) < index)))
      refuse(`the key '${label(key)}' is mapped twice`);
    if (
      (options.prefix || options.suffix) &&
      mappings.some(({ channel }) => channel === undefined)
    ) {
      refuse('prefix and suffix apply to channel names, and cannot accompany subFlowMapping');
    }
    if (defaultOutput && channelKeyFallback && resolutionRequired) {
      refuse(
        'with channelKeyFallback and resolutionRequired, an unknown key never reaches the default output',
      );
    }
  });

type Options = z.output<typeof schema>;

interface Route {
  readonly outlet: Outlet;
  readonly channel: string | undefined;
}

class Router implements RouterControl {
  readonly routes = new Map<unknown, Route>();
  /** It must hear when the mappings change. */
  plain: PlainStep | undefined;
  readonly #fanOut: FanOut;

  constructor(
    private readonly options: Options,
    private readonly step: StepContext,
  ) {
    this.#fanOut = createFanOut(options, step);
    for (const { key, target, channel } of options.mappings)
      this.routes.set(normal(key), { outlet: step.target(target), channel });
  }

  get keyOf(): MessageFunction<unknown, unknown> {
    const { by } = this.options;
    if (typeof by === 'function') return by;
    const nearest = (value: unknown): Class | undefined =>
      nearestClass(
        value,
        [...this.routes.keys()].filter((key): key is Class => typeof key === 'function'),
      );
    return by === 'payloadType'
      ? nearest
      : (payload) => causeChain(payload).map(nearest).findLast(Boolean);
  }

  readonly route = (key: unknown, message: Message, receipt: Receipt): Pending => {
    let outlets: Outlet[];
    try {
      outlets = [key].flat(32).flatMap((each) => this.#outletsFor(each));
    } catch (error) {
      throw this.step.fail(error, message);
    }
    return this.#fanOut(outlets, message, receipt, () =>
      typeof this.options.by === 'function'
        ? `No route matches the key ${describeValue(key)}`
        : `No route matches the type of ${describeValue(message.payload)}`,
    );
  };

  setChannelMapping(key: MappingKey, channel: ChannelRef): void {
    this.routes.set(normal(key), this.#routeTo(channel));
    this.plain?.reset();
  }

  removeChannelMapping(key: MappingKey): void {
    this.routes.delete(normal(key));
    this.plain?.reset();
  }

  getChannelMappings(): Record<string, string> {
    return Object.fromEntries(
      [...this.routes].flatMap(([key, { channel }]) =>
        channel === undefined ? [] : [[label(key as string | Class), channel]],
      ),
    );
  }

  replaceChannelMappings(mappings: Parameters<RouterControl['replaceChannelMappings']>[0]): void {
    const entries = Symbol.iterator in mappings ? [...mappings] : Object.entries(mappings);
    const routes = entries.map(([key, channel]) => [normal(key), this.#routeTo(channel)] as const);
    for (const [key, { channel }] of this.routes)
      if (channel !== undefined) this.routes.delete(key);
    for (const [key, route] of routes) this.routes.set(key, route);
    this.plain?.reset();
  }

  #routeTo(channel: ChannelRef): Route {
    const { prefix, suffix } = this.options;
    const outlet = outletTo(
      typeof channel === 'string' ? prefix + channel + suffix : channel,
      this.step,
    );
    return { outlet, channel: toDefinition(channel).name ?? '' };
  }

  #outletsFor(given: unknown): Outlet[] {
    if (given === undefined || given === null) return [];
    if (isChannelLike(given)) return this.#resolve(given);
    if (typeof given === 'object')
      throw new MessageDeliveryError(
        `${describeValue(given)} is neither a routing key nor a channel.`,
        { permanent: true },
      );
    const key = normal(given as MappingKey);
    const route = this.routes.get(key);
    if (route) return [route.outlet];
    if (typeof key === 'function' || key === '') return [];
    if (key.includes(',')) return key.split(',').flatMap((each) => this.#outletsFor(each.trim()));

    const { prefix, suffix, defaultOutput, channelKeyFallback = !defaultOutput } = this.options;
    const name = prefix + key + suffix;
    // Keys often come from data, which must not be able to have its own message dropped.
    const isBarred = this.routes.size > 0 && (name === NULL_CHANNEL || name === ERROR_CHANNEL);
    return channelKeyFallback && !isBarred ? this.#resolve(name, key) : [];
  }

  #resolve(channel: ChannelRef, key?: string): Outlet[] {
    const { channels } = this.step.services;
    if (channels.find(channel)) return [outletTo(channel, this.step)];
    if (!this.options.resolutionRequired) return [];
    const unknown = channels.unknown(channel);
    if (key === undefined || this.routes.size === 0) throw unknown;
    const keys = [...this.routes.keys()]
      .slice(0, 10)
      .map((each) => `'${label(each as string | Class)}'`);
    throw new DestinationResolutionError(
      `The key '${key}' is none of the mapped ${keys.join(', ')}. ${unknown.reason}`,
    );
  }
}

export const route = stepType({
  name: 'route',
  oneWay: true,
  schema,
  create(options, step) {
    const router = new Router(options, step);
    const isPlain = !options.applySequence && !options.ignoreSendFailures;
    const handle = isPlain
      ? PlainStep.sink(step, {
          kind: 'route',
          callback: router.keyOf,
          then: router.route,
          routes: router.routes,
        })
      : step.evaluate(router.keyOf, router.route);
    router.plain = PlainStep.of(handle);
    return { handle, controls: router };
  },
});
