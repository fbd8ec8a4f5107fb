import { Syslog } from '@millrace/adapters-syslog';
import { IntegrationFlows } from '@millrace/dsl';

const { from } = IntegrationFlows;

from(Syslog.inboundAdapter().format('rfc5424')).handle((record) =>
  record.syslog_DECODE_ERRORS === 'true'
    ? (record.syslog_ERRORS satisfies string)
    : (record.syslog_SEVERITY satisfies number),
);

from(Syslog.inboundAdapter().format('rfc5424'))
  // @ts-expect-error A record that could not be read has no severity.
  .handle((record) => record.syslog_SEVERITY satisfies number);

from(Syslog.inboundAdapter(Syslog.tcpServer()).asMap(false)).handle((bytes, headers) => [
  bytes satisfies Buffer,
  headers.syslog_SEVERITY satisfies number | undefined,
  headers.ip_address satisfies string,
]);

// @ts-expect-error There is no such format.
Syslog.inboundAdapter().format('bsd');
