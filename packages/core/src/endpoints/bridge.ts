import { z } from 'zod';
import { stepType } from './step-type.js';

export const bridge = stepType({
  name: 'bridge',
  schema: z.object({}),
  create: (_, { output }) => ({ handle: (message, receipt) => output.send(message, receipt) }),
});
