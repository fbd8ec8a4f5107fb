import { z } from 'zod';
import { adviceOption } from '../advice/advice.js';
import { Option } from '../graph/option.js';
import { pollerOptions } from '../polling/poller-spec.js';
import { redeliveryOption } from '../sources/redelivery.js';

export const endpointOptions = z.object({
  id: Option.name.optional(),
  autoStartup: z.boolean().optional(),
  phase: z.number().int().optional(),
  role: Option.name.optional(),
  poller: pollerOptions.optional(),
  errorChannel: Option.target.optional(),
  sendTimeout: Option.timeout.optional(),

  order: z.number().optional(),
  advice: z.array(adviceOption).optional(),
  requiresReply: z.boolean().optional(),
  notPropagatedHeaders: z.array(z.string()).optional(),

  maxUnsettled: Option.count.optional(),
  concurrency: Option.count.optional(),
  redelivery: redeliveryOption.optional(),
});

/** The options that every source or step has, as a spec gathers them. */
export type EndpointOptionsInput = z.input<typeof endpointOptions>;

export type EndpointOptions = z.output<typeof endpointOptions>;
