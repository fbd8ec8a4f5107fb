import { join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import {
  annotate,
  type ComponentContext,
  ContentError,
  describeValue,
  evaluate,
  handlerType,
  type Message,
  type MessageHandler,
  type StepType,
  type WorkScope,
} from '@millrace/core';
import { contentOf, defaultFileName } from '../content.js';
import { statIfPresent } from '../disk/entries.js';
import { safeFileName } from '../disk/names.js';
import { removeIfUnchanged } from '../disk/placing.js';
import { FileRef } from '../file-ref.js';
import { Appender } from './appender.js';
import { Lanes } from './lanes.js';
import { appends, type OutboundOptions, outboundOptions } from './options.js';
import { wholeFiles } from './whole-files.js';
import type { Write, Writer } from './write.js';

/** Only a `FileRef` counts: a header that a peer has set can be no more than a text. */
function sourceOf({ payload, headers }: Message): FileRef | undefined {
  return [payload, headers.file_originalFile].find((each) => each instanceof FileRef);
}

function requireText(what: string, value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw new ContentError(`The ${what} must be a text, and is ${describeValue(value)}.`, {
    code: 'INVALID_FILE_NAME',
  });
}

class FileHandler implements MessageHandler {
  readonly #writer: Writer;
  readonly #lanes = new Lanes<Write>((turns) => this.#writer.write(turns));
  #admitted: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly options: OutboundOptions,
    context: ComponentContext,
  ) {
    this.#writer = appends(options.mode) ? new Appender(options, context) : wholeFiles(options);
  }

  async handle(message: Message, { signal }: WorkScope): Promise<unknown> {
    const { payload } = message;
    // An error before its turn would end the process. Reading the stream brings it up again.
    if (payload instanceof Readable) payload.on('error', () => undefined);
    const source = this.options.deleteSourceFiles ? sourceOf(message) : undefined;
    const planned = Promise.all([
      this.#plan(message, signal),
      source && statIfPresent(source.path),
    ]);
    // Names may take their time to come, but messages join their lanes in the order they were sent.
    const joined = Promise.allSettled([planned, this.#admitted]).then(async () => {
      const [write, before] = await planned;
      const path = join(write.directory, write.name);
      if (appends(this.options.mode) && payload instanceof FileRef && payload.path === path)
        throw new ContentError(`The file '${path}' cannot be appended to itself.`);
      return { path, before, written: this.#lanes.join(path, write) };
    });
    this.#admitted = joined.catch(() => undefined);

    const { path, before, written } = await joined;
    const isWritten = await written;
    // A stream that was skipped would stay open.
    if (payload instanceof Readable) payload.destroy();
    if (isWritten && source && before && source.path !== path)
      await removeIfUnchanged(source.path, before);
    const target = new FileRef(path);
    return payload instanceof FileRef ? annotate(target, { file_originalFile: payload }) : target;
  }

  async stop(): Promise<void> {
    await this.#lanes.idle();
    await this.#writer.close?.();
  }

  async #plan(message: Message, signal: AbortSignal): Promise<Write> {
    const { options } = this;
    const { charset, appendNewLine, mode } = options;
    const [directory, name, header] = await Promise.all([
      evaluate(options.directory, message),
      evaluate(options.name, message),
      evaluate(options.newFileHeader, message),
    ]);
    const before = appends(mode) ? undefined : header;
    const after = appendNewLine ? '\n' : '';
    return {
      message,
      directory: resolve(requireText('directory', directory)),
      name: safeFileName(name ? requireText('file name', name) : defaultFileName(message)),
      header,
      content: contentOf(message.payload, { charset, before, after, signal }),
      signal,
    };
  }
}

const writing = (name: string, oneWay: boolean): StepType<OutboundOptions> =>
  handlerType({
    name,
    oneWay,
    schema: outboundOptions,
    create: (options, context) => new FileHandler(options, context),
  });

export const outboundAdapter = writing('file:outbound-adapter', true);
export const outboundGateway = writing('file:outbound-gateway', false);
