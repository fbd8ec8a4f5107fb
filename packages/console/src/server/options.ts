import { randomBytes } from 'node:crypto';
import { z } from 'zod';

/** Where a console listens, and who may do what. */
export interface ConsoleOptions {
  /** A free one by default. */
  port?: number;
  /** `127.0.0.1` by default. The console has no TLS, so put a proxy before any other address. */
  host?: string;
  /** What callers must show: 16 characters at least. A random one by default. */
  token?: string;
  /** Refuses all that would change something, tracing included. */
  readOnly?: boolean;
  /** The names by which it may be called, besides its own address and those of loopback. */
  allowedHosts?: readonly string[];
}

export const consoleOptions = z.strictObject({
  port: z.number().int().min(0).max(65_535).default(0),
  host: z.string().min(1).default('127.0.0.1'),
  token: z
    .string()
    .regex(/^[\x21-\x7e]{16,}$/, 'expected 16 or more ASCII characters, with no spaces')
    .default(() => randomBytes(24).toString('base64url')),
  readOnly: z.boolean().default(false),
  allowedHosts: z.array(z.string()).default([]),
});

export type Settings = z.output<typeof consoleOptions>;
