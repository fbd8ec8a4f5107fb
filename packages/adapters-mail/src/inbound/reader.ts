import {
  ConnectionError,
  ContentError,
  type Delivery,
  isCharset,
  MAX_PAYLOAD_BYTES,
  Option,
  type SourceContext,
} from '@millrace/core';
import { z } from 'zod';
import { parseMail } from '../mime/parse.js';
import type { ReceivedMail } from '../mime/received-mail.js';
import { headersOf } from './headers.js';
import { type Fetched, type Mailbox, RefusalError } from './mailbox.js';

/** Mails are large, and each is in memory until it is settled. */
export const MAX_UNSETTLED = 100;

/** The options of every mail source. */
export const readerOptions = z.object({
  selector: Option.fn<(mail: ReceivedMail) => boolean | Promise<boolean>>().optional(),
  charset: z.string().refine(isCharset, 'expected a known charset').optional(),
  maxSize: z.number().int().positive().default(MAX_PAYLOAD_BYTES),
  asContent: z.boolean().default(false),
  shouldDelete: z.boolean().default(false),
});

type Letter = Pick<Delivery, 'payload' | 'headers' | 'decode'>;

/** Turns the mails of a mailbox into deliveries, each once. */
export class MailReader {
  /** The mails in the flow. A source that replaces this one must know of them too. */
  readonly #taken: Set<string>;
  /** The mails that have had their turn and are still listed. The next start gives them another. */
  #passedOver = new Set<string>();
  /** Newest first. */
  #backlog: string[] = [];

  constructor(
    private readonly mailbox: Mailbox,
    private readonly options: z.output<typeof readerOptions>,
    private readonly context: SourceContext,
  ) {
    this.#taken = context.retained(() => new Set<string>());
  }

  /** The next mail. `undefined` means that the server has just been asked, and has no more. */
  async next(): Promise<Delivery | undefined> {
    const delivery = await this.#fromBacklog();
    if (delivery || this.context.intake.signal.aborted) return delivery;
    const listed = await this.mailbox.list();
    this.#passedOver = new Set(listed.filter((uid) => this.#passedOver.has(uid)));
    this.#backlog = listed.reverse();
    return this.#fromBacklog();
  }

  async #fromBacklog(): Promise<Delivery | undefined> {
    const { signal } = this.context.intake;
    for (let uid; !signal.aborted && (uid = this.#backlog.pop()) !== undefined;) {
      const key = `${this.mailbox.name} ${uid}`;
      if (this.#taken.has(key) || this.#passedOver.has(uid)) continue;
      const release = (): void => void this.#taken.delete(key);
      this.#taken.add(key);
      try {
        const letter = await this.#read(uid);
        if (letter) return this.#deliveryOf(uid, letter, release);
      } catch (error) {
        // The next listing puts this mail back in its place.
        this.#backlog = [];
        release();
        throw error;
      }
      release();
    }
    return undefined;
  }

  /** What is wrong with one mail fails that mail, and keeps no other waiting. */
  async #read(uid: string): Promise<Letter | undefined> {
    const { selector, charset, asContent } = this.options;
    let fetched: Fetched | undefined;
    let headers: Record<string, unknown> = { mail_uid: uid };
    try {
      fetched = await this.mailbox.fetch(uid);
      if (!fetched) return undefined;
      const { mail, content } = await parseMail(fetched.raw, charset);
      headers = { ...headers, ...headersOf(mail), mail_receivedDate: fetched.receivedDate };
      if (selector && !(await selector(mail))) return void this.#passedOver.add(uid);
      if (!asContent) return { payload: mail, headers };
      const { payload, contentType } = content();
      return { payload, headers: { ...headers, contentType } };
    } catch (error) {
      const isOfThisMail =
        fetched ?? (error instanceof ContentError || error instanceof RefusalError);
      if (!isOfThisMail) throw error;
      return {
        payload: fetched?.raw ?? Buffer.alloc(0),
        headers,
        decode: () => Promise.reject(error),
      };
    }
  }

  #deliveryOf(uid: string, letter: Letter, release: () => void): Delivery {
    const { mailbox, context } = this;
    return {
      ...letter,
      release,
      acknowledge: async () => {
        // A server may refuse to mark a mail, or only pretend to. It must not come over and over.
        this.#passedOver.add(uid);
        try {
          await mailbox.finish(uid);
        } catch (error) {
          if (error instanceof ConnectionError) this.#passedOver.delete(uid);
          throw error;
        } finally {
          release();
        }
      },
      park: async (error) => {
        this.#passedOver.add(uid);
        try {
          await mailbox.putAside?.(uid);
        } finally {
          release();
        }
        context.publish('mail:failed', { uid, error });
      },
    };
  }
}
