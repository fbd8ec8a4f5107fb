import {
  Tcp,
  type TcpServer,
  type TcpServerOptions,
  Udp,
  type UdpSocket,
  type UdpSocketOptions,
} from '@millrace/adapters-ip';
import { parseOptions, type Transformer } from '@millrace/core';
import { lenientFraming, strictFraming } from './framing.js';
import { inboundAdapter, SyslogInboundAdapterSpec } from './inbound.js';
import { readingOptions, readRecord, type SyslogFormat, type SyslogRecords } from './records.js';

const PORT = 514;

/** The options of a TCP server that only receives syslog. */
export interface SyslogServerOptions extends Omit<
  TcpServerOptions,
  'codec' | 'serializer' | 'mapper' | 'charset'
> {
  /** Closes a connection on a frame that RFC 6587 does not allow, which is otherwise read as a line. */
  strict?: boolean;
}

/**
 * Receives syslog.
 *
 * @example
 * IntegrationFlows.from(Syslog.inboundAdapter(5514).format('rfc5424')).handle(store);
 */
export const Syslog = {
  /** A UDP socket. It listens on 127.0.0.1 unless told otherwise. */
  udpSocket: (port = PORT, options?: UdpSocketOptions): UdpSocket => Udp.socket(port, options),

  /** A TCP server that reads lines and counted frames. It listens on 127.0.0.1 unless told otherwise. */
  tcpServer: (port = PORT, { strict, ...options }: SyslogServerOptions = {}): TcpServer =>
    Tcp.netServer(port, { deserializer: strict ? strictFraming : lenientFraming, ...options }),

  /** Takes the records for a socket, a server, or a UDP port of 127.0.0.1. */
  inboundAdapter: (at: number | UdpSocket | TcpServer = PORT): SyslogInboundAdapterSpec =>
    new SyslogInboundAdapterSpec(inboundAdapter, { at }),

  /** A function for `transform` that reads a record from text or bytes. */
  toMap<F extends SyslogFormat = 'rfc3164'>(
    options: { format?: F; charset?: string } = {},
  ): Transformer<string | Uint8Array, SyslogRecords[F]> {
    const reading = parseOptions(readingOptions, options, 'Syslog.toMap');
    return (record) => readRecord(record, reading) as SyslogRecords[F];
  },
};
