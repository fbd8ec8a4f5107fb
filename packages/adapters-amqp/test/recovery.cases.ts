import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { Amqp } from '@millrace/adapters-amqp';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { until } from '#test/waiting';
import {
  broker,
  fragile,
  newQueue,
  numbers,
  put,
  rabbit,
  stateOf,
  textsIn,
  unique,
} from './broker.js';

const event = (context, name) => new Promise((resolve) => context.events.once(name, resolve));

/** A context that sends to a queue from `out`, and consumes it. */
async function loop(connection, queue, topology = {}) {
  const seen = [];
  const context = await started({
    sender: IntegrationFlows.from('out').handle(
      Amqp.outboundAdapter(connection).routingKey(queue).declare(topology),
    ),
    receiver: IntegrationFlows.from(
      Amqp.inboundAdapter(connection, queue).declare(topology),
    ).handle((text) => void seen.push(text)),
  });
  return { context, seen };
}

export function recoveryCases() {
  describe('recovery', () => {
    test('a message whose process is killed in mid-work comes again', async () => {
      const queue = await newQueue();
      const script = fileURLToPath(new URL('stuck-worker.js', import.meta.url));
      const stdio = ['ignore', 'pipe', 'inherit'];
      await put(queue, 'order-7');
      const worker = spawn(process.execPath, [script, broker.server.url, queue], { stdio });
      const [working] = await once(worker.stdout, 'data').finally(() => worker.kill('SIGKILL'));
      expect(`${working}`).toBe('order-7\n');

      const seen = [];
      const flow = IntegrationFlows.from(Amqp.inboundAdapter(rabbit(), queue)).handle(
        (text, headers) => void seen.push([text, headers.amqp_redelivered]),
      );
      const context = await started({ flow });
      await until(() => seen.length > 0);
      await context.stop();
      expect(seen).toEqual([['order-7', true]]);
      expect(await textsIn(queue)).toEqual([]);
    });

    test('when the connection is cut, each send has either arrived or rejects with its message', async () => {
      const queue = await newQueue();
      const { proxy, connection } = await fragile();
      const adapter = Amqp.outboundAdapter(connection).routingKey(queue);
      const context = await started({ flow: IntegrationFlows.from('out').handle(adapter) });
      const texts = numbers(1000);
      const send = (text) => context.send('out', text);
      await Promise.all(texts.slice(0, 400).map(send));
      const sends = Promise.allSettled(texts.slice(400).map(send));
      await new Promise(setImmediate);
      proxy.cut();

      const failed = (await sends).flatMap(({ reason }) => reason?.failedMessage.payload ?? []);
      const arrived = new Set(await textsIn(queue));
      expect(failed.length).toBeGreaterThan(0);
      expect(texts.filter((text) => !arrived.has(text) && !failed.includes(text))).toEqual([]);
      await Promise.all(failed.map(send));
      expect(new Set([...arrived, ...(await textsIn(queue))]).size).toBe(1000);
    });

    test('sends wait through each of three outages up to a limit, and one consumer returns', async () => {
      const queue = await newQueue();
      const { proxy, connection } = await fragile({ reconnect: { maxWaiting: 2 } });
      const { context, seen } = await loop(connection, queue);
      for (const round of numbers(3)) {
        const lost = event(context, 'connectionLost');
        proxy.refuse();
        await lost;
        const waiting = ['a', 'b'].map((text) => context.send('out', text + round));
        await expect(context.send('out', 'c')).rejects.toThrow('2 messages already wait');
        proxy.restore();
        await Promise.all(waiting);
        await until(() => seen.includes(`a${round}`) && seen.includes(`b${round}`));
      }
      expect(new Set(seen).size).toBe(6);
      expect((await stateOf(queue)).consumerCount).toBe(1);
    });

    test('a broker that has gone silent is noticed by its missing heartbeats', async () => {
      const queue = await newQueue();
      const { proxy, connection } = await fragile({ heartbeat: '1s', connectTimeout: '2s' });
      const { context, seen } = await loop(connection, queue);
      proxy.silence({ evenClosing: true });
      expect((await event(context, 'connectionLost')).error.message).toMatch('Heartbeat timeout');
      proxy.restore();
      await put(queue, 'after');
      await until(() => seen.includes('after'));
    });

    test('a queue that is deleted is declared and consumed again', async () => {
      const queue = unique('orders');
      const { context, seen } = await loop(rabbit({ topology: { queues: [queue] } }), queue);
      await broker.channel.deleteQueue(queue);
      await until(async () => (await stateOf(queue))?.consumerCount === 1);
      await context.send('out', 'again');
      await until(() => seen.includes('again'));
    });

    test('a crash of the broker loses nothing confirmed, and what was declared is there again', async () => {
      const [kept, transient] = [await newQueue({ durable: true }), unique('transient')];
      const connection = rabbit({ reconnect: { waitTimeout: '2m' } });
      const topology = { queues: [{ name: transient, durable: false }] };
      const { context, seen } = await loop(connection, transient, topology);
      const keeper = IntegrationFlows.from('keep').handle(
        Amqp.outboundAdapter(connection).routingKey(kept),
      );
      await context.register('keeper', keeper.get());
      // A crash can cost RabbitMQ the durable queue that was declared last.
      await newQueue({ durable: true });
      await Promise.all(numbers(50).map((text) => context.send('keep', text)));

      await Promise.all([event(context, 'connectionLost'), broker.server.stop('SIGKILL')]);
      const during = context.send('out', 'during');
      await broker.server.start();
      await broker.connectPeer();
      await during;
      await until(() => seen.includes('during'));
      expect(await textsIn(kept)).toEqual(numbers(50));
      expect((await stateOf(transient)).consumerCount).toBe(1);
    }, 150_000);
  });
}
