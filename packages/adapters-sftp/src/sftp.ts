import { type RemoteAdapters, RemoteConnection, remoteAdapters } from '@millrace/remote-files';
import { type SftpConnectionOptions, settingsOf } from './options.js';
import { SftpSession } from './session.js';
import { Transport } from './transport.js';

function sftpConnection(options: string | SftpConnectionOptions): RemoteConnection {
  const settings = settingsOf(options);
  const connection: RemoteConnection = new RemoteConnection('sftp', settings, (clock) => {
    const limits = { clock, timeout: settings.timeout, server: connection.description };
    let shared: Transport | undefined;
    return async (signal) => {
      const transport = shared?.isOpen ? shared : new Transport(settings);
      if (settings.shareConnection) shared = transport;
      return new SftpSession(await transport.openChannel(signal), limits);
    };
  });
  return connection;
}

/**
 * Reads and writes files over SFTP.
 *
 * @example
 * const partner = Sftp.connection({ host: 'files.example.com', user: 'acme', privateKey, knownHosts });
 * IntegrationFlows.from(Sftp.inboundStreamingAdapter(partner).remoteDirectory('orders'));
 */
export const Sftp: RemoteAdapters & {
  /** Describes a server. A context logs in with its first user, and keeps a pool of sessions. */
  connection(options: string | SftpConnectionOptions): RemoteConnection;
} = { connection: sftpConnection, ...remoteAdapters('sftp') };
