import { type Duration, SourceSpec, type Store } from '@millrace/core';
import type { z } from 'zod';
import type { MailSearch } from '../imap/search.js';
import type { idleOptions } from '../imap/sources.js';
import type { ReceivedMail } from '../mime/received-mail.js';
import type { pop3Options } from '../pop3/source.js';
import type { MailHeaders } from './headers.js';

type Options = z.input<typeof idleOptions> & z.input<typeof pop3Options>;

/** What all mail sources have in common. */
export class MailSourceSpec<T> extends SourceSpec<T, MailHeaders, Options> {
  /** Which mails enter the flow. The others stay on the server as they are. */
  selector(selector: (mail: ReceivedMail) => boolean | Promise<boolean>): this {
    return this.with({ selector });
  }

  /** Deletes each mail once its work is done. */
  shouldDeleteMessages(shouldDelete = true): this {
    return this.with({ shouldDelete });
  }

  /** The charset of text that declares none, or does not fit the one that it declares. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** A mail of more bytes fails without being fetched. 64 MiB by default. */
  maxSize(maxSize: number): this {
    return this.with({ maxSize });
  }
}

/** Takes mail from an IMAP folder. */
export class ImapAdapterSpec<T = ReceivedMail> extends MailSourceSpec<T> {
  /** In place of the folder in the connection's URL, which is `INBOX` by default. */
  folder(folder: string): this {
    return this.with({ folder });
  }

  /** What the server looks for, in place of `{ seen: false, answered: false }`. */
  searchTerm(search: MailSearch | (() => MailSearch)): this {
    return this.with({ search });
  }

  /** Whether a mail is marked as read once its work is done. It is by default. */
  shouldMarkMessagesAsRead(markAsRead = true): this {
    return this.with({ markAsRead });
  }

  /** The keyword that marks a mail as done. `millrace-done` by default. */
  userFlag(userFlag: string): this {
    return this.with({ userFlag });
  }

  /** Moves each mail to this folder once its work is done. The folder is made if it is missing. */
  moveTo(moveTo: string): this {
    return this.with({ moveTo });
  }

  /** Moves a mail to this folder, unread, when its last attempt has failed. */
  moveFailedTo(moveFailedTo: string): this {
    return this.with({ moveFailedTo });
  }

  /** Makes the payload the mail's content: a string if it is text, and otherwise bytes. */
  contentAsPayload(): ImapAdapterSpec<string | Buffer> {
    return this.with({ asContent: true }) as never;
  }
}

/** Takes mail from an IMAP folder as soon as the server announces it. */
export class ImapIdleAdapterSpec<T = ReceivedMail> extends ImapAdapterSpec<T> {
  /** How long it waits for an announcement before it searches all the same. 2 m by default. */
  cancelIdleInterval(idleInterval: Duration): this {
    return this.with({ idleInterval });
  }

  override contentAsPayload(): ImapIdleAdapterSpec<string | Buffer> {
    return super.contentAsPayload() as never;
  }
}

/** Takes mail from a POP3 mailbox. */
export class Pop3AdapterSpec<T = ReceivedMail> extends MailSourceSpec<T> {
  /** Where it remembers which mails are done. The context's store by default, or else memory. */
  metadataStore(store: Store): this {
    return this.with({ store });
  }

  /** Makes the payload the mail's content: a string if it is text, and otherwise bytes. */
  contentAsPayload(): Pop3AdapterSpec<string | Buffer> {
    return this.with({ asContent: true }) as never;
  }
}
