import { Grpc } from '@millrace/adapters-grpc';
import { IntegrationFlows } from '@millrace/dsl';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if the value has just the type `Expected`. */
declare function is<Expected>(): <T>(
  value: T,
  ...proof: Same<T, Expected> extends true ? [] : [never]
) => void;

const { from } = IntegrationFlows;
const [server, client] = [Grpc.server(), Grpc.client('grpcs://example.com:443')];
const proto = Grpc.proto('shop.proto');
const unary = proto.unary<{ id: bigint }, { ok: boolean }>('shop.Shop/Place');
const bidi = proto.bidiStreaming<{ id: bigint }, { ok: boolean }>('shop.Shop/Chat');

from(Grpc.inboundGateway(server, unary)).handle(({ id }, headers) => {
  is<bigint>()(id);
  is<number | undefined>()(headers.grpc_deadline);
});
from(Grpc.inboundAdapter(server, bidi)).handle((all) => is<AsyncIterable<{ id: bigint }>>()(all));
from(
  Grpc.inboundGateway<string>(server, 'orders').authenticate(() => ({ name: 'a', level: 1 })),
).handle((text, headers) => {
  is<string>()(text);
  is<number>()(headers.grpc_userPrincipal.level);
});

from<{ id: bigint }>('in')
  .handle(Grpc.outboundGateway(client, unary).metadata('id', ({ id }) => String(id)))
  .handle(({ ok }) => is<boolean>()(ok));
from<{ id: bigint }[]>('in')
  .handle(Grpc.outboundGateway(client, bidi))
  .handle((all) => is<AsyncIterable<{ ok: boolean }>>()(all));
from<string>('in')
  .handle(Grpc.outboundGateway<string, number>(client, 'orders'))
  .handle((n) => is<number>()(n));
// @ts-expect-error It takes an order.
from<string>('in').handle(Grpc.outboundGateway(client, unary));
// @ts-expect-error It takes a stream of orders.
from<{ id: bigint }>('in').handle(Grpc.outboundGateway(client, bidi));
