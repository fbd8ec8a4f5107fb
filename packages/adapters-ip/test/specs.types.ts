import { Tcp, TcpMappers, Udp } from '@millrace/adapters-ip';
import { IntegrationFlows } from '@millrace/dsl';

const { from } = IntegrationFlows;
const client = Tcp.netClient('localhost', 7000);

from(Tcp.inboundGateway(Tcp.netServer(0))).handle((bytes, headers) => [
  bytes satisfies Buffer,
  headers.ip_tcp_remotePort satisfies number,
]);

from(Tcp.inboundAdapter(Tcp.netServer(0, { mapper: TcpMappers.json() })))
  // @ts-expect-error JSON can be anything.
  .handle((payload) => payload satisfies Buffer);

from<{ urgent: boolean }>('orders')
  .handle(Tcp.outboundGateway<{ urgent: boolean }>(client).remoteTimeout((o) => (o.urgent ? 5 : 9)))
  .handle((bytes, headers) => [bytes.length, headers.ip_actualConnectionId satisfies string]);

// @ts-expect-error Only a client can call.
Tcp.outboundGateway(Tcp.netServer(0));

from(Udp.inboundAdapter(0).mapper({ toMessage: (bytes) => ({ payload: bytes.length }) }))
  .transform((length) => length satisfies number)
  .handle(Udp.outboundAdapter((_, headers) => headers.ip_packetAddress));
