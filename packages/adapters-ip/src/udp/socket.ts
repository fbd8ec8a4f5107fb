import { BlockList, isIP, isIPv6 } from 'node:net';
import { type Connection, Option, parseOptions } from '@millrace/core';
import { z } from 'zod';
import { latest } from '../inbound/listening.js';
import { hostAndPort, localPortOption, LOOPBACK } from '../messages/addresses.js';
import { Inbox } from './inbox.js';
import { openSocket } from './sending.js';

/** Where a socket listens, and how much it keeps. */
export interface UdpSocketOptions {
  /**
   * 127.0.0.1 by default, so that only this machine can send to it. With a `group`, it is the
   * address of the interface to join on, which the system picks by default.
   */
  host?: string;
  /** A multicast group to join. */
  group?: string;
  /** The system's buffer for datagrams that come faster than they are read, in bytes. */
  soReceiveBufferSize?: number;
  /** How much may wait while the flow is full, before datagrams are dropped. 16 MiB by default. */
  maxBacklogBytes?: number;
}

function isGroup(address: string): boolean {
  const groups = new BlockList();
  groups.addSubnet('224.0.0.0', 4);
  groups.addSubnet('ff00::', 8, 'ipv6');
  return isIP(address) > 0 && groups.check(address, isIPv6(address) ? 'ipv6' : 'ipv4');
}

export const groupOption = z.string().refine(isGroup, 'expected a multicast address');

const schema = z.strictObject({
  port: localPortOption,
  host: Option.name.optional(),
  group: groupOption.optional(),
  soReceiveBufferSize: z.int32().positive().optional(),
  maxBacklogBytes: Option.count.default(16 * 1024 * 1024),
});

/** A UDP port. It is bound from the start of its first flow to the stop of its last. */
export class UdpSocket implements Connection<Inbox> {
  readonly description: string;
  readonly #options: z.output<typeof schema>;
  readonly #running = new Set<Inbox>();

  constructor(port: number, options: UdpSocketOptions) {
    this.#options = parseOptions(schema, { ...options, port }, 'a UDP socket');
    const { group, host = LOOPBACK } = this.#options;
    this.description = `the UDP socket at ${hostAndPort(group ?? host, port)}`;
  }

  /** The port that it is bound to. Throws until a flow that uses the socket has started. */
  get port(): number {
    return latest(this.#running, this.description).socket.address().port;
  }

  async open(): Promise<Inbox> {
    const { port, host, group, soReceiveBufferSize, maxBacklogBytes } = this.#options;
    const own = group ?? host ?? LOOPBACK;
    // Bound to its group, a socket hears nothing else. Windows and IPv6 scopes do not allow that.
    const isAny = group !== undefined && (process.platform === 'win32' || isIPv6(group));
    const socket = await openSocket(
      own,
      { address: isAny ? undefined : own, port, reuseAddr: group !== undefined },
      (bound) => {
        if (group) bound.addMembership(group, host);
        if (soReceiveBufferSize) bound.setRecvBufferSize(soReceiveBufferSize);
      },
    );
    const inbox = new Inbox(socket, this.description, maxBacklogBytes);
    this.#running.add(inbox);
    return inbox;
  }

  async close(inbox: Inbox): Promise<void> {
    this.#running.delete(inbox);
    await inbox.close();
  }
}

export const socketOption = z.custom<UdpSocket>((value) => value instanceof UdpSocket, {
  error: 'expected a socket from Udp.socket',
});
