import { type RemoteAdapters, type RemoteConnection, remoteAdapters } from '@millrace/remote-files';
import { ftpConnection, type FtpConnectionOptions } from './connection.js';

/**
 * Reads and writes files over FTP and FTPS.
 *
 * @example
 * const partner = Ftp.connection('ftps://acme:secret@files.example.com');
 * IntegrationFlows.from(Ftp.inboundStreamingAdapter(partner).remoteDirectory('orders'));
 */
export const Ftp: RemoteAdapters & {
  /** Describes a server. A context logs in with its first user, and keeps a pool of sessions. */
  connection(options: string | FtpConnectionOptions): RemoteConnection;
} = { connection: ftpConnection, ...remoteAdapters('ftp') };
