import type { ComponentContext, Lease } from '@millrace/core';
import { z } from 'zod';
import { WebSocketClient } from '../client/client.js';
import { WebSocketServer } from '../server/server.js';
import type { Hub } from '../sessions/hub.js';
import type { Session } from '../sessions/session.js';

/** A server or a client. */
export type WebSocketContainer = WebSocketServer | WebSocketClient;

export const containerOption = z.custom<WebSocketContainer>(
  (value) => value instanceof WebSocketServer || value instanceof WebSocketClient,
  { error: 'expected a server from WebSockets.server or a client from WebSockets.client' },
);

export const speaksStomp = (container: unknown): boolean =>
  container instanceof WebSocketServer && container.speaksStomp;

/** An endpoint's use of a container. Only a client has a `line`. */
export interface Attached {
  readonly hub: Hub;
  readonly line?: Lease<Session>;
}

/** Opens the container of an endpoint. `prepare` runs before any session can. */
export async function attach(
  container: WebSocketContainer,
  context: ComponentContext,
  prepare?: (hub: Hub) => void,
): Promise<Attached> {
  const join = <H extends Hub>(hub: H): H => (hub.join(context), prepare?.(hub), hub);
  if (container instanceof WebSocketClient) {
    const hub = join(await (await context.connect(container)).get());
    return { hub, line: await context.connect(hub.line) };
  }
  // Leases end in reverse order, so the sessions say goodbye before the HTTP server closes.
  const routes = await (await context.connect(container.host)).get();
  const hub = join(await (await context.connect(container)).get());
  hub.listen(routes);
  return { hub };
}
