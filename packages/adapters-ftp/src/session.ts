import { PassThrough, Readable } from 'node:stream';
import { ConnectionError, describeError } from '@millrace/core';
import {
  type RemoteEntry,
  RemoteFileError,
  type RemoteStats,
  type Session,
} from '@millrace/remote-files';
import { type Client, FTPError } from 'basic-ftp';
import { dataHandshake } from './client.js';
import { parseListing, parseNames, toEntry, wholeSeconds } from './listing.js';

/** Replies that end the connection or a transfer, after which further replies may be out of step. */
const BROKEN = [421, 425, 426];
const NOT_IMPLEMENTED = [500, 502];
const UNAVAILABLE = [450, 550];

/** FTP has one code for a file that is missing and one that is forbidden. */
const MISSING = /no such|not found|cannot find|not exist/i;

const replied = (error: unknown, codes: number[]): boolean =>
  error instanceof FTPError && codes.includes(error.code);

/** Gives `undefined` in place of one of these replies. */
const unless =
  (...codes: number[]) =>
  (error: unknown): undefined => {
    if (!replied(error, codes)) throw error;
  };

/** One FTP login. Between operations, it is in the directory where it began. */
export class FtpSession implements Session {
  constructor(
    private readonly client: Client,
    private readonly server: string,
    private readonly home: string,
  ) {
    client.parseList = parseListing;
  }

  get isOpen(): boolean {
    return !this.client.closed;
  }

  list(directory: string): Promise<RemoteEntry[]> {
    return this.#try(`list '${directory}'`, () => this.#inside(directory, () => this.#entries()));
  }

