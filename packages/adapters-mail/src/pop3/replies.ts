import { tooLarge } from '../inbound/mailbox.js';

/** The first line of a reply. `+` asks for more of a login. */
export interface Status {
  readonly indicator: '+OK' | '-ERR' | '+';
  readonly text: string;
}

/** The standard allows 512 bytes. A login's challenge can be longer. */
const MAX_STATUS_BYTES = 8192;
const CRLF = Buffer.from('\r\n');
const END = Buffer.from('\r\n.\r\n');

/**
 * Reads a POP3 server's replies from chunks that may be cut anywhere. After it has thrown, its
 * place in the stream is lost, and the connection must be closed.
 */
export class ReplyReader {
  #rest: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer, unknown>) {}

  async status(): Promise<Status> {
    const bytes = await this.#through(CRLF, MAX_STATUS_BYTES);
    if (!bytes) throw new Error(`its answer is longer than ${MAX_STATUS_BYTES} bytes.`);
    const line = bytes.subarray(0, -CRLF.length).toString();
    const [, indicator, text = ''] = /^(\+OK|-ERR|\+(?= |$)) ?(.*)$/.exec(line) ?? [];
    if (!indicator) throw new Error(`its answer is not POP3: ${JSON.stringify(line.slice(0, 80))}`);
    return { indicator: indicator as Status['indicator'], text };
  }

  /** The lines that follow a status, byte for byte as they were before the server doubled their dots. */
  async body(maxSize: number): Promise<Buffer> {
    // With the status line's end in front, the first line begins like any other.
    this.#rest = Buffer.concat([CRLF, this.#rest]);
    const stuffed = await this.#through(END, 2 * maxSize + END.length);
    const lines = stuffed?.subarray(0, -'.\r\n'.length).toString('latin1');
    const body = lines?.replaceAll('\r\n.', '\r\n').slice(CRLF.length);
    if (body === undefined || body.length > maxSize) throw tooLarge(maxSize);
    return Buffer.from(body, 'latin1');
  }

  /** Takes all up to the end of `delimiter`, or gives up as soon as that is more than `limit`. */
  async #through(delimiter: Buffer, limit: number): Promise<Buffer | undefined> {
    const searched: Buffer[] = [];
    let size = 0;
    let at: number;
    while ((at = this.#rest.indexOf(delimiter)) < 0) {
      if (size + this.#rest.length > limit) return undefined;
      // The last few bytes may begin the delimiter.
      const clear = Math.max(0, this.#rest.length - delimiter.length + 1);
      searched.push(this.#rest.subarray(0, clear));
      size += clear;
      const next = await this.chunks.next();
      if (next.done) throw new Error('it closed the connection before its answer was complete.');
      this.#rest = Buffer.concat([this.#rest.subarray(clear), next.value]);
    }
    const end = at + delimiter.length;
    searched.push(this.#rest.subarray(0, end));
    this.#rest = this.#rest.subarray(end);
    return size + end > limit ? undefined : Buffer.concat(searched);
  }
}
