import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  encodePayload,
  handlerType,
  HeaderMapper,
  type Message,
  type MessageHeaders,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import { brokerOf, mqttConnectionOption } from '../broker/connection.js';
import {
  isMqttText,
  isTopicName,
  qosOption,
  TEXT_FORM,
  textOption,
  topicOption,
} from '../topics.js';
import { type Publication, publishing } from './publisher.js';

export const outboundOptions = z
  .object({
    connection: mqttConnectionOption,
    clientId: textOption.optional(),
    topic: Option.callback().optional(),
    qos: Option.callback().optional(),
    retained: Option.callback().optional(),
    defaultTopic: topicOption.optional(),
    defaultQos: qosOption.default(1),
    defaultRetained: z.boolean().default(false),
    mappedHeaders: z.array(z.string()).optional(),
  })
  .refine(
    ({ connection, mappedHeaders }) => !mappedHeaders || brokerOf(connection).protocolVersion === 5,
    'mappedHeaders needs MQTT 5',
  );

const SCALARS = new Set(['number', 'boolean', 'bigint']);

type Properties = NonNullable<Publication['properties']>;

/** What the functions of a spec give for a message. */
type Choices = Partial<Record<'topic' | 'qos' | 'retain', unknown>>;

function unfit(name: string, form: string, value: unknown): never {
  throw new ContentError(`${name} must be ${form}, and is ${describeValue(value)}.`, {
    code: 'INVALID_MQTT_MESSAGE',
  });
}

const topicIn = (name: string, value: unknown): string =>
  isTopicName(value) ? value : unfit(name, 'a topic without + or #', value);

function textIn(name: string, value: unknown): string {
  const text = SCALARS.has(typeof value) ? String(value) : value;
  return isMqttText(text) ? text : unfit(`The header '${name}'`, TEXT_FORM, value);
}

function propertiesOf(
  headers: MessageHeaders,
  contentType: string,
  mapper: HeaderMapper | undefined,
): Properties {
  const {
    mqtt_responseTopic: topic,
    mqtt_correlationData: data,
    mqtt_messageExpiryInterval: expiry,
  } = headers;
  const properties: Properties = { contentType: textIn('contentType', contentType) };
  if (topic !== undefined) properties.responseTopic = topicIn('mqtt_responseTopic', topic);
  if (data !== undefined) {
    const bytes =
      typeof data === 'string' || types.isUint8Array(data) ? Buffer.from(data) : undefined;
    properties.correlationData =
      bytes && bytes.length <= 65_535
        ? bytes
        : unfit('mqtt_correlationData', 'at most 65535 bytes', data);
  }
  if (expiry !== undefined)
    properties.messageExpiryInterval =
      z.uint32().safeParse(expiry).data ??
      unfit('mqtt_messageExpiryInterval', 'whole seconds', expiry);
  if (!mapper) return properties;
  const mapped = Object.entries(mapper.outbound(headers)).filter(
    ([name]) => name !== 'contentType',
  );
  if (mapped.length > 0) {
    const entries = mapped.map(
      ([name, value]) =>
        [textIn(name, name), [value].flat().map((each) => textIn(name, each))] as const,
    );
    properties.userProperties = Object.fromEntries(entries);
  }
  return properties;
}

export const outboundAdapter = handlerType({
  name: 'mqtt:outbound-adapter',
  schema: outboundOptions,
  oneWay: true,
  async create(options, context) {
    const broker = brokerOf(options.connection);
    const lease = await context.connect(publishing(broker, options.clientId));
    const mapper = options.mappedHeaders && new HeaderMapper(options.mappedHeaders);

    const hasFunctions = Boolean(options.topic ?? options.qos ?? options.retained);

    const choose = async ({ payload, headers }: Message): Promise<Choices> => ({
      topic: await options.topic?.(payload, headers),
      qos: await options.qos?.(payload, headers),
      retain: await options.retained?.(payload, headers),
    });

    function publicationOf({ payload, headers }: Message, chosen: Choices): Publication {
      const topic = chosen.topic ?? headers.mqtt_topic ?? options.defaultTopic;
      const qos = chosen.qos ?? headers.mqtt_qos ?? options.defaultQos;
      const retain = chosen.retain ?? headers.mqtt_retained ?? options.defaultRetained;
      if (topic === undefined)
        unfit('The topic', 'set by defaultTopic(), topic() or the header mqtt_topic', topic);
      const { body, contentType } = encodePayload(payload, headers.contentType);
      return {
        topic: topicIn('The topic', topic),
        qos: qos === 0 || qos === 1 || qos === 2 ? qos : unfit('The QoS', '0, 1 or 2', qos),
        retain: typeof retain === 'boolean' ? retain : unfit('Retained', 'true or false', retain),
        payload: body,
        properties:
          broker.protocolVersion === 5 ? propertiesOf(headers, contentType, mapper) : undefined,
      };
    }

    return {
      async handle(message) {
        const publication = publicationOf(message, hasFunctions ? await choose(message) : {});
        await (await lease.get()).publish(publication);
      },
    };
  },
});
