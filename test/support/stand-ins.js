import { z } from 'zod';
import { HandlerSpec, handlerType, Option, SourceSpec, sourceType } from '@millrace/core';

/** A connection to nothing, which notes in `events` when it opens and closes. */
export function fakeConnection(events = [], name = 'fake') {
  const connection = {
    description: name,
    reconnect: { initialDelay: 100 },
    /** While this is set, opening fails with it. */
    failure: undefined,
    open(link) {
      events.push('open');
      if (connection.failure) throw connection.failure;
      connection.lose = link.lost;
      return {};
    },
    close: () => void events.push('close'),
  };
  return connection;
}

const outbound = handlerType({
  name: 'fake:outbound-adapter',
  oneWay: true,
  schema: z.object({ connection: z.custom(), send: Option.fn() }),
  async create({ connection, send }, context) {
    const lease = await context.connect(connection);
    return { handle: async ({ payload }) => (await lease.get(), send(payload)) };
  },
});

/** An outbound adapter that needs its connection, and then calls `send`. */
export const fakeOutbound = (connection, send) => new HandlerSpec(outbound, { connection, send });

const inbound = sourceType({
  name: 'fake:inbound-adapter',
  schema: z.object({ broker: z.custom() }),
  async create({ broker }, context) {
    if (broker.connection) await context.connect(broker.connection);
    broker.intake = context.intake;
    return {};
  },
});

/** A broker with one consumer, `source`. It notes in `events` what becomes of each message. */
export function fakeBroker(events = [], connection = undefined) {
  const broker = {
    connection,
    publish: (payload, more) =>
      broker.intake.deliver({
        payload,
        acknowledge: () => events.push(`acknowledged ${payload}`),
        park: (_, attempts) => events.push(`parked ${payload} after ${attempts}`),
        release: () => events.push(`released ${payload}`),
        ...more,
      }),
  };
  return Object.assign(broker, { source: new SourceSpec(inbound, { broker }) });
}
