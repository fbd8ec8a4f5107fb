import {
  annotate,
  describeValue,
  type Duration,
  evaluate,
  handlerType,
  type Message,
  MessageDeliveryError,
  type MessageHandler,
  Option,
  ReplyTimeoutError,
  toMillis,
} from '@millrace/core';
import { z } from 'zod';
import type { Pool } from '../connections/client.js';
import type { Link } from '../connections/link.js';
import { nameOf } from '../connections/peer.js';
import { Listener, TcpServer } from '../connections/server.js';
import { attach, clientOption, sideOptions } from './sides.js';

const REQUEST_TIMEOUT = 10_000;

export const outboundAdapterOptions = sideOptions
  .safeExtend({ requestTimeout: Option.timeout.optional() })
  .refine(
    ({ side, requestTimeout }) => !(side instanceof TcpServer) || requestTimeout === undefined,
    {
      path: ['requestTimeout'],
      error: 'only a client waits for a connection',
    },
  );

export const outboundGatewayOptions = z.object({
  client: clientOption,
  requestTimeout: Option.timeout.default(REQUEST_TIMEOUT),
  remoteTimeout: Option.dynamic(
    z.custom<Duration>((value) => Option.period.safeParse(value).success, 'expected a duration'),
  ).default(10_000),
});

function fromServer(listener: Listener): MessageHandler {
  return {
    async handle(message) {
      const { ip_connectionId: connectionId } = message.headers;
      const link = typeof connectionId === 'string' && listener.established.get(connectionId);
      if (link && link.wire.isWritable) {
        await link.wire.write(link.encode(message));
        if (listener.settings.singleUse) link.close();
        return;
      }
      // A connection never comes back, so another attempt would only repeat the flow's work.
      const error = new MessageDeliveryError(
        connectionId === undefined
          ? "The message has no 'ip_connectionId' header to say which connection it is for."
          : `There is no open connection ${describeValue(connectionId)}.`,
        { code: 'UNKNOWN_CONNECTION', permanent: true },
      );
      listener.publish('tcp:correlationFailed', { connectionId, error });
      throw error;
    },
  };
}

function fromClient(pool: Pool, timeout = REQUEST_TIMEOUT): MessageHandler {
  async function send(link: Link, message: Message): Promise<void> {
    let awaitsAnswer = false;
    try {
      await link.wire.write(link.encode(message));
      awaitsAnswer = pool.hasReceiver;
    } finally {
      if (pool.settings.singleUse && !awaitsAnswer) link.close();
    }
  }
  return {
    handle: (message, { signal }) => pool.use(timeout, signal, (link) => send(link, message)),
  };
}

export const outboundAdapter = handlerType({
  name: 'tcp:outbound-adapter',
  oneWay: true,
  schema: outboundAdapterOptions,
  async create({ side, clientMode, requestTimeout }, context) {
    const board = await attach(side, clientMode, context);
    return board instanceof Listener ? fromServer(board) : fromClient(board, requestTimeout);
  },
});

/** Sends a request, and gives the next frame. Unless that comes, the connection is closed. */
async function exchange(
  pool: Pool,
  link: Link,
  request: Message,
  timeout: number,
  signal: AbortSignal,
): Promise<Buffer> {
  const written = link.wire.write(link.encode(request));
  const giveUp = (why: string): void =>
    link.refuse(new ReplyTimeoutError(`No reply came from ${nameOf(link.peer)} ${why}.`));
  const abort = (): void => giveUp('before the call was given up');
  const timer = pool.clock.schedule(timeout, () => giveUp(`within ${timeout} ms (remoteTimeout)`));
  signal.addEventListener('abort', abort);
  // A write that fails closes the connection, which ends the wait for the reply.
  written?.catch(() => undefined);
  try {
    return await link.expect();
  } finally {
    timer.cancel();
    signal.removeEventListener('abort', abort);
  }
}

export const outboundGateway = handlerType({
  name: 'tcp:outbound-gateway',
  oneWay: false,
  schema: outboundGatewayOptions,
  async create({ client, requestTimeout, remoteTimeout }, context) {
    const pool = (await attach(client, false, context)) as Pool;
    const { mapper, singleUse } = pool.settings;

    function replyOf(bytes: Buffer, link: Link, request: Message): unknown {
      const { payload, headers } = mapper?.toMessage(bytes) ?? { payload: bytes };
      // A message that came over TCP itself must still find its way back.
      const origin = request.headers.ip_connectionId === undefined ? link.nextHeaders() : {};
      return annotate(payload, { ...headers, ...origin, ip_actualConnectionId: link.peer.id });
    }

    return {
      async handle(request, { signal }) {
        const timeout = toMillis(await evaluate(remoteTimeout, request));
        return pool.use(requestTimeout, signal, async (link) => {
          try {
            return replyOf(await exchange(pool, link, request, timeout, signal), link, request);
          } finally {
            if (singleUse) link.close();
          }
        });
      },
    };
  },
});
