import type { Clock } from '@millrace/core';

/** What a server says about a file. */
export interface RemoteStats {
  /** In bytes. */
  readonly size: number;
  /** Epoch milliseconds, in whole seconds. A few FTP servers do not tell. */
  readonly lastModified: number | undefined;
  readonly isDirectory: boolean;
}

/** One line of a listing. */
export interface RemoteEntry extends RemoteStats {
  readonly name: string;
  /** Such as `0o644`, if the server tells. */
  readonly permissions: number | undefined;
  readonly isLink: boolean;
}

/**
 * One login, which does one thing at a time: all that a protocol has to supply. It throws a
 * `RemoteFileError` if the server refuses, and a `ConnectionError` if it is gone or silent.
 */
export interface Session {
  /** Once this is false, the pool discards the session. */
  readonly isOpen: boolean;
  /** Without `.` and `..`. Links are not followed. */
  list(directory: string): Promise<RemoteEntry[]>;
  names(directory: string): Promise<string[]>;
  /** Follows links, and gives `undefined` if nothing is there. */
  stat(path: string): Promise<RemoteStats | undefined>;
  /** Ends only if the whole file has come. */
  read(path: string): AsyncIterable<Uint8Array>;
  /** Resolves once the server has confirmed the file. An error of `content` is thrown as it is. */
  write(path: string, content: AsyncIterable<Uint8Array>, append: boolean): Promise<void>;
  /** `replace` asks that a file at `to` give way. A server may do either, whatever it is asked. */
  rename(from: string, to: string, replace: boolean): Promise<void>;
  remove(path: string): Promise<void>;
  makeDirectory(path: string): Promise<void>;
  removeDirectory(path: string): Promise<void>;
  chmod(path: string, mode: number): Promise<void>;
  /** Ends the login at once, and fails what is under way. */
  close(): void;
}

/** Logs in. It lets go of what it has opened if `signal` aborts first. */
export type Login = (signal: AbortSignal) => Promise<Session>;

/** Makes the way to log in for one pool, whose sessions may have something in common. */
export type Driver = (clock: Clock) => Login;

/** Tells one content of a file from the next. */
export function versionOf({ lastModified, size }: RemoteStats): string {
  return `${lastModified ?? ''}:${size}`;
}
