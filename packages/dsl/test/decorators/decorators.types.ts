import {
  Advices,
  Aggregator,
  CorrelationStrategy,
  Filter,
  InboundChannelAdapter,
  MessageChannels,
  type MessageGroup,
  type MessageHeaders,
  Publisher,
  ReleaseStrategy,
  Router,
  ServiceActivator,
  Splitter,
  Transformer,
} from '@millrace/dsl';
import { z } from 'zod';

const numbers = MessageChannels.direct<number>('numbers');
const texts = MessageChannels.direct<string>('texts');

export const length: Transformer<string, number> = (text) => text.length;

export class Accepted {
  @ServiceActivator({ inputChannel: 'any' }, (e) => e.advice(Advices.retry()))
  named(order: { id: string }, headers: MessageHeaders) {
    console.log(order, headers);
  }

  @Transformer({ inputChannel: texts, outputChannel: numbers })
  async typed(text: string) {
    return text.length;
  }

  @Transformer({ inputChannel: texts, payloadSchema: z.object({ n: z.number() }) })
  converted({ n }: { n: number }) {
    return n;
  }

  @Filter({ inputChannel: 'any', outputChannel: numbers }, (f) => f.discardChannel(numbers))
  positive(n: number) {
    return n > 0;
  }

  @Router({ inputChannel: numbers }, (r) => r.subFlowMapping(1, (f) => f.handle((n) => n + 1)))
  key(n: number) {
    return n % 2;
  }

  @Splitter({ inputChannel: texts, outputChannel: texts })
  *words(text: string) {
    yield* text.split(' ');
  }

  @Aggregator({ inputChannel: 'any', outputChannel: texts }, (a) => a.groupTimeout('1s'))
  join(group: MessageGroup<number>) {
    return group.payloads.join();
  }

  @CorrelationStrategy()
  parity(n: number) {
    return n % 2;
  }

  @ReleaseStrategy()
  full(group: MessageGroup<number>) {
    return group.size > 1;
  }

  @InboundChannelAdapter({ channel: numbers })
  next() {
    return [1].pop();
  }

  @Publisher({ channel: texts, payload: ({ args: [n], result }) => n.toFixed() + result.trim() })
  async publish(n: number) {
    return String(n);
  }
}

export class Refused {
  // @ts-expect-error the channel carries numbers
  @ServiceActivator({ inputChannel: numbers })
  input(text: string) {
    return text;
  }

  // @ts-expect-error the channel takes numbers
  @Transformer({ inputChannel: texts, outputChannel: numbers })
  output(text: string) {
    return text;
  }

  // @ts-expect-error a filter says yes or no
  @Filter({ inputChannel: texts })
  filter(text: string) {
    return text;
  }

  // @ts-expect-error the caller must be able to wait for the send
  @Publisher({ channel: 'audit' })
  sync() {
    return 1;
  }
}
