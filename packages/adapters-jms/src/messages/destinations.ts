import { describeValue, DestinationResolutionError } from '@millrace/core';
import { z } from 'zod';

/** ActiveMQ's names for the kinds of destination, and what STOMP calls them. */
const KINDS = [
  ['queue://', '/queue/'],
  ['topic://', '/topic/'],
  ['temp-queue://', '/remote-temp-queue/'],
  ['temp-topic://', '/remote-temp-topic/'],
] as const;

// To ActiveMQ a comma begins another destination, and a question mark its options.
const NAME = /^[^,?\p{Cc}]*[^,?\p{Cc}\s]$/u;
const NAME_FORM = 'the name of a destination, with no comma or question mark in it';

export const destinationOption = z.string().regex(NAME, `expected ${NAME_FORM}`);

/** The STOMP form of a plain name, or of one such as `topic://prices`. */
export function toStomp(destination: unknown, pubSubDomain = false): string {
  if (typeof destination !== 'string' || !NAME.test(destination))
    throw new DestinationResolutionError(
      `Expected ${NAME_FORM}, and got ${describeValue(destination)}.`,
      { permanent: true },
    );
  const kind = KINDS.find(([scheme]) => destination.startsWith(scheme));
  if (kind) return kind[1] + destination.slice(kind[0].length);
  return (pubSubDomain ? '/topic/' : '/queue/') + destination;
}

export function fromStomp(destination: string | undefined): string | undefined {
  const kind = KINDS.find(([, prefix]) => destination?.startsWith(prefix));
  return kind ? kind[0] + (destination?.slice(kind[1].length) ?? '') : destination;
}
