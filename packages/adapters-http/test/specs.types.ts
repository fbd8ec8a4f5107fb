import { type FormFile, Http, type ResponseEntity } from '@millrace/adapters-http';
import { IntegrationFlows } from '@millrace/dsl';
import { z } from 'zod';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if the value has just the type `Expected`. */
declare function is<Expected>(): <T>(
  value: T,
  ...proof: Same<T, Expected> extends true ? [] : [never]
) => void;

const { from } = IntegrationFlows;
const server = Http.server();
const items = Http.inboundGateway(server, '/orders/{id:\\d{2}}/items/{n}/{*rest}');

from(items).handle((body, { http_pathVariables: variables }) => {
  is<unknown>()(body);
  is<{ readonly id: string; readonly n: string; readonly rest: string }>()(variables);
});

from(
  items
    .pathVariables(z.object({ id: z.coerce.number() }))
    .payloadFunction((request) => request.pathVariables.id),
).handle((id) => is<number>()(id));

from(items.requestPayloadType('text').produces('text/csv')).handle((text) => is<string>()(text));
from(items.requestPayloadType('form')).handle((form) =>
  is<(string | FormFile)[] | undefined>()(form.scan),
);

from(
  items
    .authenticate(() => ({ name: 'ann', tenant: 7 }))
    .mappedRequestHeaders('X-Note', 'x-*')
    .headerFunction('page', (request) => request.requestParams.page?.length ?? null),
).handle((_, headers) => {
  is<number>()(headers.http_userPrincipal.tenant);
  is<string | undefined>()(headers['X-Note']);
  is<number | undefined>()(headers.page);
});

// @ts-expect-error -- an adapter has no reply to give a type
Http.inboundAdapter(server, '/').requestPayloadType('text').produces('text/csv');

const orders = from<{ id: number }>('orders');
const prices = Http.outboundGateway('https://example.com').expectedResponseType(z.number());

orders.handle(prices).handle((price, headers) => is<number[]>()([price, headers.http_statusCode]));
orders
  .handle(prices.extractResponseBody(false))
  .handle((reply) => is<ResponseEntity<number>>()(reply));
orders.handle(prices.acceptStatus(404)).handle((reply) => is<number | ResponseEntity>()(reply));
orders.handle(
  Http.outboundGateway<{ id: number }>((order) => `https://example.com/${order.id.toFixed()}`),
);

// @ts-expect-error -- the gateway takes another payload
orders.handle(Http.outboundGateway<string>('https://example.com'));
