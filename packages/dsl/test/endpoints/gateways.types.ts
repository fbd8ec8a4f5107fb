import { IntegrationContext } from '@millrace/dsl';

interface Shop {
  quote(item: string, count: number, signal?: AbortSignal): Promise<number>;
  cancel(orderId: string): Promise<void>;
}

const context = new IntegrationContext();

const shop = context.gateway<Shop>('quotes', (g) =>
  g
    .method('quote', (m) => m.payload((item, count) => item.repeat(count)))
    .method('quote', (m) => m.replyTimeout((_, count) => count * 100))
    .method('cancel', (m) => m.requestChannel('cancellations').oneWay()),
);

(await shop.quote('tea', 2)).toFixed();
(await context.gateway<(text: string) => Promise<number>>('lengths')('tea')).toFixed();

// @ts-expect-error -- the interface has no such method
context.gateway<Shop>('quotes', (g) => g.method('refund', (m) => m.oneWay()));

// @ts-expect-error -- the first argument is a text
context.gateway<Shop>('quotes', (g) => g.method('cancel', (m) => m.payload((id: number) => id)));

// @ts-expect-error -- a reply takes time, so a method must return a promise
context.gateway<{ quote(item: string): number }>('quotes');
