import type { ComponentContext } from '@millrace/core';
import { z } from 'zod';
import { type Pool, stayConnected, TcpClient } from '../connections/client.js';
import { type Listener, TcpServer } from '../connections/server.js';

/** A server or a client, whose payloads are of type `T`. */
export type TcpSide<T = Buffer> = TcpServer<T> | TcpClient<T>;

export const clientOption = z.custom<TcpClient<unknown>>((value) => value instanceof TcpClient, {
  error: 'expected a client from Tcp.netClient',
});

export const canStayConnected = (side: unknown): boolean =>
  side instanceof TcpClient && !side.singleUse;

/** The options of an endpoint that works on either side. */
export const sideOptions = z
  .object({
    side: z.custom<TcpSide<unknown>>((o) => o instanceof TcpServer || o instanceof TcpClient, {
      error: 'expected a server from Tcp.netServer or a client from Tcp.netClient',
    }),
    clientMode: z.boolean().optional(),
  })
  .refine(({ side, clientMode }) => !clientMode || canStayConnected(side), {
    path: ['clientMode'],
    error: 'it needs a client that is not singleUse',
  });

/** Opens the server or client of an endpoint. `prepare` runs before client mode connects. */
export async function attach(
  side: TcpSide<unknown>,
  clientMode: boolean | undefined,
  context: ComponentContext,
  prepare?: (board: Listener | Pool) => void,
): Promise<Listener | Pool> {
  const client = side instanceof TcpClient ? await context.connect(side) : undefined;
  const board = await (client ?? (await context.connect(side as TcpServer<unknown>))).get();
  board.join(context);
  prepare?.(board);
  if (client && clientMode) await stayConnected(client);
  return board;
}
