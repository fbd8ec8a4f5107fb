import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Amqp } from '@millrace/adapters-amqp';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { freePort } from '#test/servers/launch';
import { broker, fragile, newQueue, rabbit, textsIn, unique } from './broker.js';

const sender = (connection, queue = 'any') => ({
  sender: IntegrationFlows.from('out').handle(Amqp.outboundAdapter(connection).routingKey(queue)),
});

const failureOf = (connection) => started(sender(connection)).catch((error) => error);

export function connectionCases() {
  describe('a connection', () => {
    test('names a server that cannot be reached, without the password', async () => {
      const port = await freePort();
      const error = await failureOf(Amqp.connection(`amqp://app:s3cret@127.0.0.1:${port}`));
      expect(error.code).toBe('CONNECTION_FAILED');
      expect(error.message).toMatch(`amqp://127.0.0.1:${port}: connect ECONNREFUSED`);
      expect(inspect(error, { depth: 9 })).not.toContain('s3cret');
    });

    test('says that a login was refused, without the password', async () => {
      const connection = rabbit({ password: 's3cret' });
      const error = await failureOf(connection);
      expect(error.message).toMatch('Login was refused');
      expect(inspect([error, connection], { depth: 9 })).not.toContain('s3cret');
    });

    test('names a virtual host that the broker refuses', async () => {
      const error = await failureOf(rabbit({ url: `${broker.server.url}/nowhere` }));
      expect(error.message).toMatch("refused the virtual host 'nowhere'");
    });

    test('gives up on a server that never answers', async () => {
      const { proxy, connection } = await fragile({ connectTimeout: 50 });
      proxy.silence();
      expect((await failureOf(connection)).message).toMatch('ETIMEDOUT');
    });

    test('uses TLS with a broker that it trusts, and with no other', async () => {
      const { tlsPort, certificate } = broker.server;
      const url = `amqps://127.0.0.1:${tlsPort}`;
      const queue = await newQueue();
      expect((await failureOf(rabbit({ url }))).message).toMatch('self-signed certificate');

      const context = await started(sender(rabbit({ url, tls: { ca: certificate.cert } }), queue));
      await context.send('out', 'sealed');
      expect(await textsIn(queue)).toEqual(['sealed']);
    });

    test('names a declaration that conflicts with what the broker has', async () => {
      const queue = await newQueue({ durable: false });
      const error = await failureOf(rabbit({ topology: { queues: [queue] } }));
      expect(error.code).toBe('AMQP_DECLARATION_FAILED');
      expect(error.message).toMatch(/queue '.+' cannot be declared.*inequivalent arg 'durable'/);
    });

    test('fails the start when a queue to consume is missing', async () => {
      const queue = unique('missing');
      for (const sourceOf of [Amqp.inboundAdapter, Amqp.inboundPolledAdapter]) {
        const flow = IntegrationFlows.from(sourceOf(rabbit(), queue)).handle(() => {});
        await expect(started({ flow })).rejects.toThrow(
          `The queue '${queue}' cannot be read: it does not exist`,
        );
      }
    });
  });
}
