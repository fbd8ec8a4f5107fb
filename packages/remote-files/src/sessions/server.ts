import {
  type ComponentContext,
  type Dynamic,
  evaluate,
  LimitExceededError,
  type Message,
  parseOptions,
} from '@millrace/core';
import { connectionOption, type RemoteConnection } from './connection.js';
import type { Loan, Purpose, SessionPool } from './pool.js';
import type { Session } from './session.js';
import { unlessAborted } from './waiting.js';

const MAX_SERVERS = 10_000;

/** A server as one endpoint or template uses it. */
export class RemoteServer {
  /** Temporary files that broken uploads have left there. */
  readonly litter = new Set<string>();

  constructor(
    readonly connection: RemoteConnection,
    private readonly pool: () => Promise<SessionPool>,
  ) {}

  static async open(
    connection: RemoteConnection,
    context: ComponentContext,
  ): Promise<RemoteServer> {
    const lease = await context.connect(connection);
    return new RemoteServer(connection, () => lease.get());
  }

  /** Does some work on a session of its own. */
  async use<T>(signal: AbortSignal, work: (session: Session) => Promise<T>): Promise<T> {
    const loan = await this.borrow('size', signal);
    try {
      return await work(loan.session);
    } finally {
      loan.end();
    }
  }

  async borrow(purpose: Purpose, signal: AbortSignal): Promise<Loan> {
    for (;;) {
      const pool = await unlessAborted(this.pool(), signal);
      try {
        return await pool.borrow(purpose, signal);
      } catch (error) {
        // An outage has begun. Nothing was done yet, so the work waits for the next pool.
        if (!pool.isClosed) throw error;
      }
    }
  }
}

/** Gives the server for each message. One that a function picks is opened with its first message. */
export async function serverChooser(
  option: Dynamic<unknown, RemoteConnection>,
  context: ComponentContext,
): Promise<(message: Message) => Promise<RemoteServer>> {
  const servers = new Map<RemoteConnection, Promise<RemoteServer>>();
  const open = (connection: RemoteConnection): Promise<RemoteServer> => {
    if (servers.size >= MAX_SERVERS) {
      throw new LimitExceededError(
        `The step has used ${MAX_SERVERS} connections. Make each one once, not for each message.`,
      );
    }
    const server = RemoteServer.open(
      parseOptions(connectionOption, connection, 'the server that was chosen'),
      context,
    );
    servers.set(connection, server);
    server.catch(() => servers.delete(connection));
    return server;
  };
  if (typeof option !== 'function') await open(option);
  return async (message) => {
    const connection = await evaluate(option, message);
    return servers.get(connection) ?? open(connection);
  };
}
