import { createHash } from 'node:crypto';
import { type FileHandle, open, readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { decodeText, encodeText, LimitExceededError } from '@millrace/core';
import { unlessMissing } from '../disk/entries.js';
import type { FileRef } from '../file-ref.js';

const CHUNK_BYTES = 64 * 1024;
/** A file that starts with other bytes than before has been emptied and written anew. */
const HEAD_BYTES = 256;
const EMPTY: Buffer = Buffer.alloc(0);

/** How a followed file is read. */
export interface LogOptions {
  readonly file: FileRef;
  readonly charset?: string | undefined;
  readonly maxLineLength: number;
}

/** One line. It is decoded on its way into the flow, so that a bad one fails alone. */
export interface Line {
  readonly bytes: Buffer;
  readonly decode: () => string;
  /** The position after it. */
  readonly position: () => string;
}

/** One of the files that have had the followed name, read line by line as it grows. */
export class OpenLog {
  /** The start of the file, as far as it has been seen. */
  #head = EMPTY;
  /** Where `#open` starts. */
  #offset = 0;
  /** A line that has no end yet. */
  #open = EMPTY;
  #isSkipping = false;

  private constructor(
    private readonly options: LogOptions,
    private readonly handle: FileHandle,
    readonly inode: number,
  ) {}

  static async open(options: LogOptions, path = options.file.path): Promise<OpenLog | undefined> {
    const handle = await open(path, 'r').catch(unlessMissing);
    try {
      return handle && new OpenLog(options, handle, (await handle.stat()).ino);
    } catch (error) {
      await handle?.close();
      throw error;
    }
  }

  /** Opens the file that a position is in, at that position, also if it has been renamed since. */
  static async find(options: LogOptions, position: string): Promise<OpenLog | undefined> {
    const [offset = 0, inode] = position.split(':').map(Number);
    // Inodes are used again, so it takes some content to know a file by.
    const path = offset > 0 ? await pathOf(inode, options.file.path) : undefined;
    const log = path === undefined ? undefined : await OpenLog.open(options, path);
    if (!log) return undefined;
    try {
      log.#head = await log.#bytesAt(0, HEAD_BYTES);
      if (log.#positionAt(offset, log.#head) === position) log.#offset = offset;
    } finally {
      if (log.#offset === 0) await log.close();
    }
    return log.#offset > 0 ? log : undefined;
  }

  /** The position after the last whole line. */
  async end(): Promise<string> {
    this.#head = await this.#bytesAt(0, HEAD_BYTES);
    const newline = this.#newline();
    const { size } = await this.handle.stat();
    for (let from = size - (size % CHUNK_BYTES); from >= 0; from -= CHUNK_BYTES) {
      const last = endsOfLines(await this.#bytesAt(from, CHUNK_BYTES), newline).at(-1);
      if (last !== undefined) return this.#positionAt(from + last, this.#head);
    }
    return this.#positionAt(0, this.#head);
  }

  /** The lines in the next stretch of the file, or `undefined` if nothing is new. */
  async read(): Promise<Line[] | undefined> {
    const from = this.#offset + this.#open.length;
    // The check comes after the read, so that it vouches for what was read.
    const chunk = await this.#bytesAt(from, CHUNK_BYTES);
    if (await this.#wasTruncated(from)) {
      const rest = this.rest();
      [this.#offset, this.#isSkipping, this.#head] = [0, false, EMPTY];
      return rest;
    }
    if (chunk.length === 0) return undefined;

    const newline = this.#newline();
    const searched = this.#open.length - (this.#open.length % newline.length);
    const bytes = Buffer.concat([this.#open, chunk]);
    const lines: Line[] = [];
    let start = 0;
    for (const end of endsOfLines(bytes, newline, searched)) {
      if (!this.#isSkipping) lines.push(this.#line(bytes.subarray(start, end), end));
      [start, this.#isSkipping] = [end, false];
    }
    // No character takes over four bytes, so this much is too long in any charset.
    if (this.#isSkipping || bytes.length - start > 4 * (this.options.maxLineLength + 2)) {
      if (!this.#isSkipping) lines.push(this.#line(bytes.subarray(start), start, true));
      [start, this.#isSkipping] = [bytes.length - (bytes.length % newline.length), true];
    }
    this.#offset += start;
    this.#open = bytes.subarray(start);
    return lines;
  }

  /** The last line of a file that is finished, if it has no end. */
  rest(): Line[] {
    const open = this.#open;
    this.#open = EMPTY;
    return open.length === 0 || this.#isSkipping ? [] : [this.#line(open, open.length)];
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  #line(bytes: Buffer, end: number, isTooLong = false): Line {
    const { file, maxLineLength } = this.options;
    const [head, offset, charset] = [this.#head, this.#offset + end, this.#charset()];
    const what = `A line of ${file.name}`;
    return {
      bytes,
      position: () => this.#positionAt(offset, head),
      decode() {
        const text = isTooLong ? '' : decodeText(bytes, { charset, what }).replace(/\r?\n$/, '');
        if (!isTooLong && text.length <= maxLineLength) return text;
        throw new LimitExceededError(
          `${what} is longer than the limit of ${maxLineLength} characters (maxLineLength).`,
        );
      },
    };
  }

  #charset(): string | undefined {
    const mark = this.#head.toString('hex', 0, 2);
    return mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : this.options.charset;
  }

  #newline(): Buffer {
    const charset = this.#charset();
    return encodeText('\n\n', charset).subarray(encodeText('\n', charset).length);
  }

  #positionAt(offset: number, head: Buffer): string {
    const digest = createHash('sha256').update(head.subarray(0, offset)).digest('base64url');
    return `${offset}:${this.inode}:${digest}`;
  }

  async #wasTruncated(read: number): Promise<boolean> {
    const before = this.#head;
    const [head, { size }] = await Promise.all([this.#bytesAt(0, HEAD_BYTES), this.handle.stat()]);
    if (size < read || !head.subarray(0, before.length).equals(before)) return true;
    this.#head = head;
    return false;
  }

  async #bytesAt(offset: number, length: number): Promise<Buffer> {
    const { buffer, bytesRead } = await this.handle.read(Buffer.alloc(length), 0, length, offset);
    return buffer.subarray(0, bytesRead);
  }
}

/** The path of the file with this inode: the followed one, or one beside it. */
async function pathOf(inode: number | undefined, followed: string): Promise<string | undefined> {
  const hasInode = async (path: string): Promise<boolean> =>
    (await stat(path).catch(() => undefined))?.ino === inode;
  if (await hasInode(followed)) return followed;
  const directory = dirname(followed);
  for (const name of (await readdir(directory).catch(unlessMissing)) ?? [])
    if (await hasInode(join(directory, name))) return join(directory, name);
  return undefined;
}

/** The offsets just past each line end. In UTF-16, those bytes can also straddle two characters. */
function endsOfLines(bytes: Buffer, newline: Buffer, from = 0): number[] {
  const ends: number[] = [];
  for (let at = bytes.indexOf(newline, from); at >= 0; at = bytes.indexOf(newline, at + 1))
    if (at % newline.length === 0) ends.push(at + newline.length);
  return ends;
}
