import { z } from 'zod';
import { Option } from '../graph/option.js';
import { PlainStep } from './plain-steps.js';
import { stepType } from './step-type.js';

export const handle = stepType({
  name: 'handle',
  replies: true,
  schema: z.object({ callback: Option.work() }),
  create: ({ callback }, step) => ({
    handle: step.isPlain
      ? PlainStep.sink(step, {
          kind: 'handle',
          callback,
          then: step.reply,
          endsQuietly: !step.options.requiresReply,
        })
      : step.invoke(callback, step.reply),
  }),
});
