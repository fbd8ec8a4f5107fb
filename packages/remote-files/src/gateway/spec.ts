import type { Readable } from 'node:stream';
import type { FileRef } from '@millrace/adapters-file';
import { define, type Dynamic, type MaybePromise, type StepDefinition } from '@millrace/core';
import type { RemoteFileHeaders, StreamHeaders } from '../headers.js';
import { RemoteOutboundSpec } from '../outbound/spec.js';
import type { DownloadMode } from '../transfers/download.js';
import type { RemoteFile } from '../transfers/walk.js';
import { commands } from './commands.js';
import type { Command, Flag, MputFilter } from './options.js';

type DirectoryHeaders = Omit<RemoteFileHeaders, 'file_remoteFile'>;

/** The payload and headers that each command replies with, given its options. */
interface Replies<F> {
  ls: ['-1' extends F ? string[] : RemoteFile[], DirectoryHeaders];
  nlst: [string[], DirectoryHeaders];
  get: '-stream' extends F
    ? [Readable, StreamHeaders]
    : [FileRef, RemoteFileHeaders & { readonly file_name: string }];
  mget: [FileRef[], DirectoryHeaders];
  put: [string, unknown];
  mput: [string[], unknown];
  rm: [boolean, RemoteFileHeaders];
  mv: [boolean, RemoteFileHeaders & { readonly file_renameTo: string }];
}

/** Runs a command on a server for each message. An option that the command lacks is refused before the start. */
export class RemoteGatewaySpec<T, C extends Command, F = never> extends RemoteOutboundSpec<
  T,
  Replies<F>[C][0],
  Replies<F>[C][1],
  DownloadMode
> {
  /** The command's options, such as `options('-1', '-R')`. */
  options<Added extends Flag<C>>(...flags: Added[]): RemoteGatewaySpec<T, C, F | Added> {
    return this.with({ flags: [...this.given, ...flags] }) as never;
  }

  /** For `ls` and `mget`: only the names that match a glob. */
  patternFilter(pattern: string): this {
    return this.with({ pattern });
  }

  /** For `ls` and `mget`: only the names that match as a whole. */
  regexFilter(regex: RegExp): this {
    return this.with({ regex });
  }

  /** For `ls` and `mget`: only the entries that a function accepts. */
  filter(filter: (file: RemoteFile) => MaybePromise<boolean>): this {
    return this.with({ filter });
  }

  /** For `mput`: only the local files that match a glob or a regular expression, or that a function accepts. */
  mputFilter(mputFilter: MputFilter): this {
    return this.with({ mputFilter });
  }

  /** With `-R`, goes into directories that the filter would reject. */
  alwaysAcceptDirectories(alwaysAcceptDirectories = true): this {
    return this.with({ alwaysAcceptDirectories });
  }

  /** For `get` and `mget`: where the files go. It is required. */
  localDirectory(localDirectory: Dynamic<T, string>): this {
    return this.with({ localDirectory });
  }

  /** Whether a missing local directory is made. It is by default. */
  autoCreateLocalDirectory(autoCreateLocalDirectory = true): this {
    return this.with({ autoCreateLocalDirectory });
  }

  /** Names a local file, which may be in a sub-directory. By default it has the remote name. */
  localFilename(localFilename: (name: string, file: RemoteFile) => MaybePromise<string>): this {
    return this.with({ localFilename });
  }

  /** For `mv`: the new path. The `file_renameTo` header by default. */
  renameTo(renameTo: Dynamic<T, string>): this {
    return this.with({ renameTo });
  }

  override [define](): StepDefinition {
    const { command, ...options } = this.settings;
    const streams = command === 'get' && this.given.includes('-stream');
    return {
      ...super[define](),
      type: streams ? commands.stream(this.type.name) : this.type,
      options,
    };
  }

  private get given(): string[] {
    return (this.settings.flags ?? []) as string[];
  }
}
