import {
  annotate,
  type ComponentContext,
  ContentError,
  decodeText,
  describeValue,
  evaluate,
  handlerType,
  type Message,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import type { ConfirmChannel, Envelope, Route } from '../broker/confirm-channel.js';
import { amqpConnectionOption } from '../broker/connection.js';
import { shortText, topologyOption } from '../broker/topology.js';
import { AmqpRemoteError } from '../errors.js';
import { envelopeOf, payloadOf } from '../messages/body.js';
import { toField } from '../messages/field-table.js';
import { ERROR_REPLY } from '../messages/headers.js';
import { AmqpHeaderMapper, receivedPatterns, sentPatterns } from '../messages/mapper.js';

export const confirmTimeoutOption = Option.timeout.default(30_000);

const publishing = z.object({
  connection: amqpConnectionOption,
  exchange: Option.dynamic(shortText).default(''),
  routingKey: Option.dynamic(shortText).optional(),
  contentType: Option.dynamic(shortText).optional(),
  delay: Option.dynamic(z.number().int().nonnegative()).optional(),
  deliveryMode: z.enum(['PERSISTENT', 'NON_PERSISTENT']).default('PERSISTENT'),
  mandatory: z.boolean().default(true),
  confirmTimeout: confirmTimeoutOption,
  requestHeaders: sentPatterns,
  topology: topologyOption.optional(),
});

const hasDestination = [
  ({ exchange, routingKey }: { exchange: unknown; routingKey?: unknown }) =>
    exchange !== '' || routingKey !== undefined,
  'say where messages go, with exchangeName() or with a queue as the routingKey()',
] as const;

export const outboundOptions = publishing.refine(...hasDestination);

export const outboundGatewayOptions = publishing
  .extend({ replyTimeout: Option.timeout.default(5000), replyHeaders: receivedPatterns })
  .refine(...hasDestination);

type Send<R> = (channel: ConfirmChannel, route: Route, envelope: Envelope) => Promise<R>;

function checked(what: string, value: unknown): string {
  if (typeof value === 'string' && Buffer.byteLength(value) <= 255) return value;
  const shown = describeValue(value);
  throw new ContentError(`The ${what} must be a text of at most 255 bytes, not ${shown}.`);
}

async function valuesFor(message: Message, options: unknown[]): Promise<unknown[]> {
  const values = [];
  for (const option of options) values.push(await evaluate(option, message));
  return values;
}

/** Connects, and returns the way to address a message, encode it and hand it to `send`. */
async function publisher<R>(
  options: z.output<typeof publishing>,
  context: ComponentContext,
  send: Send<R>,
): Promise<(message: Message) => Promise<R>> {
  const { topology, mandatory, confirmTimeout } = options;
  const lease = await context.connect(options.connection);
  const mapper = new AmqpHeaderMapper(options.requestHeaders);
  const persistent = options.deliveryMode === 'PERSISTENT';
  if (topology) await (await lease.get()).declareOnce(topology);

  const dynamic = [options.exchange, options.routingKey ?? '', options.contentType, options.delay];
  const isConstant = dynamic.every((option) => typeof option !== 'function');

  return async (message) => {
    const { payload, headers } = message;
    const values = isConstant ? dynamic : await valuesFor(message, dynamic);
    const exchange = checked('exchange', values[0]);
    const routingKey = checked('routing key', values[1]);
    const [, , contentType, delay] = values as [string, string, string?, number?];
    const properties = mapper.toProperties(headers, persistent);
    if (delay !== undefined) properties.headers['x-delay'] = toField(delay);
    const envelope = envelopeOf(payload, contentType ?? headers.contentType, properties);
    const client = await lease.get();
    if (topology) await client.declareOnce(topology);
    const route = { exchange, routingKey, mandatory, confirmTimeout };
    return send(await client.publisherFor(exchange), route, envelope);
  };
}

export const outboundAdapter = handlerType({
  name: 'amqp:outbound-adapter',
  schema: outboundOptions,
  oneWay: true,
  create: async (options, context) => ({
    handle: await publisher(options, context, (channel, route, envelope) =>
      channel.publish(route, envelope),
    ),
  }),
});

export const outboundGateway = handlerType({
  name: 'amqp:outbound-gateway',
  schema: outboundGatewayOptions,
  oneWay: false,
  async create(options, context) {
    const mapper = new AmqpHeaderMapper(options.replyHeaders);
    const request = await publisher(options, context, (channel, route, envelope) =>
      channel.request(route, envelope, options.replyTimeout),
    );
    return {
      async handle(message) {
        const reply = await request(message);
        const remoteCode: unknown = reply.properties.headers?.[ERROR_REPLY];
        if (typeof remoteCode === 'string')
          throw new AmqpRemoteError(remoteCode, decodeText(reply.content));
        const { amqp_correlationId, amqp_replyTo } = message.headers;
        return annotate(payloadOf(reply), {
          // What described the request's body does not describe this one.
          contentType: undefined,
          amqp_contentEncoding: undefined,
          ...mapper.toHeaders(reply.properties),
          // The flow may itself be serving a request, which keeps its own address.
          amqp_correlationId,
          amqp_replyTo,
        });
      },
    };
  },
});
