import { ContentError, decodeTextStream, LimitExceededError, stringifyJson } from '@millrace/core';
import { createParser } from 'eventsource-parser';

export const EVENT_STREAM = 'text/event-stream';

/** What a server-sent event can have besides its data. */
export interface EventFields {
  /** The kind of event. Browsers take none for `message`. */
  readonly event?: string | undefined;
  /** A client that reconnects sends the last id that it saw as `last-event-id`. */
  readonly id?: string | undefined;
  /** How many milliseconds a client should wait before it reconnects. */
  readonly retry?: number | undefined;
}

/** One server-sent event. */
export class ServerSentEvent<T = unknown> implements EventFields {
  readonly event: string | undefined;
  readonly id: string | undefined;
  readonly retry: number | undefined;

  constructor(
    readonly data: T,
    { event, id, retry }: EventFields = {},
  ) {
    this.event = event;
    this.id = id;
    this.retry = retry;
  }
}

function field(name: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  if (/[\r\n\0]/.test(String(value)))
    throw new ContentError(`The ${name} field of an event must be one line of text.`);
  return `${name}: ${value}\n`;
}

/** Writes a value as one event: a string as it is, and anything else as JSON. */
export function formatEvent(value: unknown): string {
  const { data, event, id, retry } =
    value instanceof ServerSentEvent ? (value as ServerSentEvent) : new ServerSentEvent(value);
  const text = typeof data === 'string' ? data : stringifyJson(data);
  const fields = field('event', event) + field('id', id) + field('retry', retry);
  return `${fields}data: ${text.replace(/\r\n?|\n/g, '\ndata: ')}\n\n`;
}

/** Reads events as they arrive. */
export async function* parseEvents(
  chunks: AsyncIterable<Buffer>,
  maxLength: number,
): AsyncGenerator<ServerSentEvent<string>> {
  const events: ServerSentEvent<string>[] = [];
  const parser = createParser({
    maxBufferSize: maxLength,
    onEvent: (event) => events.push(new ServerSentEvent(event.data, event)),
    onError({ type }) {
      if (type === 'max-buffer-size-exceeded')
        throw new LimitExceededError(`An event is larger than the limit of ${maxLength} bytes.`);
    },
  });
  for await (const text of decodeTextStream(chunks, { charset: 'utf-8', what: 'The events' })) {
    parser.feed(text);
    yield* events.splice(0);
  }
}
