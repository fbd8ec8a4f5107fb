import { lookupService } from 'node:dns/promises';
import { isIPv6 } from 'node:net';
import { z } from 'zod';

/** A port to listen on. With 0 the system picks a free one. */
export const localPortOption = z.number().int().min(0).max(65_535);
export const remotePortOption = z.number().int().min(1).max(65_535);

export const LOOPBACK = '127.0.0.1';

export const hostAndPort = (host: string, port: number): string =>
  `${isIPv6(host) ? `[${host}]` : host}:${port}`;

/** A socket that serves both families tells an IPv4 address in IPv6's form. */
export const plainAddress = (address = ''): string => address.replace(/^::ffff:(?=\d+\.)/, '');

/** The name of an address, or the address if it has none. */
export const hostnameOf = (address: string): Promise<string> =>
  lookupService(address, 0).then(
    ({ hostname }) => hostname,
    () => address,
  );
