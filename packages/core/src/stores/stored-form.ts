import { Channel } from '../channels/channel.js';
import { messagePackCodec, type Codec } from '../content/codecs.js';
import { registered } from '../content/portable.js';
import { PrivateChannel } from '../delivery/call.js';
import { describeError } from '../errors/describe.js';
import { StoreError } from '../errors/errors.js';
import { isMessage, type Message } from '../messages/message.js';
import type { Services } from '../runtime/services.js';

const FORMAT_VERSION = 1;

/** What goes into a store: one byte of format version, then MessagePack. */
export class StoredForm {
  readonly #codec: Codec;

  constructor(services: Services) {
    // A waiting caller's channel is stored as a name, by which this process can still reach it.
    const channel = {
      name: 'Channel',
      is: (value: unknown) => value instanceof PrivateChannel || value instanceof Channel,
      save: (value: PrivateChannel | Channel) => services.channels.nameOf(value),
      load: (name: string) => services.channels.find(name) ?? name,
    };
    this.#codec = messagePackCodec([channel], registered);
  }

  encode(value: unknown): Uint8Array {
    return Buffer.concat([Uint8Array.of(FORMAT_VERSION), this.#codec.encode(value)]);
  }

  decode(body: Uint8Array): unknown {
    const [version = 0] = body;
    if (version > FORMAT_VERSION) {
      const reason = `Stored data has format ${version}, and this release reads up to ${FORMAT_VERSION}. Upgrade Millrace.`;
      throw new StoreError(reason, { code: 'NEWER_FORMAT', permanent: true });
    }
    try {
      if (version !== FORMAT_VERSION) throw new Error('it has no format version');
      return this.#codec.decode(body.subarray(1));
    } catch (cause) {
      throw undecodable(describeError(cause), cause);
    }
  }

  decodeMessage(body: Uint8Array): Message {
    const message = this.decode(body);
    if (isMessage(message)) return message;
    throw undecodable('it is not a message');
  }
}

function undecodable(why: string, cause?: unknown): StoreError {
  const details = { cause, code: 'UNDECODABLE', permanent: true };
  return new StoreError(`Stored data cannot be read: ${why}`, details);
}
