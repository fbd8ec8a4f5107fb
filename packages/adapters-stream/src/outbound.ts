import { types } from 'node:util';
import {
  encodeText,
  HandlerSpec,
  handlerType,
  isCharset,
  isError,
  Option,
  redact,
  stringifyJson,
} from '@millrace/core';
import { z } from 'zod';

const isUnmarked = (charset: string): boolean =>
  isCharset(charset) && encodeText('aa', charset).length === 2 * encodeText('a', charset).length;

const schema = z.object({
  stream: Option.object<NodeJS.WritableStream>('a writable stream of Node', 'write', 'on', 'off'),
  charset: Option.name
    .refine(isUnmarked, 'expected a known charset that has no byte order mark, such as utf-16le')
    .optional(),
  appendNewLine: z.boolean().default(false),
});

function textOf(payload: unknown): string {
  if (typeof payload === 'string') return payload;
  return isError(payload) ? redact(payload.stack ?? payload.message) : stringifyJson(payload);
}

export const outboundAdapter = handlerType({
  name: 'stream:outbound-adapter',
  oneWay: true,
  schema,
  create({ stream, charset, appendNewLine }) {
    const ending = encodeText(appendNewLine ? '\n' : '', charset);
    const write = (bytes: Uint8Array) =>
      new Promise<void>((resolve, reject) =>
        stream.write(bytes, (error) => (error ? reject(error) : resolve())),
      );
    // A failure reaches the message whose write it was. Unheard, it would also end the process.
    const hear = (): void => undefined;
    stream.on('error', hear);
    return {
      handle({ payload }) {
        const body = types.isUint8Array(payload) ? payload : encodeText(textOf(payload), charset);
        return write(Buffer.concat([body, ending]));
      },
      stop: () => stream.off('error', hear),
    };
  },
});

/** Writes each payload to a stream. */
export class StreamOutboundSpec extends HandlerSpec<
  unknown,
  never,
  unknown,
  z.input<typeof schema>
> {
  /** The encoding of text. UTF-8 by default. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** Ends each message with a line feed. */
  appendNewLine(appendNewLine = true): this {
    return this.with({ appendNewLine });
  }
}
