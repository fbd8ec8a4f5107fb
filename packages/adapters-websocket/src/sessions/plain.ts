import { types } from 'node:util';
import { encodePayload, encodeText } from '@millrace/core';
import type { Written } from './outbox.js';
import { type Arrival, type Dialect, type Outgoing, Session } from './session.js';

export const typeOfPacket = (isBinary: boolean): string =>
  isBinary ? 'application/octet-stream' : 'text/plain';

/** A session on which each WebSocket message is one message. */
class PlainSession extends Session {
  start(): void {
    this.establish();
  }

  wants(): boolean {
    return true;
  }

  write(outgoing: Outgoing, written?: Written): void {
    this.wire.write(outgoing, written);
  }

  protected next(): Arrival | undefined {
    const packet = this.wire.read();
    if (!packet) return undefined;
    return {
      body: packet.body,
      contentType: typeOfPacket(packet.isBinary),
      headers: this.headers(),
    };
  }
}

/** Bytes travel as a binary message, and a string or the JSON of anything else as text. */
export const toPacket = (payload: unknown): Outgoing => ({
  body: typeof payload === 'string' ? encodeText(payload) : encodePayload(payload).body,
  isBinary: types.isUint8Array(payload),
});

export const plain: Dialect = {
  encode: ({ payload }) => toPacket(payload),
  open: (wire, caller, host) => new PlainSession(wire, caller, host),
};
