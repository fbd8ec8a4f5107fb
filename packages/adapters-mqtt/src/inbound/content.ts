import { decodePayload, decodeText, HeaderMapper } from '@millrace/core';
import type { IPublishPacket } from 'mqtt-packet';
import type { QoS } from '../topics.js';

/** The headers of a message that has come in. They are not the outbound ones, so a relay does not loop. */
export interface MqttHeaders {
  readonly mqtt_receivedTopic: string;
  readonly mqtt_receivedQos: QoS;
  /** Whether the broker kept it from before the subscription. */
  readonly mqtt_receivedRetained: boolean;
  /** Whether the broker has sent it before. */
  readonly mqtt_duplicate: boolean;
  /** Where its sender would like an answer. MQTT 5 only. */
  readonly mqtt_receivedResponseTopic?: string;
  /** What that answer should carry as `mqtt_correlationData`. */
  readonly mqtt_receivedCorrelationData?: Buffer;
}

interface Options {
  readonly asBytes: boolean;
  readonly contentType?: string | undefined;
  readonly mappedHeaders: readonly string[];
}

/** A packet's bytes and headers, and the way to its payload. */
export interface Content {
  readonly payload: Buffer;
  readonly headers: Record<string, unknown>;
  readonly decode: (() => unknown) | undefined;
}

function decode(body: Buffer, contentType: string | undefined): unknown {
  // An empty message clears a retained one, whatever its type.
  if (body.length === 0) return '';
  if (contentType) return decodePayload(body, contentType, 'The payload');
  return decodeText(body, {
    charset: 'utf-8',
    what: 'The payload, which needs payloadAsBytes() unless it is text,',
  });
}

export function contentReader(options: Options): (packet: IPublishPacket) => Content {
  const mapper = new HeaderMapper(options.mappedHeaders);
  return ({ topic, qos, retain, dup, payload, properties = {} }) => {
    const { userProperties, responseTopic, correlationData } = properties;
    const contentType = options.contentType ?? properties.contentType;
    const headers = userProperties ? mapper.inbound(userProperties) : {};
    headers.mqtt_receivedTopic = topic;
    headers.mqtt_receivedQos = qos;
    headers.mqtt_receivedRetained = retain;
    headers.mqtt_duplicate = dup;
    if (contentType) headers.contentType = contentType;
    if (responseTopic) headers.mqtt_receivedResponseTopic = responseTopic;
    if (correlationData) headers.mqtt_receivedCorrelationData = correlationData;
    const body = payload as Buffer;
    return {
      payload: body,
      headers,
      decode: options.asBytes ? undefined : () => decode(body, contentType),
    };
  };
}
