import { type Duration, HandlerSpec, SourceSpec } from '@millrace/core';
import type { z } from 'zod';
import { LOOPBACK } from '../messages/addresses.js';
import type { InboundMapper } from '../messages/content.js';
import { AckPort } from './acknowledgements.js';
import type { UdpAddress } from './datagrams.js';
import type { inboundOptions } from './inbound.js';
import type { outboundOptions } from './outbound.js';
import type { UdpSocket } from './socket.js';

/** The headers of a message that came as a datagram. */
export interface UdpHeaders {
  /** The address, unless `lookupHost` is set. */
  readonly ip_hostname: string;
  readonly ip_address: string;
  readonly ip_port: number;
  /** Where an answer goes. */
  readonly ip_packetAddress: UdpAddress;
  /** Where the acknowledgement goes, if the sender asked for one. */
  readonly ip_ackTo?: string;
  readonly ip_ackId?: string;
}

/** Takes each datagram as a message, with a payload of type `T`. */
export class UdpInboundAdapterSpec<T = Buffer> extends SourceSpec<
  T,
  UdpHeaders,
  z.input<typeof inboundOptions>
> {
  /** The address to listen on, 127.0.0.1 by default. For multicast, that of the interface to join on. */
  localAddress(localAddress: string): this {
    return this.with({ localAddress });
  }

  /** Expects each datagram to begin with its length, and drops one whose length is wrong. */
  lengthCheck(lengthCheck = true): this {
    return this.with({ lengthCheck });
  }

  /** Looks up the name of each sender for `ip_hostname`. */
  lookupHost(lookupHost = true): this {
    return this.with({ lookupHost });
  }

  /** Drops a larger payload. By default, the only limit is that of UDP. */
  maxMessageSize(maxMessageSize: number): this {
    return this.with({ maxMessageSize });
  }

  /** Acknowledges datagrams that ask for it, to these `host:port` patterns, in which `*` is any text. */
  trustedAckAddresses(...trustedAckAddresses: string[]): this {
    return this.with({ trustedAckAddresses });
  }

  /** Reads each datagram. Without one, the payload is its bytes. */
  mapper<U>(mapper: InboundMapper<U>): UdpInboundAdapterSpec<U> {
    return this.with({ mapper }) as unknown as UdpInboundAdapterSpec<U>;
  }
}

/** What unicast and multicast senders share. */
abstract class UdpSenderSpec<T> extends HandlerSpec<
  T,
  never,
  unknown,
  z.input<typeof outboundOptions>
> {
  /** The address to send from. For multicast, that of the interface to send on. */
  localAddress(localAddress: string): this {
    return this.with({ localAddress });
  }

  /** The encoding of text. UTF-8 by default. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** Begins each datagram with its length. The receiver must expect that. */
  lengthCheck(lengthCheck = true): this {
    return this.with({ lengthCheck });
  }

  /** Fails a message that is not acknowledged. It listens at this host and port, which it tells the receiver. */
  acknowledge(ackHost = LOOPBACK, ackPort = 0): this {
    return this.with({ acknowledge: new AckPort(ackHost, ackPort) });
  }

  /** How long an acknowledgement may take. 5 s by default. */
  ackTimeout(ackTimeout: Duration): this {
    return this.with({ ackTimeout });
  }
}

/** Sends each payload of type `T` as a datagram. */
export class UdpOutboundAdapterSpec<T = unknown> extends UdpSenderSpec<T> {
  /** Sends from the socket of an inbound adapter, so that an answer comes from the port that was asked. */
  socket(socket: UdpSocket): this {
    return this.with({ socket });
  }
}

/** Sends each payload as a datagram to a group. */
export class UdpMulticastAdapterSpec extends UdpSenderSpec<unknown> {
  /** How many routers a datagram may pass, plus one. 1 by default; with 0 it stays on this machine. */
  timeToLive(timeToLive: number): this {
    return this.with({ timeToLive });
  }

  /** How many receivers must acknowledge. 1 by default. */
  minAcksForSuccess(minAcksForSuccess: number): this {
    return this.with({ minAcksForSuccess });
  }
}
