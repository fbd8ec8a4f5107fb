import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  describeValue,
  evaluate,
  handlerType,
  type Message,
  MessageDeliveryError,
  type MessageHeaders,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import { WebSocketClient } from '../client/client.js';
import type { Hub } from '../sessions/hub.js';
import type { Outgoing, Session, WebSocketSession } from '../sessions/session.js';
import { attach, containerOption, speaksStomp } from './containers.js';

/** Says at once whether a session gets a message. */
export type SessionFilter<T> = (
  session: WebSocketSession,
  payload: T,
  headers: MessageHeaders,
) => boolean;

export const outboundOptions = z
  .object({
    container: containerOption,
    // Only `true` selects: the promise of an asynchronous function must not pass for a yes.
    audience: Option.fn<(...args: Parameters<SessionFilter<never>>) => unknown>().optional(),
    destination: Option.dynamic(Option.name).optional(),
  })
  .refine(({ container, audience }) => !audience || !(container instanceof WebSocketClient), {
    path: ['broadcast'],
    error: 'a client has only one session',
  })
  .refine(({ container, destination }) => destination === undefined || speaksStomp(container), {
    path: ['destination'],
    error: 'it needs a server that speaks STOMP',
  });

type Audience = NonNullable<z.output<typeof outboundOptions>['audience']>;

function addressee({ sessions }: Hub, { headers: { simpSessionId: id } }: Message): Session {
  const session = typeof id === 'string' ? sessions.get(id) : undefined;
  if (session?.isOpen) return session;
  // A session never comes back, so another attempt would only repeat the flow's work.
  throw new MessageDeliveryError(
    id === undefined
      ? "The message has no 'simpSessionId' header to say which session it is for. To send it to all, use broadcast()."
      : `There is no open session ${describeValue(id)}.`,
    { code: 'UNKNOWN_SESSION', permanent: true },
  );
}

/** It waits for no peer, so that a slow one holds up no other. */
function broadcast(hub: Hub, audience: Audience, message: Message, outgoing: Outgoing) {
  const { payload, headers } = message;
  const chosen = [...hub.sessions.values()].filter(
    (session) =>
      session.isOpen &&
      session.wants(outgoing) &&
      audience(session.view, payload as never, headers) === true,
  );
  for (const session of chosen) session.write(outgoing);
  // A source that never pauses would otherwise give the sockets no turn.
  return nextTurn();
}

export const outboundAdapter = handlerType({
  name: 'websocket:outbound-adapter',
  oneWay: true,
  schema: outboundOptions,
  async create({ container, audience, destination }, context) {
    const { hub, line } = await attach(container, context);
    return {
      async handle(message) {
        const outgoing = hub.dialect.encode(
          message,
          // A function that gives nothing must not fall back on a destination that the peer chose.
          destination === undefined ? undefined : ((await evaluate(destination, message)) ?? null),
        );
        if (audience) return broadcast(hub, audience, message, outgoing);
        return (line ? await line.get() : addressee(hub, message)).send(outgoing);
      },
    };
  },
});
