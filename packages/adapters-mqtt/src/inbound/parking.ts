import type { Lease, MessagingError } from '@millrace/core';
import type { IPublishPacket } from 'mqtt-packet';
import { MqttRefusedError, NO_SUBSCRIBERS } from '../broker/reasons.js';
import type { Publisher } from '../outbound/publisher.js';

const MAX_ERROR_TEXT = 4000;

const oneLine = (text: string): string =>
  text.slice(0, MAX_ERROR_TEXT).replace(/[\p{Cc}\p{Surrogate}\p{Noncharacter_Code_Point}]+/gu, ' ');

/** Publishes a message to a dead-letter topic as it came. Over MQTT 5 its error goes with it. */
export async function park(
  lease: Lease<Publisher>,
  topic: string,
  { topic: origin, payload, properties = {} }: IPublishPacket,
  error: MessagingError,
  attempts: number,
): Promise<void> {
  const { contentType, responseTopic, correlationData } = properties;
  const userProperties = {
    ...properties.userProperties,
    'x-millrace-topic': origin,
    'x-millrace-attempts': String(attempts),
    'x-millrace-error-code': oneLine(error.code),
    'x-millrace-error-message': oneLine(error.message),
  };
  const kept = Object.entries({ contentType, responseTopic, correlationData }).filter(
    ([, value]) => value,
  );
  const copy = {
    topic,
    payload,
    retain: false,
    properties: { ...Object.fromEntries(kept), userProperties },
  };
  const code = await (await lease.get()).publish({ ...copy, qos: 1 });
  if (code === NO_SUBSCRIBERS) throw new MqttRefusedError(`to keep it in '${topic}'`, code);
}
