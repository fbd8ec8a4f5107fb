import {
  ConnectionError,
  describeError,
  type Lease,
  MessagingError,
  Option,
  parseOptions,
} from '@millrace/core';
import type { MailboxObject, SearchObject } from 'imapflow';
import { z } from 'zod';
import { connectionOf } from '../account.js';
import { type Fetched, type Mailbox, RefusalError, tooLarge } from '../inbound/mailbox.js';
import { readerOptions } from '../inbound/reader.js';
import type { ImapSession } from './connection.js';
import { keywordOption, type MailSearch, searchOption } from './search.js';

export const folderOptions = readerOptions
  .extend({
    connection: connectionOf('imap'),
    folder: Option.name.optional(),
    search: Option.dynamic(searchOption).optional() as z.ZodOptional<z.ZodType<Search, Search>>,
    markAsRead: z.boolean().default(true),
    userFlag: keywordOption.default('millrace-done'),
    moveTo: Option.name.optional(),
    moveFailedTo: Option.name.optional(),
  })
  .refine(
    ({ shouldDelete, moveTo }) => !(shouldDelete && moveTo),
    'a mail is either deleted or moved: use shouldDeleteMessages() or moveTo()',
  );

export type FolderOptions = z.output<typeof folderOptions>;

type Search = MailSearch | (() => MailSearch);

const NEW_MAIL: MailSearch = { seen: false, answered: false };
const BY_UID = { uid: true };
const FACTS = { flags: true, size: true, internalDate: true };

/** An IMAP folder. A mail's id is `validity:uid`, as a folder that is made anew counts anew. */
export class ImapFolder implements Mailbox {
  constructor(
    readonly name: string,
    private readonly lease: Lease<ImapSession>,
    private readonly options: FolderOptions,
  ) {}

  list(): Promise<string[]> {
    const { search = NEW_MAIL } = this.options;
    const wanted =
      typeof search === 'function' ? parseOptions(searchOption, search(), 'searchTerm') : search;
    return this.#use('search', async (session, folder) => {
      const mark = this.#markIn(folder);
      const query: SearchObject = { ...wanted, deleted: false, ...(mark && { unKeyword: mark }) };
      // Some servers search only what they have told the session of.
      await session.noop();
      const uids = await session.search(query, BY_UID);
      return uids && uids.map((uid) => `${folder.uidValidity}:${uid}`);
    });
  }

  async fetch(id: string): Promise<Fetched | undefined> {
    const { maxSize } = this.options;
    let fetched: Fetched | undefined;
    await this.#useMail(id, 'fetch', async (session, uid, mark = '') => {
      const about = await session.fetchOne(uid, FACTS, BY_UID);
      if (!about || about.flags?.has('\\Deleted') || about.flags?.has(mark)) return true;
      if ((about.size ?? 0) > maxSize) throw tooLarge(maxSize);
      const whole = await session.fetchOne(uid, { source: true }, BY_UID);
      const receivedDate = about.internalDate ? new Date(about.internalDate) : undefined;
      if (whole && whole.source) fetched = { raw: whole.source, receivedDate };
      return true;
    });
    return fetched;
  }

  async finish(id: string): Promise<void> {
    const { shouldDelete, markAsRead, moveTo } = this.options;
    if (shouldDelete)
      return this.#useMail(id, 'delete', (session, uid) => session.messageDelete(uid, BY_UID));
    await this.#useMail(id, 'mark', async (session, uid, mark) => {
      const flags = [mark ?? [], markAsRead ? '\\Seen' : []].flat();
      return flags.length === 0 || session.messageFlagsAdd(uid, flags, BY_UID);
    });
    if (moveTo) await this.#move(id, moveTo);
  }

  async putAside(id: string): Promise<void> {
    if (this.options.moveFailedTo) await this.#move(id, this.options.moveFailedTo);
  }

  #move(id: string, folder: string): Promise<void> {
    return this.#useMail(id, 'move', (session, uid) => session.messageMove(uid, folder, BY_UID));
  }

  /** People use `\Flagged` too, so it stands in for a keyword only if nothing else tells that a mail is done. */
  #markIn({ permanentFlags }: MailboxObject): string | undefined {
    const { userFlag, shouldDelete, moveTo, markAsRead, search = NEW_MAIL } = this.options;
    if (!permanentFlags || permanentFlags.has('\\*') || permanentFlags.has(userFlag))
      return userFlag;
    const readIsDone = markAsRead && typeof search === 'object' && search.seen === false;
    return shouldDelete || moveTo || readIsDone ? undefined : '\\Flagged';
  }

  /** Does nothing if the folder has been made anew, since the number is then another mail's. */
  async #useMail(
    id: string,
    verb: string,
    work: (session: ImapSession, uid: string, mark: string | undefined) => Promise<unknown>,
  ): Promise<void> {
    const [validity, uid = ''] = id.split(':');
    await this.#use(
      `${verb} mail ${uid}`,
      async (session, folder) =>
        String(folder.uidValidity) !== validity || work(session, uid, this.#markIn(folder)),
    );
  }

  /** imapflow tells of a failure by throwing or by giving nothing, whatever its cause. */
  async #use<T>(
    what: string,
    work: (session: ImapSession, folder: MailboxObject) => Promise<T | false | undefined>,
  ): Promise<T> {
    const session = await this.lease.get();
    let cause: unknown;
    try {
      const result = session.mailbox && (await work(session, session.mailbox));
      if (result && session.usable) return result;
    } catch (error) {
      if (error instanceof MessagingError) throw error;
      cause = error;
    }
    if (!session.usable)
      throw new ConnectionError(`Lost ${this.name} before it could ${what}.`, { cause });
    const reason = session.refusal ?? describeError(cause ?? 'it gave no reason');
    throw new RefusalError(`${this.name} refused to ${what}: ${reason}`, { cause });
  }
}
