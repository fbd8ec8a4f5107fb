import { Expressions, IntegrationFlows, Scripts } from '@millrace/dsl';

const { jsonata } = Expressions;
const flow = IntegrationFlows.from<{ total: number }>('orders');

flow
  .filter(jsonata('payload.total > 0'))
  .filter(Scripts.processor('accept.mjs'))
  .enrichHeaders((h) => h.headerFunction('size', jsonata<string>('"large"')))
  .transform((order, { size }) => size.repeat(order.total))
  .aggregate((a) => a.releaseStrategy(jsonata('size > 1')).outputProcessor(jsonata<number>('size')))
  .transform((count) => count.toFixed())
  .route(jsonata<'a' | 'b'>('payload'), (r) => r.channelMapping('a', 'first'));

flow.route(jsonata('payload.kind'), (r) => r.channelMapping('a', 'first'));
flow.handle(Scripts.processor<number>('price.mjs')).transform((price) => price.toFixed());
IntegrationFlows.from(jsonata<number>('$millis()')).transform((now) => now.toFixed());

// @ts-expect-error a result is unknown until its type is given
flow.transform(jsonata('payload.total')).transform((total) => total.toFixed());
