import {
  type InboundMapper,
  Tcp,
  type TcpServer,
  Udp,
  type UdpSocket,
} from '@millrace/adapters-ip';
import { define, type HeadersInit, SourceSpec, sourceType } from '@millrace/core';
import { z } from 'zod';
import { readingOptions, readRecord, type SyslogFormat, type SyslogRecords } from './records.js';
import type { Rfc5424Failure, Rfc5424Fields } from './rfc5424.js';

const schema = readingOptions.extend({
  at: z.custom<number | UdpSocket | TcpServer>(
    (at) => (typeof at === 'number' ? at === (at & 0xffff) : 'port' in Object(at)),
    { error: 'expected a UDP port, or what Syslog.udpSocket or Syslog.tcpServer gives' },
  ),
  asMap: z.boolean().default(true),
});

type AsHeaders<Fields> = Partial<Omit<Fields, 'syslog_DECODE_ERRORS'>>;

/** The headers of a message that came as a syslog record. Those of TCP or UDP come with them. */
export interface SyslogHeaders extends AsHeaders<Rfc5424Fields>, AsHeaders<Rfc5424Failure> {
  readonly ip_address: string;
  readonly ip_hostname: string;
  readonly syslog_TAG?: string;
  readonly syslog_DECODE_ERRORS?: 'true' | 'false';
}

function headersOf(record: SyslogRecords['auto'], asMap: boolean): HeadersInit {
  if ('syslog_DECODE_ERRORS' in record) return asMap ? {} : { ...record };
  const fields = Object.entries(record).filter(([key]) => key !== 'MESSAGE' && key !== 'UNDECODED');
  return Object.fromEntries(fields.map(([key, value]) => [`syslog_${key}`, value]));
}

export const inboundAdapter = sourceType({
  name: 'syslog:inbound-adapter',
  schema,
  create({ at, asMap, ...reading }, context) {
    const mapper: InboundMapper<unknown> = {
      toMessage(bytes) {
        const record = readRecord(bytes, reading);
        return { payload: asMap ? record : bytes, headers: headersOf(record, asMap) };
      },
    };
    const isTcp = typeof at === 'object' && 'closeConnection' in at;
    const transport = isTcp ? Tcp.inboundAdapter(at) : Udp.inboundAdapter(at);
    const { type, options } = transport.mapper(mapper)[define]();
    return type.create(type.schema.parse(options), context);
  },
});

/** Takes each record of the format `F` as a message: as a map if `AsMap`, else as its bytes. */
export class SyslogInboundAdapterSpec<
  F extends SyslogFormat = 'rfc3164',
  AsMap extends boolean = true,
> extends SourceSpec<
  AsMap extends true ? SyslogRecords[F] : Buffer,
  SyslogHeaders,
  z.input<typeof schema>
> {
  /** `rfc3164` by default. */
  format<G extends SyslogFormat>(format: G): SyslogInboundAdapterSpec<G, AsMap> {
    return this.with({ format }) as never;
  }

  /** With `false`, the payload stays the bytes of the record, and its fields are headers. */
  asMap<M extends boolean>(asMap: M): SyslogInboundAdapterSpec<F, M> {
    return this.with({ asMap }) as never;
  }

  /** UTF-8 by default. */
  charset(charset: string): this {
    return this.with({ charset });
  }
}
