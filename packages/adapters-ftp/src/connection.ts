import type { ConnectionOptions } from 'node:tls';
import { Option, parseOptions } from '@millrace/core';
import {
  connectionOptions,
  expandUrl,
  RemoteConnection,
  type RemoteConnectionOptions,
  type Session,
} from '@millrace/remote-files';
import { z } from 'zod';
import { createClient } from './client.js';
import { FtpSession } from './session.js';

/** How to reach an FTP server. Without a user, the login is anonymous. */
export interface FtpConnectionOptions extends RemoteConnectionOptions {
  /** Encrypts commands and files, as `ftps://` does. An object holds Node's TLS options, such as `ca`. */
  tls?: boolean | ConnectionOptions;
  /** Speaks TLS from the first byte, on port 990 by default, in place of asking for it. */
  implicitTls?: boolean;
  /** The encoding of file names. UTF-8 by default. */
  controlEncoding?: 'utf8' | 'latin1';
}

const schema = z
  .strictObject({
    ...connectionOptions,
    user: connectionOptions.user.default('anonymous'),
    tls: z.union([z.boolean(), Option.object<ConnectionOptions>('TLS options')]).optional(),
    implicitTls: z.boolean().default(false),
    controlEncoding: z.enum(['utf8', 'latin1']).default('utf8'),
  })
  .refine((o) => !(o.implicitTls && o.tls === false), 'implicitTls needs tls')
  .transform((o) => ({
    ...o,
    port: o.port ?? (o.implicitTls ? 990 : 21),
    isSecure: o.implicitTls || Boolean(o.tls),
  }));

type Settings = z.output<typeof schema>;

async function logIn(settings: Settings, server: string, signal: AbortSignal): Promise<Session> {
  const { host, port, user, password, tls, implicitTls, isSecure, controlEncoding } = settings;
  const secret = typeof password === 'function' ? await password() : password;
  signal.throwIfAborted();
  const client = createClient(settings.timeout);
  signal.addEventListener('abort', () => client.close());
  client.ftp.encoding = controlEncoding;
  try {
    await client.access({
      host,
      port,
      user,
      password: secret,
      secure: implicitTls ? 'implicit' : isSecure,
      secureOptions: typeof tls === 'object' ? { ...tls } : {},
    });
    client.ftp.socket.setNoDelay();
    // The library lets a server refuse this, and every transfer would then fail obscurely.
    if (isSecure) await client.send('PROT P');
    if (controlEncoding !== 'utf8') await client.sendIgnoringError('OPTS UTF8 OFF');
    return new FtpSession(client, server, await client.pwd());
  } catch (error) {
    client.close();
    throw error;
  }
}

export function ftpConnection(options: string | FtpConnectionOptions): RemoteConnection {
  const expanded = expandUrl(options, { ftp: {}, ftps: { tls: true } });
  const settings = parseOptions(schema, expanded, 'an FTP connection');
  const connection: RemoteConnection = new RemoteConnection(
    settings.isSecure ? 'ftps' : 'ftp',
    settings,
    () => (signal) => logIn(settings, connection.description, signal),
  );
  return connection;
}
