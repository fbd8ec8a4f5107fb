import { z } from 'zod';
import {
  Advices,
  annotate,
  type FlowBuilder,
  IntegrationContext,
  type IntegrationFlow,
  IntegrationFlows,
  MessageBuilder,
  MessageChannels,
  type MessagingError,
  type Operator,
  Transformers,
} from '@millrace/dsl';

type Same<A, B> =
  (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** `flow.pipe(is<Expected>())` compiles only if the payload has exactly that type there. */
declare function is<Expected>(): <In, T, H>(
  flow: FlowBuilder<In, T, H> & (Same<T, Expected> extends true ? unknown : { 'but it is': T }),
) => FlowBuilder<In, T, H>;

const Item = z.object({
  kind: z.enum(['hot', 'iced']),
  size: z.enum(['s', 'l']),
  count: z.number(),
});
const Order = z.object({ id: z.string(), items: z.array(Item) });
type Item = z.infer<typeof Item>;
type Order = z.infer<typeof Order>;

const trimmed: Operator<string, string> = (flow) => flow.transform((text) => text.trim());

// Over thirty steps, with nested routes, and no annotation on any callback.
export const long: IntegrationFlow<Buffer, boolean> = IntegrationFlows.from<Buffer>('in')
  .transform(Transformers.objectToString())
  .pipe(trimmed)
  .pipe(is<string>())
  .transform(Transformers.fromJson())
  .pipe(is<unknown>())
  .validate(Order)
  .pipe(is<Order>())
  .enrichHeaders((h) => h.headerFunction('orderId', (order) => order.id).header('tries', 1))
  .wireTap((tap) => tap.handle((order) => console.log(order.id)))
  .split((order) => order.items)
  .pipe(is<Item>())
  .channel(MessageChannels.executor().concurrency(8))
  .filter((item, headers) => item.count > headers.tries && headers.orderId.length > 0)
  .route(
    (item) => item.kind,
    (r) =>
      r
        .subFlowMapping('hot', (hot) =>
          hot.route(
            (item) => item.size,
            (sizes) =>
              sizes
                .subFlowMapping('s', (f) =>
                  f.handle(
                    async (item) => item.count,
                    (e) => e.advice(Advices.retry()),
                  ),
                )
                .subFlowMapping('l', (f) =>
                  f.route(
                    (item) => item.count > 1,
                    (many) =>
                      many
                        .subFlowMapping(true, (g) => g.transform((item) => `${item.count}`))
                        .channelMapping(false, 'odd'),
                  ),
                ),
          ),
        )
        .subFlowMapping('iced', (f) => f.transform((item) => new Date(item.count)))
        .defaultSubFlowMapping((f) => f.channel('unknown')),
  )
  .pipe(is<number | string | Date>())
  .routeByPayloadType((r) =>
    r
      .subFlowMapping(String, (f) => f.pipe(is<string>()).transform((text) => text.length))
      .subFlowMapping(Date, (f) => f.pipe(is<Date>()).transform((date) => date.getTime()))
      .subFlowMapping(Number, (f) => f.pipe(is<number>())),
  )
  .pipe(is<number>())
  .channel((c) => c.partitioned().partitionKey((n) => n % 2))
  .delay((d) => d.delayFunction((n) => n))
  .resequence()
  .aggregate((a) => a.groupTimeout((group) => group.size * 1000))
  .pipe(is<number[]>())
  .split()
  .aggregate((a) =>
    a.outputProcessor((group) => ({ total: Math.max(...group.payloads) })).groupTimeout('1s'),
  )
  .enrich((e) =>
    e
      .requestPayload((sum) => sum.total)
      .requestSubFlow((f) => f.handle((n) => n.toFixed(2)))
      .propertyFunction('text', (text) => text.padStart(8)),
  )
  .transform((sum) => annotate(sum.text, { total: sum.total }))
  .transform((text, headers) => MessageBuilder.withPayload(text.length + headers.total).build())
  .pipe(is<number>())
  .scatterGather((s) =>
    s
      .recipientFlow((f) => f.handle((n) => n > 0))
      .recipientFlow(
        (n) => n > 1,
        (f) => f.handle((n) => n.toFixed()),
      ),
  )
  .pipe(is<(boolean | string)[]>())
  .gateway((f) => f.transform((replies) => replies.at(0) ?? null))
  .pipe(is<boolean | string | null>())
  .filter(
    (reply) => typeof reply === 'boolean',
    (e) => e.discardFlow((f) => f.pipe(is<string | null>())),
  )
  .pipe(is<boolean>())
  .errorFlow((f) => f.pipe(is<MessagingError>()))
  .handle(
    (yes) => (yes ? yes : undefined),
    (e) => e.advice(Advices.idempotentReceiver((yes) => yes.valueOf())),
  )
  .log()
  .acknowledge()
  .get();

// What a flow starts from gives it its type.
declare const stream: AsyncIterable<Order>;
IntegrationFlows.from([1, 2]).pipe(is<number>());
IntegrationFlows.from([MessageBuilder.withPayload('a').build()]).pipe(is<string>());
IntegrationFlows.from(stream).pipe(is<Order>());
IntegrationFlows.from(async () => (Math.random() > 0.5 ? new Date() : null)).pipe(is<Date>());
IntegrationFlows.from({ start: (emit: (payload: Order) => Promise<void>) => void emit }).pipe(
  is<Order>(),
);
IntegrationFlows.from(MessageChannels.queue<Order>('orders')).pipe(is<Order>());

// Text, bytes and maps are not split; sets and streams are.
IntegrationFlows.from<string>('a').split().pipe(is<string>());
IntegrationFlows.from<Buffer>('a').split().pipe(is<Buffer>());
IntegrationFlows.from<Set<Item>>('a').split().pipe(is<Item>());
IntegrationFlows.from('a')
  .split(() => stream)
  .pipe(is<Order>());

// A payload that looks like a message is still a payload.
IntegrationFlows.from('a')
  .transform(() => ({ payload: 1, headers: {} }))
  .transform((value) => value.payload)
  .pipe(is<number>());

const orders = IntegrationFlows.from<Order>('orders');
const context = new IntegrationContext();
const registration = await context.register('ids', orders.transform((order) => order.id).get());
export const id: string = await registration.sendAndReceive({ id: 'a', items: [] });
export const received: Order | undefined = (
  await context.receive(MessageChannels.queue<Order>('orders'))
)?.payload;

// What is refused.
// @ts-expect-error the check above can fail
orders.pipe(is<Item>());
// @ts-expect-error the step takes another payload
orders.transform((item: Item) => item.count);
// @ts-expect-error the handler takes another payload
orders.handle((item: Item) => item.count);
// @ts-expect-error the payload has no such property
orders.filter((order) => order.total > 0);
orders
  .split((order) => order.items)
  .route(
    (item) => item.kind,
    // @ts-expect-error the key is outside the router's union
    (r) => r.channelMapping('warm', 'a'),
  );
orders
  .split((order) => order.items)
  .route(
    (item) => item.kind,
    // @ts-expect-error the key is outside the router's union
    (r) => r.subFlowMapping('warm', (f) => f),
  );
// @ts-expect-error the channel carries another payload
orders.channel(MessageChannels.queue<Item>('items'));
orders.filter(
  () => true,
  // @ts-expect-error the discard channel carries another payload
  (f) => f.discardChannel(MessageChannels.queue<Item>('items')),
);
// @ts-expect-error the advice takes another payload
orders.bridge((e) => e.advice(Advices.cache((item: Item) => item.kind)));
// @ts-expect-error the operator takes another payload
orders.pipe(trimmed);
// @ts-expect-error a header that nothing has set is unknown
orders.transform((_, headers) => headers.orderId.length);
// @ts-expect-error that is no duration
orders.delay((d) => d.defaultDelay('5 minutes'));
// @ts-expect-error the flow takes another payload
await registration.send('a');
// @ts-expect-error the new version replies with another payload
await registration.replace(orders.transform((order) => order.items).get());
// @ts-expect-error the channel carries another payload
await context.send(MessageChannels.queue<Order>('orders'), 1);
