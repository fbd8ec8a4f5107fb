import { type AcceptOnce, nameFilter } from '@millrace/adapters-file';
import { type ComponentContext, describeError, MessagingError } from '@millrace/core';
import { checkedDirectory } from '../paths.js';
import type { RemoteServer } from '../sessions/server.js';
import { type Session, versionOf } from '../sessions/session.js';
import { unlessRefused } from '../transfers/placing.js';
import {
  baseName,
  byName,
  type Descent,
  followed,
  type RemoteFile,
  walk,
} from '../transfers/walk.js';
import { isSamePath, type PollingOptions } from './options.js';

const FIRST_PAUSE = 1000;
const LONGEST_PAUSE = 300_000;

/** What is known about one version of a file. */
interface Note {
  readonly file: RemoteFile;
  /** Never, for one that is done or has failed for good. */
  dueAt: number;
  failures: number;
  isDoubted: boolean;
}

/** Which files on a server want looking at. It knows a file only for as long as it is listed. */
export class Backlog {
  readonly #notes = new Map<string, Note>();
  readonly #working = new Set<string>();
  readonly #matches: (name: string) => boolean;
  #unlistable = new Set<string>();

  constructor(
    private readonly options: PollingOptions,
    private readonly server: RemoteServer,
    private readonly context: ComponentContext,
    private readonly acceptOnce: AcceptOnce,
  ) {
    this.#matches = nameFilter(options);
  }

  /** Names a file among those of all servers and directories. */
  keyOf({ path }: RemoteFile): string {
    return `${this.server.connection.description}/${path}`;
  }

  /** Lists the directory, and gives the files that are due, in their order. */
  async scan(signal: AbortSignal): Promise<RemoteFile[]> {
    const { remoteDirectory: given, comparator } = this.options;
    const directory = checkedDirectory(typeof given === 'string' ? given : await given());
    // The listing may show a file as it was just before its work ended.
    const busy = new Set(this.#working);
    const listed = await this.server.use(signal, (session) => this.#list(session, directory));
    await this.#forgetMissing(directory, listed, busy);

    const due: RemoteFile[] = [];
    for (const file of listed.values())
      if (!busy.has(file.path) && (await this.#isDue(file, listed))) due.push(file);
    due.sort(byName);
    return comparator ? due.sort(comparator) : due;
  }

  begin({ path }: RemoteFile): void {
    this.#working.add(path);
  }

  /** The file is not to be offered again until it changes. */
  settle(file: RemoteFile): void {
    this.#working.delete(file.path);
    this.#noteOn(file).dueAt = Infinity;
  }

  /** The file could not be fetched. It is offered again after a pause, which grows each time. */
  postpone(file: RemoteFile): void {
    const note = this.#noteOn(file);
    this.#working.delete(file.path);
    const pause = Math.min(FIRST_PAUSE * 2 ** note.failures++, LONGEST_PAUSE);
    note.dueAt = this.context.clock.now() + pause;
  }

  /** The file is gone, or is to be offered again at the next listing. */
  drop({ path }: RemoteFile): void {
    this.#working.delete(path);
    this.#notes.delete(path);
  }

  /** Notes that a file is not as it was listed. Returns whether that is the first time. */
  doubt(file: RemoteFile): boolean {
    const note = this.#noteOn(file);
    return !note.isDoubted && (note.isDoubted = true);
  }

  #noteOn(file: RemoteFile): Note {
    const known = this.#notes.get(file.path);
    if (known && versionOf(known.file) === versionOf(file)) return known;
    const note = { file, dueAt: 0, failures: 0, isDoubted: false };
    this.#notes.set(file.path, note);
    return note;
  }

  async #list(session: Session, directory: string): Promise<Map<string, RemoteFile>> {
    const { recursive, ignoreHidden, moveTo } = this.options;
    const { id, logger } = this.context;
    const unlistable = new Set<string>();
    const descent: Descent = {
      enters: (each) =>
        recursive &&
        !(ignoreHidden && baseName(each).startsWith('.')) &&
        !(moveTo && isSamePath(each.path, moveTo)),
      failed: ({ path }, error) => {
        if (!this.#unlistable.has(path)) logger.error({}, `[${id}] ${describeError(error)}`);
        unlistable.add(path);
      },
    };
    const files = new Map<string, RemoteFile>();
    for (const entry of await walk(session, directory, descent)) {
      const isWanted = entry.isLink && this.#matches(entry.name);
      const file = isWanted ? await followed(session, entry).catch(unlessRefused) : entry;
      if (file && !file.isDirectory) files.set(file.path, file);
    }
    this.#unlistable = unlistable;
    return files;
  }

  async #forgetMissing(
    directory: string,
    listed: ReadonlyMap<string, RemoteFile>,
    busy: ReadonlySet<string>,
  ): Promise<void> {
    for (const [path, { file }] of this.#notes) {
      if (file.directory !== directory || listed.has(path) || busy.has(path)) continue;
      if ([...this.#unlistable].some((above) => path.startsWith(`${above}/`))) continue;
      await this.acceptOnce.forget(this.keyOf(file), versionOf(file));
      this.#notes.delete(path);
    }
  }

  async #isDue(file: RemoteFile, listed: ReadonlyMap<string, RemoteFile>): Promise<boolean> {
    const { markerSuffix: marker, minimumAge, filter } = this.options;
    const now = this.context.clock.now();
    const note = this.#notes.get(file.path);
    if (note && note.dueAt > now && versionOf(note.file) === versionOf(file)) return false;
    if (!this.#matches(file.name)) return false;
    if (marker && (file.name.endsWith(marker) || !listed.has(file.path + marker))) return false;
    if (minimumAge > 0) {
      if (file.lastModified === undefined)
        throw new MessagingError(
          `The server tells no time for '${file.path}', so minimumAge cannot work.`,
        );
      if (now - file.lastModified < minimumAge) return false;
    }
    return filter ? filter(file) : true;
  }
}
