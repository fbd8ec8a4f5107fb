import { ConnectionError, describeError, type Duration, Option } from '@millrace/core';
import type { Channel } from 'amqplib';
import { z } from 'zod';

/** An exchange to declare. */
export interface ExchangeDeclaration {
  name: string;
  /** `direct` by default. Plug-ins add others, such as `x-delayed-message`. */
  type?: 'direct' | 'topic' | 'fanout' | 'headers' | `x-${string}`;
  /** Whether it outlives a restart of the broker. It does by default. */
  durable?: boolean;
  autoDelete?: boolean;
  arguments?: Record<string, unknown>;
}

/** A queue to declare. */
export interface QueueDeclaration {
  name: string;
  /** Whether it outlives a restart of the broker. It does by default. */
  durable?: boolean;
  autoDelete?: boolean;
  /** How long a message may wait in it. */
  messageTtl?: Duration;
  /** Where the broker sends what is rejected or expires. */
  deadLetterExchange?: string;
  deadLetterRoutingKey?: string;
  /** Such as `{ 'x-queue-type': 'quorum' }`. */
  arguments?: Record<string, unknown>;
}

/** Has an exchange route messages to a queue. */
export interface BindingDeclaration {
  exchange: string;
  queue: string;
  /** Empty by default. */
  routingKey?: string;
  arguments?: Record<string, unknown>;
}

/** What must exist on the broker. It is declared again on each new connection. */
export interface Topology {
  exchanges?: readonly ExchangeDeclaration[];
  /** A name stands for a durable queue. */
  queues?: readonly (string | QueueDeclaration)[];
  bindings?: readonly BindingDeclaration[];
}

/** A name or key, which the protocol holds in 255 bytes. */
export const shortText = z
  .string()
  .refine((text) => Buffer.byteLength(text) <= 255, 'is longer than 255 bytes');

export const brokerName = shortText.refine((text) => text.trim() !== '', 'expected a name');

const table = z.record(z.string(), z.unknown()).optional();
const lifetime = { durable: z.boolean().default(true), autoDelete: z.boolean().default(false) };

const exchange = z.strictObject({
  name: brokerName,
  type: z
    .string()
    .regex(/^(direct|topic|fanout|headers|x-.+)$/, 'expected direct, topic, fanout or headers')
    .default('direct'),
  ...lifetime,
  arguments: table,
});

const queue = z.strictObject({
  name: brokerName,
  ...lifetime,
  messageTtl: Option.duration.optional(),
  deadLetterExchange: shortText.optional(),
  deadLetterRoutingKey: shortText.optional(),
  arguments: table,
});

const binding = z.strictObject({
  exchange: brokerName,
  queue: brokerName,
  routingKey: shortText.default(''),
  arguments: table,
});

export const topologyOption = z.strictObject({
  exchanges: z.array(exchange).readonly().default([]),
  queues: z
    .array(z.preprocess((given) => (typeof given === 'string' ? { name: given } : given), queue))
    .readonly()
    .default([]),
  bindings: z.array(binding).readonly().default([]),
});

export type Declarations = z.output<typeof topologyOption>;

export async function declareOn(channel: Channel, declarations: Declarations): Promise<void> {
  const declaring = (what: string, declared: Promise<unknown>): Promise<unknown> =>
    declared.catch((cause: unknown) => {
      const reason = `The ${what} cannot be declared: ${describeError(cause)}`;
      throw new ConnectionError(reason, { cause, code: 'AMQP_DECLARATION_FAILED' });
    });
  for (const { name, type, ...options } of declarations.exchanges)
    await declaring(`exchange '${name}'`, channel.assertExchange(name, type, options));
  for (const { name, ...options } of declarations.queues)
    await declaring(`queue '${name}'`, channel.assertQueue(name, options));
  for (const { queue, exchange, routingKey, arguments: given } of declarations.bindings) {
    const bound = channel.bindQueue(queue, exchange, routingKey, given);
    await declaring(`binding of '${queue}' to '${exchange}'`, bound);
  }
}
