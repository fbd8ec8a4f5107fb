import { setTimeout as pause } from 'node:timers/promises';
import {
  ContentError,
  describeError,
  type Duration,
  MessagingError,
  Option,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import type { z } from 'zod';
import { consumingOptions, DEFAULT_PREFETCH } from '../consuming/backlog.js';
import { Consumer } from '../consuming/consumer.js';
import { RedisConsumingSpec } from '../consuming/spec.js';
import { formatOption, readValue, writeValue } from '../messages/values.js';
import { Script } from '../server/script.js';
import { errorKeyOf, replyKeyOf, REQUEST_ID } from './exchange.js';
import { ListBacklog, type ListItem } from './list-backlog.js';

/** A Spring caller pushes the body just after the id. These pauses add up to about a second. */
const BODY_PAUSES = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512];

// An answer expires, or those for callers that have given up would pile up.
const ANSWER = new Script(`
redis.call('DEL', KEYS[1])
redis.call('LPUSH', KEYS[2], ARGV[1])
redis.call('EXPIRE', KEYS[2], 600)`);

const gatewayOptions = consumingOptions.safeExtend({
  format: formatOption,
  replyTimeout: Option.timeout.default(30_000),
});

type Options = z.output<typeof gatewayOptions>;

async function bodyOf(id: string, { lease }: Consumer<ListItem>): Promise<Buffer | null> {
  for (let attempt = 0; ; attempt++) {
    // It is left in place, for whoever takes over if this process dies.
    const body = await (await lease.get()).send<Buffer | null>(['LINDEX', id, -1]);
    if (body || attempt === BODY_PAUSES.length) return body;
    await pause(BODY_PAUSES[attempt], undefined, { ref: false });
  }
}

/** Resolves to `undefined` if the flow did not take the request, or was stopped in mid-work. */
async function answerTo(
  id: string,
  body: Buffer,
  { format, replyTimeout: timeout }: Options,
  { intake, signal }: SourceContext,
): Promise<{ key: string; value: string | Buffer } | undefined> {
  try {
    const decode = (): unknown => readValue(body, format, 'The request');
    const { payload } = await intake.request(body, {}, { timeout, signal, decode });
    return { key: replyKeyOf(id), value: writeValue(payload, format) };
  } catch (thrown) {
    const { code, message } =
      thrown instanceof MessagingError ? thrown : new MessagingError(describeError(thrown));
    if (code === 'NOT_ACCEPTING' || signal.aborted) return undefined;
    return { key: errorKeyOf(id), value: JSON.stringify({ code, message }) };
  }
}

export const queueInboundGateway = sourceType({
  name: 'redis:queue-inbound-gateway',
  schema: gatewayOptions,
  maxUnsettled: DEFAULT_PREFETCH,
  create(options, context) {
    const warn = (text: string): void => context.logger.warn({}, `[${context.id}] ${text}`);

    async function serve(item: ListItem, consumer: Consumer<ListItem>): Promise<unknown> {
      const id = item.body.toString();
      // Any other text would let a caller name a key to read and delete.
      if (!REQUEST_ID.test(id)) {
        const error = new ContentError(`An element of '${options.key}' is not a request's UUID.`);
        warn(`${error.message} It goes to the dead-letter stream.`);
        return consumer.park(item, error, 1);
      }
      const body = await bodyOf(id, consumer);
      if (body) {
        const answer = await answerTo(id, body, options, context);
        if (!answer) return;
        await (await consumer.lease.get()).run(ANSWER, [id, answer.key], [answer.value]);
      } else warn(`The request ${id} has no body: it was answered, or its caller has given up.`);
      return consumer.acknowledge(item);
    }

    const backlog = new ListBacklog({ ...options, rightPop: true });
    return Consumer.start(context, options, backlog, (item, consumer) =>
      serve(item, consumer).catch((error: unknown) => {
        warn(`A request stays unacknowledged: ${describeError(error)}`);
      }),
    );
  },
});

/** Works off a list of requests, and answers each with its flow's reply or error. */
export class RedisQueueInboundGatewaySpec<T = string> extends RedisConsumingSpec<
  T,
  unknown,
  z.input<typeof gatewayOptions>
> {
  /** Reads requests and writes replies as JSON. */
  json<Request = unknown>(): RedisQueueInboundGatewaySpec<Request> {
    return this.with({ format: 'json' }) as never;
  }

  /** Gives the flow each request as a `Buffer`. */
  rawPayload(): RedisQueueInboundGatewaySpec<Buffer> {
    return this.with({ format: 'bytes' }) as never;
  }

  /** How long the flow may take. 30 s by default. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }
}
