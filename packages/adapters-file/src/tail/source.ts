import {
  type DeliveryOutcome,
  describeError,
  MAX_LINE_LENGTH,
  type MetadataStore,
  Option,
  sleep,
  type Source,
  type SourceContext,
  sourceType,
  storeOption,
} from '@millrace/core';
import { z } from 'zod';
import { charsetOption } from '../content.js';
import { statIfPresent } from '../disk/entries.js';
import { FileRef, headersOf } from '../file-ref.js';
import { progressStore } from '../selection/progress.js';
import { type Line, OpenLog } from './open-log.js';

export const tailOptions = z.object({
  file: Option.name.transform((path) => new FileRef(path)),
  end: z.boolean().default(true),
  delay: Option.period.default(1000),
  fileDelay: Option.period.default(5000),
  idleEventInterval: Option.period.optional(),
  charset: charsetOption.optional(),
  maxLineLength: Option.count.default(MAX_LINE_LENGTH),
  store: storeOption.optional(),
});

type Options = z.output<typeof tailOptions>;

/** The position of the start of any file. */
const START = '0';

/** Follows a name from file to file, and records how far the lines are done. */
class Tail implements Source {
  readonly #key: string;
  #log: OpenLog | undefined;
  #following: Promise<void> | undefined;
  /** Resolves to whether all lines so far are done, once their position is recorded. */
  #recorded = Promise.resolve(true);
  #isMissing = false;
  #lastError = '';
  #quietSince = 0;

  constructor(
    private readonly options: Options,
    private readonly context: SourceContext,
    private readonly metadata: MetadataStore,
  ) {
    this.#key = `tail:${context.id}:${options.file.path}`;
  }

  /** The end is found now, so that nothing that is written after the start is skipped. */
  async start(): Promise<void> {
    const log = this.options.end ? await OpenLog.open(this.options) : undefined;
    try {
      await this.metadata.putIfAbsent(this.#key, log ? await log.end() : START);
    } finally {
      await log?.close();
    }
    this.#following = this.#follow();
  }

  async stop(): Promise<void> {
    await this.#following;
    await this.#log?.close();
    await this.#recorded;
  }

  async #follow(): Promise<void> {
    const { intake, clock, logger, id } = this.context;
    const { file, delay, fileDelay } = this.options;
    this.#quietSince = clock.now();
    while (await intake.ready()) {
      try {
        await this.#catchUp();
        this.#lastError = '';
      } catch (error) {
        const text = `[${id}] '${file.path}' cannot be read: ${describeError(error)}`;
        if (text !== this.#lastError) logger.error({}, (this.#lastError = text));
      }
      this.#noteIdleness();
      if (!(await sleep(clock, this.#log ? delay : fileDelay, intake.signal))) return;
    }
  }

  async #catchUp(): Promise<void> {
    const { file } = this.options;
    const named = await statIfPresent(file.path);
    if (this.#isMissing !== !named)
      this.context.publish(named ? 'file:appeared' : 'file:missing', { file });
    this.#isMissing = !named;

    const position = this.#log ? START : ((await this.metadata.get(this.#key)) ?? START);
    const old = (this.#log ??= await OpenLog.find(this.options, position));
    if (old) await this.#readToEnd(old);
    // A writer stays with a rotated file until it is told, which shows when the new one grows.
    if (!named || (old && (named.ino === old.inode || named.size === 0))) return;
    if (old) {
      if (!(await this.#send(old.rest()))) return;
      this.context.publish('file:rotated', { file });
    }
    const log = await OpenLog.open(this.options);
    if (!log) return;
    this.#log = log;
    await old?.close();
    await this.#readToEnd(log);
  }

  async #readToEnd(log: OpenLog): Promise<void> {
    for (let lines; (lines = await log.read());) if (!(await this.#send(lines))) return;
  }

  /** Resolves to `false` if the source is to stop. */
  async #send(lines: Line[]): Promise<boolean> {
    const { intake, clock } = this.context;
    const headers = { ...headersOf(this.options.file) };
    const outcomes: Promise<DeliveryOutcome>[] = [];
    for (const { bytes, decode } of lines) {
      if (!intake.hasRoom && !(await intake.ready())) break;
      // A line that is given back is read again at the next start, as the position stays before it.
      outcomes.push(intake.deliver({ payload: bytes, headers, decode, release: () => undefined }));
    }
    if (lines.length > 0) {
      this.#quietSince = clock.now();
      this.#recorded = this.#record(lines, outcomes, this.#recorded);
    }
    return !intake.signal.aborted;
  }

  async #record(
    lines: Line[],
    outcomes: Promise<DeliveryOutcome>[],
    earlier: Promise<boolean>,
  ): Promise<boolean> {
    const { id, logger } = this.context;
    const ended = await Promise.all(outcomes);
    if (!(await earlier)) return false;
    const done = ended.includes('released') ? ended.indexOf('released') : ended.length;
    const position = lines[done - 1]?.position();
    try {
      if (position) await this.metadata.put(this.#key, position);
    } catch (error) {
      logger.warn({}, `[${id}] Its position could not be recorded: ${describeError(error)}`);
    }
    return done === lines.length;
  }

  #noteIdleness(): void {
    const { file, idleEventInterval = Infinity } = this.options;
    const now = this.context.clock.now();
    if (now - this.#quietSince < idleEventInterval) return;
    this.#quietSince = now;
    this.context.publish('file:idle', { file });
  }
}

export const tailAdapter = sourceType({
  name: 'file:tail-adapter',
  concurrency: 1,
  schema: tailOptions,
  async create(options, context) {
    const tail = new Tail(options, context, await progressStore(context, options.store));
    await tail.start();
    return tail;
  },
});