  names(directory: string): Promise<string[]> {
    const { client } = this;
    const { availableListCommands } = client;
    return this.#try(`list '${directory}'`, () =>
      this.#inside(directory, async () => {
        Object.assign(client, { availableListCommands: ['NLST'], parseList: parseNames });
        try {
          // Some servers take an empty directory for an error.
          const files = await client.list().catch(unless(...UNAVAILABLE));
          return files?.map(({ name }) => name) ?? [];
        } finally {
          Object.assign(client, { availableListCommands, parseList: parseListing });
        }
      }),
    );
  }

  stat(path: string): Promise<RemoteStats | undefined> {
    return this.#try(`look at '${path}'`, async () => {
      let size;
      try {
        size = await this.client.size(path).catch(unless(...UNAVAILABLE));
      } catch (error) {
        if (!replied(error, NOT_IMPLEMENTED)) throw error;
        return this.#statByListing(path);
      }
      if (size !== undefined)
        return { size, lastModified: await this.#timeOf(path), isDirectory: false };
      const directory = { size: 0, lastModified: undefined, isDirectory: true };
      return this.#inside(path, () => Promise.resolve(directory)).catch(unless(...UNAVAILABLE));
    });
  }

  async *read(path: string): AsyncGenerator<Uint8Array> {
    const content = new PassThrough().on('error', () => undefined);
    let isOver = false;
    const confirmed = this.#try(`read '${path}'`, () =>
      this.client.downloadTo(content, path),
    ).finally(() => (isOver = true));
    confirmed.catch(() => content.destroy());
    try {
      try {
        yield* content as AsyncIterable<Uint8Array>;
      } catch (error) {
        await confirmed;
        throw error;
      }
      // The end of the data says nothing: only the server's reply shows that it was all.
      await confirmed;
    } finally {
      // Servers differ too much in how they abort a transfer for the session to be trusted after it.
      if (!isOver) this.close();
    }
  }

  async write(path: string, content: AsyncIterable<Uint8Array>, append: boolean): Promise<void> {
    const { client } = this;
    const what = `write '${path}'`;
    const sizeNow = (): Promise<number | undefined> =>
      this.#try(what, () => client.size(path).catch(unless(...UNAVAILABLE, ...NOT_IMPLEMENTED)));
    let expected = (append ? await sizeNow() : 0) ?? 0;
    let broken: { error: unknown } | undefined;
    // The transfer ends in good order, so that the session can still clear the file away.
    const source = Readable.from(
      (async function* () {
        await dataHandshake(client);
        try {
          for await (const chunk of content) {
            expected += chunk.length;
            yield chunk;
          }
        } catch (error) {
          broken = { error };
        }
      })(),
      { objectMode: false },
    );
    const command = append ? 'appendFrom' : 'uploadFrom';
    await this.#try(what, () => client[command](source, path));
    if (broken) throw broken.error;
    // A server cannot tell a data connection that was cut from one that has ended, and confirms both.
    if (source.readableEnded && ((await sizeNow()) ?? expected) >= expected) return;
    this.close();
    throw new ConnectionError(`Cannot ${what} on ${this.server}: only a part of it arrived.`);
  }

  async rename(from: string, to: string): Promise<void> {
    await this.#try(`rename '${from}' to '${to}'`, () => this.client.rename(from, to));
  }

  async remove(path: string): Promise<void> {
    await this.#try(`delete '${path}'`, () => this.client.remove(path));
  }

  makeDirectory(path: string): Promise<void> {
    return this.#send(`make the directory '${path}'`, 'MKD', path);
  }

  removeDirectory(path: string): Promise<void> {
    return this.#send(`delete the directory '${path}'`, 'RMD', path);
  }

  chmod(path: string, mode: number): Promise<void> {
    const command = `SITE CHMOD ${mode.toString(8).padStart(3, '0')}`;
    return this.#send(`set the permissions of '${path}'`, command, path);
  }

  close(): void {
    this.client.close();
  }

  async #send(what: string, command: string, path: string): Promise<void> {
    const { client } = this;
    await this.#try(what, async () =>
      client.send(`${command} ${await client.protectWhitespace(path)}`),
    );
  }

  /** A path given to a listing command may be read as a pattern or as options, or be missing unnoticed. */
  async #inside<T>(directory: string, work: () => Promise<T>): Promise<T> {
    if (directory !== '.') await this.client.cd(directory);
    const result = await work().catch(async (error: unknown) => {
      await this.#goHome().catch(() => undefined);
      throw error;
    });
    // This also shows that a listing ended because it was complete, and not because the line did.
    await this.#goHome();
    return result;
  }

  async #goHome(): Promise<void> {
    await this.client.cd(this.home).catch((cause: unknown) => {
      this.close();
      throw new Error(describeError(cause), { cause });
    });
  }

  async #entries(): Promise<RemoteEntry[]> {
    const entries = [];
    for (const entry of (await this.client.list()).map(toEntry)) {
      // The times of `LIST` have no seconds and no zone.
      const isKnown =
        entry.lastModified !== undefined || entry.isDirectory || /\p{Cc}/u.test(entry.name);
      entries.push(isKnown ? entry : { ...entry, lastModified: await this.#timeOf(entry.name) });
    }
    return entries;
  }

  async #timeOf(path: string): Promise<number | undefined> {
    return wholeSeconds(
      await this.client.lastMod(path).catch(unless(...UNAVAILABLE, ...NOT_IMPLEMENTED)),
    );
  }

  async #statByListing(path: string): Promise<RemoteStats | undefined> {
    const at = path.lastIndexOf('/');
    const [directory, name] = [at < 0 ? '.' : path.slice(0, at) || '/', path.slice(at + 1)];
    const entries = await this.#inside(directory, () => this.#entries()).catch(
      unless(...UNAVAILABLE),
    );
    return entries?.find((entry) => entry.name === name);
  }

  async #try<T>(what: string, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (cause) {
      const reason = `Cannot ${what} on ${this.server}: ${describeError(cause)}`;
      if (cause instanceof FTPError && !replied(cause, BROKEN))
        throw new RemoteFileError(reason, {
          cause,
          ...(MISSING.test(cause.message) && { code: 'NO_SUCH_FILE' }),
        });
      this.close();
      throw new ConnectionError(reason, { cause });
    }
  }
}
