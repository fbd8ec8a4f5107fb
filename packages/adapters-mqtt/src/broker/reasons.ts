import { MessagingError } from '@millrace/core';

export const FIRST_FAILURE = 0x80;
export const NO_SUBSCRIBERS = 0x10;

const OLD_VERSION = 'it does not speak this version of MQTT. Try another protocolVersion';
const BAD_CLIENT_ID = 'the client id is not valid';
const BAD_LOGIN = 'the username or password is wrong';
const NOT_AUTHORIZED = 'not authorized';

/** Below 6 are the answers of MQTT 3.1.1 to a connection. The rest are those of MQTT 5. */
const REASONS: Partial<Record<number, string>> = {
  1: OLD_VERSION,
  2: BAD_CLIENT_ID,
  3: 'it is unavailable',
  4: BAD_LOGIN,
  5: NOT_AUTHORIZED,
  0x10: 'nobody subscribes to the topic',
  0x81: 'a packet was malformed',
  0x82: 'a packet broke the protocol',
  0x84: OLD_VERSION,
  0x85: BAD_CLIENT_ID,
  0x86: BAD_LOGIN,
  0x87: NOT_AUTHORIZED,
  0x88: 'it is unavailable',
  0x89: 'it is busy',
  0x8a: 'this client is banned',
  0x8b: 'it is shutting down',
  0x8d: 'it heard nothing within keepAlive',
  0x8e: 'another client has connected with the same client id',
  0x8f: 'the topic filter is not valid',
  0x90: 'the topic is not valid',
  0x93: 'too many messages were in flight',
  0x95: 'the message is too large',
  0x96: 'the rate of messages is too high',
  0x97: 'a quota is used up',
  0x99: 'the payload is not valid',
  0x9a: 'it does not retain messages',
  0x9b: 'it does not offer this QoS',
  0x9e: 'it has no shared subscriptions',
  0xa2: 'it has no wildcard subscriptions',
};

const PERMANENT = new Set([0x8f, 0x90, 0x95, 0x99, 0x9a, 0x9b]);

export const reasonOf = (code: number): string =>
  `${REASONS[code] ?? 'it gave no reason'} (code ${code})`;

/** The broker will not take a publication or a subscription. */
export class MqttRefusedError extends MessagingError {
  static override readonly code = 'MQTT_REFUSED';

  constructor(
    what: string,
    /** As MQTT 5 numbers them, such as 135 for "not authorized". */
    readonly reasonCode: number,
  ) {
    super(`The broker refused ${what}: ${reasonOf(reasonCode)}.`, {
      permanent: PERMANENT.has(reasonCode),
    });
  }
}
