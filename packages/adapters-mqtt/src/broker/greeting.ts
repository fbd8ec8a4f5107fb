import { randomBytes } from 'node:crypto';
import type { IConnectPacket } from 'mqtt-packet';
import type { Broker } from './connection.js';

const FOR_EVER = 0xffff_ffff;

/** Who a client is to the broker. */
export interface Identity {
  readonly clientId: string | undefined;
  readonly isClean: boolean;
  /** How many messages the broker may send before one is acknowledged. */
  readonly window?: number;
}

/** The packet that opens a connection. */
export function greetingOf(
  broker: Broker,
  { clientId, isClean, window }: Identity,
): IConnectPacket {
  const { protocolVersion, username, password, will, keepAlive, sessionExpiry = Infinity } = broker;
  return {
    cmd: 'connect',
    protocolVersion,
    // Every broker must take up to 23 letters and digits.
    clientId: clientId ?? `millrace${randomBytes(7).toString('hex')}`,
    clean: isClean,
    keepalive: Math.ceil(keepAlive / 1000),
    ...(username && { username }),
    ...(password && { password: Buffer.from(password) }),
    ...(will && { will: { ...will, payload: Buffer.from(will.payload), retain: will.retained } }),
    properties: {
      sessionExpiryInterval: isClean ? 0 : Math.min(Math.ceil(sessionExpiry / 1000), FOR_EVER),
      ...(window && { receiveMaximum: Math.min(window, 65_535) }),
    },
  };
}
