import { z } from 'zod';
import type { SourceType } from '../graph/definitions.js';
import { Option } from '../graph/option.js';
import { runtimeOf } from './source-runtime.js';
import type { MessageProducer, MessageSource } from './source.js';

export const polledSource: SourceType<{ source: MessageSource<unknown> }> = {
  name: 'polled-source',
  polled: 'single',
  schema: z.object({ source: Option.object<MessageSource<unknown>>('a source', 'receive') }),
  create: ({ source }) => ({
    async poll() {
      const payload = await source.receive();
      return payload === undefined || payload === null ? undefined : { payload };
    },
  }),
};

export const producerSource: SourceType<{ producer: MessageProducer<unknown> }> = {
  name: 'message-producer',
  schema: z.object({ producer: Option.object<MessageProducer<unknown>>('a producer', 'start') }),
  async create({ producer }, context) {
    const { intake } = runtimeOf(context);
    // A `start` that awaits its own messages has started, and cannot return until the flow runs.
    await new Promise<void>((resolve, reject) => {
      let emitted = false;
      const emit: Parameters<typeof producer.start>[0] = (payload, headers) => {
        if (!emitted) setImmediate(resolve);
        emitted = true;
        return intake.emit(payload, headers);
      };
      Promise.resolve(producer.start(emit, intake.signal)).then(resolve, (error: unknown) => {
        if (!intake.live) reject(error);
        else if (!intake.halted) intake.broke(error);
      });
    });
    return { stop: () => producer.stop?.() };
  },
};
