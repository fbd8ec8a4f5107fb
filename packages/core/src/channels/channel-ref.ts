import { Target, type ChannelDefinition, type LinkType } from '../graph/definitions.js';
import { Origin } from '../graph/location.js';
import { define } from '../graph/spec.js';

export declare const channelPayload: unique symbol;

/** A channel that takes payloads of type `In`, and gives payloads of type `Out`. */
export interface ChannelLike<In = never, Out = unknown> {
  [define](): ChannelDefinition;
  readonly [channelPayload]?: (payload: In) => Out;
}

/** A channel to which payloads of type `T` can be sent: its name, or its spec. */
export type ChannelRef<T = never> = string | ChannelLike<T>;

export function isChannelLike(value: unknown): value is ChannelLike {
  if (typeof value !== 'object' || value === null || !(define in value)) return false;
  return (value as { [define](): { kind: string } })[define]().kind === 'channel';
}

/** Something that is no channel becomes a channel with an invalid name, which the checks report. */
export function toDefinition(channel: ChannelRef): ChannelDefinition {
  return isChannelLike(channel) ? channel[define]() : { kind: 'channel', name: channel };
}

export function toTarget(type: LinkType, channel: ChannelRef, label?: string): Target {
  const chain = { definition: toDefinition(channel), origin: new Origin(), previous: undefined };
  return new Target(type, chain, label === undefined ? {} : { label });
}
