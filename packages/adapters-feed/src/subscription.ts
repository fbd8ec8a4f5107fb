import { createReadStream } from 'node:fs';
import {
  ConnectionError,
  decodeText,
  describeError,
  MessageTimeoutError,
  MessagingError,
  parseContentType,
  readBytes,
  type SourceContext,
} from '@millrace/core';
import { type Edition, readEdition } from './entries.js';
import type { FeedOptions } from './options.js';

const ACCEPT = 'application/atom+xml, application/rss+xml, application/xml;q=0.9, */*;q=0.1';
const CONDITIONS = { etag: 'if-none-match', 'last-modified': 'if-modified-since' };

/** Reads a feed again and again, and downloads it only when it has changed. */
export class Subscription {
  /** Without the query, which may hold a token. */
  readonly url: string;
  #last: { edition: Edition; headers: Headers } | undefined;

  constructor(
    private readonly options: FeedOptions,
    private readonly context: SourceContext,
  ) {
    this.url = options.url.href.replace(/[?#].*/, '');
  }

  /** Gives `undefined` if the source stops meanwhile. */
  async read(): Promise<Edition | undefined> {
    const { url, timeout } = this.options;
    const { clock, intake } = this.context;
    const attempt = new AbortController();
    const { signal } = attempt;
    const giveUp = (): void => attempt.abort();
    const timer = clock.schedule(timeout, giveUp);
    intake.signal.addEventListener('abort', giveUp);
    try {
      return await (url.protocol === 'file:'
        ? this.#parse(createReadStream(url, { signal }))
        : this.#download(signal));
    } catch (cause) {
      if (intake.signal.aborted) return undefined;
      if (cause instanceof MessagingError) throw cause;
      if (signal.aborted)
        throw new MessageTimeoutError(`${this.url} was not read within ${timeout} ms (timeout).`);
      const reason = describeError((cause as Error).cause ?? cause);
      throw new ConnectionError(`${this.url} could not be read: ${reason}`, { cause });
    } finally {
      timer.cancel();
      intake.signal.removeEventListener('abort', giveUp);
      // This frees the connection of a body that was left unread.
      giveUp();
    }
  }

  async #download(signal: AbortSignal): Promise<Edition> {
    const headers = new Headers(this.options.headers);
    if (!headers.has('accept')) headers.set('accept', ACCEPT);
    for (const [validator, condition] of Object.entries(CONDITIONS)) {
      const value = this.#last?.headers.get(validator);
      if (value) headers.set(condition, value);
    }
    const response = await fetch(this.options.url, { headers, signal });
    if (response.status === 304 && this.#last) return this.#last.edition;
    if (!response.ok) throw new Error(`it answered ${response.status} ${response.statusText}`);
    const { charset } = parseContentType(response.headers.get('content-type') ?? undefined);
    const edition = await this.#parse(response.body ?? [], charset);
    this.#last = { edition, headers: response.headers };
    return edition;
  }

  async #parse(body: Parameters<typeof readBytes>[0], announced?: string): Promise<Edition> {
    const { maxBytes, charset = announced } = this.options;
    const what = this.url;
    const bytes = await readBytes(body, { maxBytes, what });
    return readEdition(decodeText(bytes, { charset, what }), what);
  }
}
