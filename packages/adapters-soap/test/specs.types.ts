import { Http } from '@millrace/adapters-http';
import { type SoapMessage, type SoapVersion, Ws } from '@millrace/adapters-soap';
import { IntegrationFlows } from '@millrace/dsl';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if the value has just the type `Expected`. */
declare function is<Expected>(): <T>(
  value: T,
  ...proof: Same<T, Expected> extends true ? [] : [never]
) => void;

const { from } = IntegrationFlows;
const [server, shop] = [Http.server(), Ws.wsdl('shop.wsdl')];
const simple = Ws.simpleInboundGateway(server, '/');

from(simple).handle((xml, headers) => {
  is<string>()(xml);
  is<SoapVersion>()(headers.ws_soapVersion);
});
from(simple.wsdl(shop).extractPayload(false)).handle((message, headers) => {
  is<SoapMessage>()(message);
  is<string>()(headers.ws_operation);
});
from(Ws.marshallingInboundGateway(server, '/').unmarshaller(async (xml) => xml.length)).handle(
  (n) => is<number>()(n),
);

const place = Ws.marshallingOutboundGateway<{ id: bigint }, { ok: boolean }>('https://example.com')
  .operation(shop, 'Place')
  .soapHeader('Session', (order) => is<bigint>()(order.id));
from<{ id: bigint }>('in')
  .handle(place.mappedReplyHeaders('Trace'))
  .handle(({ ok }) => is<boolean>()(ok));
from<string>('in')
  .handle(Ws.simpleOutboundGateway('https://example.com'))
  .handle((xml) => is<string>()(xml));
// @ts-expect-error It takes an order.
from<string>('in').handle(place);
// @ts-expect-error It takes XML.
from<number>('in').handle(Ws.simpleOutboundGateway('https://example.com'));
