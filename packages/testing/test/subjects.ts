import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { buffer, text } from 'node:stream/consumers';
import { SourceSpec, sourceType } from '@millrace/core';
import { z } from 'zod';
import { Broker } from './broker.js';

const quietPeriod = 30;

export const sourceSubject = (fault) => ({
  name: 'A broker source',
  quietPeriod,
  setUp() {
    const broker = new Broker(fault);
    return {
      ...broker.fixture(),
      source: broker.source(),
      send: (content) => broker.publish(content),
      parked: () => broker.dead,
      remaining: () => broker.ready.length + broker.unacknowledged.size,
    };
  },
});

export const outboundSubject = (fault) => ({
  name: 'A broker adapter',
  quietPeriod,
  setUp() {
    const broker = new Broker(fault);
    return {
      ...broker.fixture(),
      adapter: broker.adapter(),
      received: () => broker.ready.map(({ body }) => body),
    };
  },
});

/** A server that takes one request on each TCP connection, and answers `ok` or `failed`. */
export const requestReplySubject = (fault) => ({
  name: 'A TCP gateway',
  requestReply: true,
  quietPeriod,
  cannot: { reconnect: 'it is the server' },
  setUp() {
    let server;
    const type = sourceType({
      name: 'tcp:inbound-gateway',
      schema: z.object({}),
      async create(_, { intake }) {
        server = createServer({ allowHalfOpen: true }, async (socket) => {
          const request = await buffer(socket.iterator({ destroyOnReturn: false }));
          if (fault === 'drops when full' && !intake.hasRoom) return socket.end('ok');
          const failure = fault === 'hides failures' ? 'ok' : 'failed';
          const answer = intake.request(request).then(
            () => 'ok',
            () => failure,
          );
          socket.end(fault === 'answers early' ? 'ok' : await answer);
        });
        await once(server.listen(0, '127.0.0.1'), 'listening');
        return { stop: () => fault === 'leaks its server' || server.close() };
      },
    });
    return {
      source: new SourceSpec(type, {}),
      async send(content) {
        const answer = await text(connect(server.address().port, '127.0.0.1').end(content));
        if (answer !== 'ok') throw new Error(answer);
      },
      tearDown: () => server.close(),
    };
  },
});
