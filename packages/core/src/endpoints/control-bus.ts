import { z } from 'zod';
import { describeValue } from '../errors/describe.js';
import { ContentError } from '../errors/errors.js';
import { stepType } from './step-type.js';

export const controlBus = stepType({
  name: 'control-bus',
  replies: true,
  schema: z.object({}),
  create: (_, step) => ({
    handle: step.invoke((command, { controlBusArguments = [] }) => {
      if (typeof command !== 'string')
        throw new ContentError(`A command must be a text, not ${describeValue(command)}.`);
      const args = Array.isArray(controlBusArguments) ? controlBusArguments : [controlBusArguments];
      return step.services.operations.invoke(command, args);
    }, step.reply),
  }),
});
