import { unescape } from 'node:querystring';
import type { ConnectionOptions } from 'node:tls';
import { types } from 'node:util';
import {
  type Duration,
  Option,
  parseOptions,
  reconnectOption,
  type ReconnectOptions,
} from '@millrace/core';
import { z } from 'zod';
import { type QoS, qosOption, textOption, topicOption } from '../topics.js';

/** How to reach a broker. */
export interface MqttConnectionOptions {
  /** Such as `mqtt://user:password@host:1883`, or with `mqtts`, `ws` or `wss`. */
  url: string;
  /** In place of the one in the URL. */
  username?: string;
  password?: string;
  /** For `mqtts` and `wss`: `ca` to trust, `cert` and `key` to show. The broker is verified. */
  tls?: ConnectionOptions;
  /** 5 by default. 4 is MQTT 3.1.1. */
  protocolVersion?: 4 | 5;
  /** Names the inbound adapter's session, which the broker then keeps. Publishers add `-out`. */
  clientId?: string;
  /** Whether the broker forgets the session when the connection ends. Only without a client id by default. */
  cleanSession?: boolean;
  /** For MQTT 5: how long the broker keeps a session that is not connected. For ever by default. */
  sessionExpiry?: Duration;
  /** What the broker publishes when a connection ends without a goodbye. */
  will?: { topic: string; payload: string | Uint8Array; qos?: QoS; retained?: boolean };
  /** How often the broker is asked for a sign of life. 30 s by default. */
  keepAlive?: Duration;
  /** 10 s by default. */
  connectTimeout?: Duration;
  /** How long the broker may leave all requests unanswered. 30 s by default. */
  completionTimeout?: Duration;
  /** How many publications may await their acknowledgement. What the broker announces, or else 20. */
  maxInflight?: number;
  reconnect?: ReconnectOptions;
}

/** A broker, as `Mqtt.connection` describes it. */
export interface MqttConnection {
  /** The URL without its login. */
  readonly description: string;
}

const URL_FORM =
  'expected mqtt://user:password@host:port, or mqtts, ws or wss, with any / ? or # in the password percent-encoded';

function isBrokerUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, pathname, search, hash } = new URL(text);
  const rest = pathname + search + hash;
  // A later @ means that part of the password was taken for the host, which errors would show.
  if (/^wss?:$/.test(protocol)) return !rest.includes('@') && hash === '';
  return /^(mqtts?|tcp|ssl):$/.test(protocol) && hostname !== '' && rest.length <= 1;
}

const brokerOptions = z
  .strictObject({
    url: z.string().refine(isBrokerUrl, { error: URL_FORM, abort: true }),
    username: textOption.optional(),
    password: z.string().optional(),
    tls: Option.object<ConnectionOptions>('the options of tls.connect').optional(),
    protocolVersion: z.literal([4, 5]).default(5),
    clientId: textOption.optional(),
    cleanSession: z.boolean().optional(),
    sessionExpiry: Option.period.optional(),
    will: z
      .strictObject({
        topic: topicOption,
        payload: z.union([z.string(), z.custom<Uint8Array>(types.isUint8Array)]),
        qos: qosOption.default(1),
        retained: z.boolean().default(false),
      })
      .optional(),
    keepAlive: Option.period.pipe(z.number().max(65_535_000)).default(30_000),
    connectTimeout: Option.period.default(10_000),
    completionTimeout: Option.period.default(30_000),
    maxInflight: z.number().int().min(1).max(65_535).optional(),
    reconnect: reconnectOption,
  })
  .transform((options, context) => {
    const url = new URL(options.url);
    const { username = unescape(url.username), password = unescape(url.password) } = options;
    const { tls, sessionExpiry, protocolVersion, cleanSession } = options;
    const isSecure = /^(mqtts|ssl|wss):$/.test(url.protocol);
    const mistakes = [
      tls && !isSecure && 'tls needs an mqtts:// or wss:// URL',
      password && !username && protocolVersion === 4 && 'a password needs a username',
      sessionExpiry &&
        (protocolVersion === 4 || cleanSession) &&
        'sessionExpiry needs MQTT 5, and a session that is kept',
    ];
    for (const message of mistakes) if (message) context.addIssue({ code: 'custom', message });
    url.username = url.password = '';
    const description = `${url.protocol}//${url.host}`;
    return { ...options, url, username, password, isSecure, description };
  });

/** All that is known of a connection. */
export type Broker = z.output<typeof brokerOptions>;

// Kept aside, so that a connection that is logged or drawn shows no secret.
const brokers = new WeakMap<object, Broker>();

export function mqttConnection(given: string | MqttConnectionOptions): MqttConnection {
  const options = typeof given === 'string' ? { url: given } : given;
  const broker = parseOptions(brokerOptions, options, 'an MQTT connection');
  const connection = { description: broker.description };
  brokers.set(connection, broker);
  return connection;
}

export const mqttConnectionOption = z.custom<MqttConnection>(
  (value) => brokers.has(value as object),
  {
    error: 'expected a connection from Mqtt.connection()',
  },
);

/** The settings of a connection that `mqttConnectionOption` has checked. */
export const brokerOf = (connection: MqttConnection) => brokers.get(connection) as Broker;
