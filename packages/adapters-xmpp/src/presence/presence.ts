import { z } from 'zod';
import { address } from '../address.js';
import { check } from '../check.js';
import { NS } from '../namespaces.js';
import {
  childOf,
  element,
  elementsOf,
  field,
  isElement,
  isExtension,
  textOf,
  type XmppElement,
} from '../xml/element.js';

const STATES = ['available', 'unavailable'] as const;
const REQUESTS = ['subscribe', 'subscribed', 'unsubscribe', 'unsubscribed', 'probe'] as const;
const TYPES = [...STATES, ...REQUESTS, 'error'] as const;
const SHOWS = ['chat', 'away', 'xa', 'dnd'] as const;

/** Whether someone is there, or a step in agreeing on who may know that. */
export interface XmppPresence {
  /** `available` by default. */
  readonly type?: (typeof TYPES)[number] | undefined;
  /** Without it, the presence goes to all who have subscribed. */
  readonly to?: string | undefined;
  readonly show?: (typeof SHOWS)[number] | undefined;
  /** A text for people. */
  readonly status?: string | undefined;
  /** From -128 to 127. Messages to an account go to its sessions of the highest, unless that is negative. */
  readonly priority?: number | undefined;
  readonly extensions?: readonly XmppElement[] | undefined;
}

/** The presence of someone else. */
export interface ReceivedPresence extends Omit<XmppPresence, 'to'> {
  readonly from: string;
  readonly type: (typeof TYPES)[number];
  readonly priority: number;
  /** With the type `error`, the `<error>` is among them. */
  readonly extensions: readonly XmppElement[];
}

const priority = z.number().int().min(-128).max(127);

const outgoing = z
  .strictObject({
    type: z.enum([...STATES, ...REQUESTS]).default('available'),
    to: address.optional(),
    show: z.enum(SHOWS).optional(),
    status: z.string().optional(),
    priority: priority.optional(),
    extensions: z
      .array(
        z.custom<XmppElement>(
          (value) => isElement(value) && isExtension(value),
          'expected an element with an xmlns of its own',
        ),
      )
      .default([]),
  })
  .refine(({ type, to }) => to ?? STATES.some((state) => state === type), "this type needs 'to'");

export function writePresence(payload: unknown): XmppElement {
  const { type, to, show, status, priority, extensions } = check(outgoing, payload, 'The presence');
  return element(
    'presence',
    { to, type: type === 'available' ? undefined : type },
    field('show', show),
    field('status', status),
    field('priority', priority?.toString()),
    ...extensions,
  );
}

export function readPresence(stanza: XmppElement): ReceivedPresence {
  const { from = '', type = 'available' } = stanza.attributes;
  const text = (name: string): string | undefined => textOf(childOf(stanza, name, NS.client));
  return {
    from,
    type: check(z.enum(TYPES), type, 'The type of the presence'),
    show: SHOWS.find((show) => show === text('show')),
    status: text('status'),
    priority: priority.safeParse(Number(text('priority'))).data ?? 0,
    extensions: elementsOf(stanza).filter((child) => isExtension(child) || child.name === 'error'),
  };
}
