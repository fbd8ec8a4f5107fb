import { HeaderMapper, type HeadersInit } from '@millrace/core';
import type { FrameHeaders } from './frame.js';

/** These tell a broker what to do with a frame, or belong to one delivery. */
export const FRAME_HEADERS: readonly string[] = [
  ...['destination', 'receipt', 'transaction', 'content-length', 'content-type', 'persistent'],
  ...['message-id', 'subscription', 'ack', 'redelivered'],
  ...['amq-msg-type', 'transformation', 'transformation-error'],
];

const SCALARS = new Set(['string', 'number', 'bigint', 'boolean']);

/** Carries the headers that some patterns select, but never one that means something to a broker. */
export class UserHeaders {
  readonly #mapper: HeaderMapper | undefined;

  constructor(
    patterns: readonly string[],
    private readonly allows: (name: string) => boolean = () => true,
  ) {
    if (patterns.length > 0) this.#mapper = new HeaderMapper(patterns);
  }

  fromFrame(headers: FrameHeaders): Record<string, unknown> {
    return Object.fromEntries(this.#crossing(this.#mapper?.inbound(headers)));
  }

  /** STOMP has only text, so a value that is no string, number or boolean is left out. */
  toFrame(headers: HeadersInit): FrameHeaders {
    const mapped: FrameHeaders = {};
    for (const [name, value] of this.#crossing(this.#mapper?.outbound(headers)))
      if (SCALARS.has(typeof value)) mapped[name] = String(value);
    return mapped;
  }

  #crossing(headers: HeadersInit = {}): [string, unknown][] {
    return Object.entries(headers).filter(
      ([name]) => name !== 'contentType' && !FRAME_HEADERS.includes(name) && this.allows(name),
    );
  }
}
