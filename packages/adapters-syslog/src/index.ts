export type { SyslogHeaders, SyslogInboundAdapterSpec } from './inbound.js';
export type { SyslogFormat, SyslogRecords } from './records.js';
export type { Rfc3164Fields, Rfc3164Record } from './rfc3164.js';
export type { Rfc5424Failure, Rfc5424Fields, Rfc5424Record } from './rfc5424.js';
export { Syslog, type SyslogServerOptions } from './syslog.js';
