import { type Duration, Option } from '@millrace/core';
import { z } from 'zod';

/** What both a server and a client put up with. */
export interface SessionOptions {
  /** The sub-protocols that are spoken, the preferred one first. None by default. */
  subProtocols?: readonly string[];
  /** The largest message that is read, in bytes. 1 MiB by default. */
  maxMessageSize?: number;
  /** How often the peer is pinged. One that is silent for twice as long is cut off. 30 s by default; 0 is never. */
  heartbeat?: Duration;
  /** A peer that leaves a message unread for this long is cut off. 10 s by default. */
  sendTimeLimit?: Duration;
  /** How long the opening handshake may take. 30 s by default. */
  handshakeTimeout?: Duration;
  /** How long a closing session waits for its peer to close too. 2 s by default. */
  closeTimeout?: Duration;
}

/** The most that ws and Node's timers can count. */
const MAX_INT = 2 ** 31 - 1;
const socketTimeout = Option.period.transform((ms) => Math.min(Math.ceil(ms), MAX_INT));

export const sessionOptions = z.strictObject({
  subProtocols: z
    .array(z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'expected a name without spaces or commas'))
    .default([]),
  maxMessageSize: z
    .number()
    .int()
    .positive()
    .max(MAX_INT)
    .default(1024 * 1024),
  heartbeat: Option.duration.default(30_000),
  sendTimeLimit: Option.timeout.default(10_000),
  handshakeTimeout: socketTimeout.default(30_000),
  closeTimeout: socketTimeout.default(2000),
});

export type Limits = z.output<typeof sessionOptions> & { readonly sendBufferSizeLimit?: number };

/** The limits that ws keeps. Compression is off: it costs each session far more than all the rest. */
export const libraryOptions = ({ maxMessageSize, closeTimeout }: Limits) => ({
  maxPayload: maxMessageSize,
  closeTimeout,
  perMessageDeflate: false,
});
