import { splitPath } from './paths.js';
import type { RemoteConnection } from './sessions/connection.js';

/** Where on a server the file of a message is. */
export interface RemoteFileHeaders {
  readonly file_remoteDirectory: string;
  /** The name inside that directory. */
  readonly file_remoteFile: string;
  /** Such as `files.example.com:22`. */
  readonly file_remoteHostPort: string;
}

/** The further headers of a payload that is a stream. */
export interface StreamHeaders extends RemoteFileHeaders {
  readonly file_name: string;
  /** For a reader that leaves off early. It does what destroying the stream does. */
  readonly closeableResource: { close(): void };
}

export function remoteHeaders({ hostPort }: RemoteConnection, path: string): RemoteFileHeaders {
  const { directory, name } = splitPath(path);
  return { file_remoteDirectory: directory, file_remoteFile: name, file_remoteHostPort: hostPort };
}
