import { types } from 'node:util';
import {
  annotate,
  ContentError,
  type Dynamic,
  HandlerSpec,
  handlerType,
  type MessageFunction,
  Option,
} from '@millrace/core';
import { RESP_TYPES, type TypeMapping } from '@redis/client';
import { z } from 'zod';
import { type Format, formatOption, readValue, writeValue } from '../messages/values.js';
import { redisConnectionOption } from '../server/connection.js';
import { nameOf } from '../server/sending.js';

/** These would block the socket that all the connection's users share, or change its state. */
const NOT_SHAREABLE =
  /^(B[LR]M?POP|BRPOPLPUSH|BLMOVE|BZM?POP(MIN|MAX)?|WAIT(AOF)?|[PS]?(UN)?SUBSCRIBE|MULTI|EXEC|DISCARD|(UN)?WATCH|SELECT|AUTH|HELLO|RESET|QUIT|CLIENT|MONITOR|P?SYNC|REPLCONF)$/i;

const refusalOf = (command: string): string =>
  `${command} would block or change the connection, which other steps share`;

function mayBlock(command: string, args: readonly (string | Buffer)[]): boolean {
  if (!/^XREAD(GROUP)?$/i.test(command)) return false;
  const words = args.map((word) => word.toString().toUpperCase());
  return words.slice(0, words.indexOf('STREAMS')).includes('BLOCK');
}

/** Integers come as their digits, so that none is rounded. */
const EXACT_REPLIES: TypeMapping = {
  [RESP_TYPES.NUMBER]: String,
  [RESP_TYPES.BLOB_STRING]: Buffer,
  [RESP_TYPES.VERBATIM_STRING]: String,
  [RESP_TYPES.MAP]: Map,
};

function readReply(reply: unknown, format: Format): unknown {
  const inner = (value: unknown): unknown => readReply(value, format);
  if (Buffer.isBuffer(reply)) return readValue(reply, format, 'The reply');
  if (Array.isArray(reply)) return reply.map(inner);
  if (types.isMap(reply))
    return Object.fromEntries([...reply].map(([name, value]) => [String(name), inner(value)]));
  if (typeof reply !== 'string' || !/^-?\d+$/.test(reply)) return reply;
  return Number.isSafeInteger(Number(reply)) ? Number(reply) : BigInt(reply);
}

const gatewayOptions = z.object({
  connection: redisConnectionOption,
  command: Option.dynamic(
    Option.name.refine((command) => !NOT_SHAREABLE.test(command), {
      error: ({ input }) => refusalOf(String(input)),
    }),
  ).optional(),
  arguments: Option.callback().optional(),
  format: formatOption,
});

export const commandGateway = handlerType({
  name: 'redis:outbound-gateway',
  schema: gatewayOptions,
  oneWay: false,
  async create(options, context) {
    const lease = await context.connect(options.connection);
    return {
      async handle({ payload, headers }) {
        const { command: given = headers.redis_command } = options;
        const command = nameOf(
          'command, from command() or the header redis_command,',
          typeof options.command === 'function' ? await options.command(payload, headers) : given,
        );
        const values = options.arguments ? await options.arguments(payload, headers) : payload;
        const args = [values].flat().map((value) => writeValue(value, 'text'));
        if (NOT_SHAREABLE.test(command) || mayBlock(command, args))
          throw new ContentError(`${refusalOf(command)}.`);
        const reply = await (await lease.get()).send([command, ...args], EXACT_REPLIES);
        // What described the request does not describe the reply.
        return annotate(readReply(reply, options.format), { contentType: undefined });
      },
    };
  },
});

/** Runs a command for each message, and goes on with its result. */
export class RedisOutboundGatewaySpec<T, Reply> extends HandlerSpec<
  T,
  Reply,
  unknown,
  z.input<typeof gatewayOptions>
> {
  /** Such as `INCRBY`, in place of the header `redis_command`. */
  command(command: Dynamic<T, string>): this {
    return this.with({ command: command as string });
  }

  /** By default the payload is the one argument, or an array of them. */
  arguments(argumentsOf: MessageFunction<T, readonly unknown[]>): this {
    return this.with({ arguments: argumentsOf as MessageFunction<unknown, unknown> });
  }

  /** Reads the strings of the result as JSON. */
  json(): this {
    return this.with({ format: 'json' });
  }

  /** Leaves the strings of the result as `Buffer`s. */
  rawPayload(): this {
    return this.with({ format: 'bytes' });
  }
}
