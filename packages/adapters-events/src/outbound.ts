import { getEventListeners } from 'node:events';
import {
  evaluate,
  HandlerSpec,
  handlerType,
  type Message,
  MessageDeliveryError,
  Option,
  parseOptions,
} from '@millrace/core';
import { z } from 'zod';
import { emitterOption, type EventName, eventName, isEmitter, type Publisher } from './emitters.js';

const schema = z.object({
  emitter: emitterOption,
  name: Option.dynamic<EventName>(eventName),
  publishMessage: z.boolean().default(false),
  requireListener: z.boolean().default(false),
});

/** Returns whether anything listened. */
function publish(emitter: Publisher, name: EventName, value: unknown): boolean {
  if (isEmitter(emitter)) return emitter.emit(name, value) !== false;
  const heard = getEventListeners(emitter, String(name)).length > 0;
  emitter.dispatchEvent(new CustomEvent(String(name), { detail: value }));
  return heard;
}

export const outboundAdapter = handlerType({
  name: 'events:outbound-adapter',
  oneWay: true,
  schema,
  create: ({ emitter, name, publishMessage, requireListener }) => ({
    async handle(message: Message) {
      const event = parseOptions(eventName, await evaluate(name, message), "the event's name");
      const heard = publish(emitter, event, publishMessage ? message : message.payload);
      if (requireListener && !heard) {
        throw new MessageDeliveryError(`Nothing listens for the event '${String(event)}'.`, {
          code: 'NO_LISTENER',
        });
      }
    },
  }),
});

/** Emits each payload as an event. */
export class EventOutboundSpec<T> extends HandlerSpec<T, never, unknown, z.input<typeof schema>> {
  /** Emits the whole message. An inbound adapter then passes it on with its headers. */
  publishMessage(publishMessage = true): this {
    return this.with({ publishMessage });
  }

  /** Fails a message that nothing listens for. By default it counts as delivered. */
  requireListener(requireListener = true): this {
    return this.with({ requireListener });
  }
}
