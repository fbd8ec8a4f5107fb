import { ISO_TIME, priorityOf } from './priority.js';

const SEVERITIES = [
  'EMERGENCY',
  'ALERT',
  'CRITICAL',
  'ERRORS',
  'WARN',
  'NOTICE',
  'INFO',
  'DEBUG',
] as const;

/** The fields of an RFC 5424 record. A name or id that the sender left out is `-`. */
export interface Rfc5424Fields {
  readonly syslog_FACILITY: number;
  readonly syslog_SEVERITY: number;
  readonly syslog_SEVERITY_TEXT: (typeof SEVERITIES)[number];
  readonly syslog_VERSION: number;
  /** As it was written, since a `Date` would lose its microseconds and zone. */
  readonly syslog_TIMESTAMP?: string;
  readonly syslog_HOST: string;
  readonly syslog_APP_NAME: string;
  readonly syslog_PROCID: string;
  readonly syslog_MSGID: string;
  /** Each element as it was written, such as `[order@1 id="7"]`. */
  readonly syslog_STRUCTURED_DATA?: readonly string[];
  readonly syslog_MESSAGE: string;
  readonly syslog_DECODE_ERRORS: 'false';
}

/** A record that could not be read as RFC 5424. */
export interface Rfc5424Failure {
  readonly syslog_DECODE_ERRORS: 'true';
  /** What was wrong. */
  readonly syslog_ERRORS: string;
  readonly syslog_UNDECODED: string;
}

/** An RFC 5424 record, or the text of one that could not be read. */
export type Rfc5424Record = Rfc5424Fields | Rfc5424Failure;

const NIL = '-';
const HEADER = /^([1-9]\d{0,2}) (\S+) (\S+) (\S+) (\S+) (\S+) /;
const TIME = new RegExp(`^${ISO_TIME}$`);
const NAME = /[^\s=\]"]+/.source;
const VALUE = /"[^"\\]*(?:\\[^][^"\\]*)*"/.source;
const ELEMENT = new RegExp(`\\[${NAME}(?: ${NAME}=${VALUE})*\\]`, 'gy');

export const failure = (record: string, reason: string): Rfc5424Failure => ({
  syslog_DECODE_ERRORS: 'true',
  syslog_ERRORS: reason,
  syslog_UNDECODED: record,
});

export function parseRfc5424(record: string): Rfc5424Record {
  const priority = priorityOf(record);
  if (!priority) return failure(record, 'It does not begin with a priority from <0> to <191>.');
  const [header, version, time = '', host = '', app = '', process = '', id = ''] =
    HEADER.exec(priority.rest) ?? [];
  if (!header)
    return failure(record, 'It lacks a version, time, host, application, process or message id.');
  if (time !== NIL && !TIME.test(time)) return failure(record, 'Its time is not as in RFC 3339.');

  const rest = priority.rest.slice(header.length);
  const elements = rest.match(ELEMENT);
  const data = elements?.join('') ?? NIL;
  if (rest !== data && !rest.startsWith(`${data} `))
    return failure(record, 'Its structured data is malformed.');
  return {
    syslog_FACILITY: priority.facility,
    syslog_SEVERITY: priority.severity,
    syslog_SEVERITY_TEXT: SEVERITIES[priority.severity] ?? 'DEBUG',
    syslog_VERSION: Number(version),
    ...(time !== NIL && { syslog_TIMESTAMP: time }),
    syslog_HOST: host,
    syslog_APP_NAME: app,
    syslog_PROCID: process,
    syslog_MSGID: id,
    ...(elements && { syslog_STRUCTURED_DATA: [...elements] }),
    syslog_MESSAGE: rest.slice(data.length + 1).replace(/^\ufeff/, ''),
    syslog_DECODE_ERRORS: 'false',
  };
}
