import { readBytes } from '@millrace/core';
import type { HttpHeaders } from '../entity.js';
import { type Answer, type AnswerStream, cutShort, type Incoming, limited } from './exchange.js';

function toWebStream(stream: AnswerStream): ReadableStream<Uint8Array> {
  const chunks = stream.chunks[Symbol.asyncIterator]();
  let cancelled = false;
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next();
      if (cancelled) return;
      if (next.done) controller.close();
      else controller.enqueue(Buffer.from(next.value));
    },
    cancel() {
      cancelled = true;
      stream.cancel();
    },
  });
}

/** One request and its response as the Fetch API has them. */
export class FetchExchange implements Incoming {
  readonly method: string;
  readonly url: string;
  readonly target: string;
  readonly headers: HttpHeaders;
  readonly remoteAddress = undefined;
  readonly certificate = undefined;
  readonly parsed = undefined;
  body?: Buffer;

  constructor(readonly native: Request) {
    const { host, pathname, search } = new URL(native.url);
    this.method = native.method;
    this.url = native.url;
    this.target = pathname + search;
    this.headers = { host, ...Object.fromEntries(native.headers) };
  }

  get gone(): boolean {
    return this.native.signal.aborted;
  }

  whenGone(listener: () => void): () => void {
    const { signal } = this.native;
    if (this.gone) listener();
    signal.addEventListener('abort', listener);
    return () => signal.removeEventListener('abort', listener);
  }

  async *chunks(): AsyncGenerator<Buffer> {
    if (this.native.bodyUsed) throw new Error('The body of a request can be read once.');
    const body = this.native.body as ReadableStream<Uint8Array> | null;
    try {
      for await (const chunk of body?.values({ preventCancel: true }) ?? [])
        yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    } catch (cause) {
      throw cutShort(cause);
    }
  }

  bytes(limit: number): Promise<Buffer> {
    return readBytes(limited(this.chunks(), limit), { maxBytes: Infinity });
  }

  toResponse({ status, headers, body, stream }: Answer): Response {
    const lines = Object.entries(headers).flatMap(([name, values]) =>
      [values].flat().map((value): [string, string] => [name, value]),
    );
    const isWanted = this.method !== 'HEAD' && !this.gone;
    if (!isWanted) stream?.cancel();
    const content = isWanted ? (stream ? toWebStream(stream) : body) : undefined;
    return new Response(content, { status, headers: lines });
  }
}
