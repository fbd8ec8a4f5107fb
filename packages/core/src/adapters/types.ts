import type { z } from 'zod';
import type { MaybePromise } from '../delivery/sink.js';
import type { SourceType, StepType } from '../graph/definitions.js';
import type { WorkScope } from '../graph/option.js';
import type { Message } from '../messages/message.js';
import type { SplitterType } from '../routing/splitter.js';
import type { ComponentContext } from '../runtime/component.js';

/** A running outbound adapter or gateway. */
export interface MessageHandler {
  /**
   * Settles once the message is safely delivered. A gateway gives its reply: a payload, or one made
   * by `annotate`. The step's advice may call it again.
   */
  handle(message: Message, scope: WorkScope): unknown;
  /** Called after the drain, while the handler's connections are still open. */
  stop?(): unknown;
}

/** An outbound adapter or gateway, as its package describes it. */
export interface HandlerDescription<Options> {
  /** Such as `file:outbound-adapter`. */
  readonly name: string;
  readonly schema: z.ZodType<Options>;
  /** It is an adapter, which never replies, as opposed to a gateway. */
  readonly oneWay: boolean;
  create(options: Options, context: ComponentContext): MaybePromise<MessageHandler>;
}

/** The type of an outbound adapter or gateway. */
export interface HandlerType<Options = unknown> extends StepType<Options> {
  /** Makes the handler without a step, for an adapter whose protocol travels on this one's. */
  createHandler(options: Options, context: ComponentContext): MaybePromise<MessageHandler>;
}

/** Makes the type of an outbound adapter or gateway, for a `HandlerSpec`. */
export function handlerType<Options>(
  description: HandlerDescription<Options>,
): HandlerType<Options> {
  const { name, schema, oneWay } = description;
  return {
    name,
    schema,
    oneWay,
    replies: !oneWay,
    createHandler: (options, context) => description.create(options, context),
    async create(options, step) {
      const handler = await description.create(options, step);
      const then = oneWay ? step.end : step.reply;
      return {
        handle: step.perform((message, scope) => handler.handle(message, scope), then),
        stop: () => handler.stop?.(),
      };
    },
  };
}

/** Makes the type of an inbound adapter or gateway, for a `SourceSpec`. */
export function sourceType<Options>(type: SourceType<Options>): SourceType<Options> {
  return type;
}

/** Makes the type of a splitter, for a `SplitterSpec`. */
export function splitterType<Options>(type: SplitterType<Options>): SplitterType<Options> {
  return type;
}
