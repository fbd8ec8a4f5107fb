import type { Readable } from 'node:stream';
import type { FileRef, InboundFileHeaders } from '@millrace/adapters-file';
import { type Duration, type MaybePromise, SourceSpec, type Store } from '@millrace/core';
import type { z } from 'zod';
import type { RemoteFileHeaders, StreamHeaders } from '../headers.js';
import type { RemoteFile } from '../transfers/walk.js';
import type { inboundOptions, PollingInput, streamingOptions } from './options.js';

/** What the sources that poll a remote directory have in common. */
export class RemotePollingSpec<T, H, Options extends PollingInput> extends SourceSpec<
  T,
  H,
  Options
> {
  /** The directory to poll, or a function that is asked before each listing. That of the login by default. */
  remoteDirectory(remoteDirectory: string | (() => MaybePromise<string>)): this {
    return this.polling({ remoteDirectory });
  }

  /** Takes only the files whose names match a glob, such as `*.{csv,tsv}`. */
  patternFilter(pattern: string): this {
    return this.polling({ pattern });
  }

  /** Takes only the files whose whole names match. */
  regexFilter(regex: RegExp): this {
    return this.polling({ regex });
  }

  /** Takes only the files that a function accepts. It never sees a temporary file. */
  filter(filter: (file: RemoteFile) => MaybePromise<boolean>): this {
    return this.polling({ filter });
  }

  /** Whether names that start with a dot are passed over. They are by default. */
  ignoreHidden(ignoreHidden = true): this {
    return this.polling({ ignoreHidden });
  }

  /** The end of the names of unfinished files, here and on the server, besides `.writing`. */
  temporaryFileSuffix(temporaryFileSuffix: string): this {
    return this.polling({ temporaryFileSuffix });
  }

  /** Takes a file only once its time on the server is this long ago. */
  minimumAge(minimumAge: Duration): this {
    return this.polling({ minimumAge });
  }

  /** Takes `a.csv` only once `a.csv.complete` is there. The marker is deleted with its file. */
  markerFile(suffix = '.complete'): this {
    return this.polling({ markerSuffix: suffix });
  }

  /** Also takes the files in sub-directories. */
  recursive(recursive = true): this {
    return this.polling({ recursive });
  }

  /** The order of the files of one listing. By default it is that of their names. */
  comparator(comparator: (a: RemoteFile, b: RemoteFile) => number): this {
    return this.polling({ comparator });
  }

  /** The most files to take from one listing. By default, or if negative, all. */
  maxFetchSize(maxFetchSize: number): this {
    return this.polling({ maxFetchSize });
  }

  /**
   * Where to record which files are done or being worked on: by default the context's store, or else
   * memory. Sources that share a store and an id, or a `prefix`, share the files between them.
   */
  metadataStore(store: Store, prefix?: string): this {
    return this.polling({ store, prefix });
  }

  /** Deletes each remote file once all the work that it caused is done, unless it has changed. */
  deleteRemoteFiles(deleteRemoteFiles = true): this {
    return this.polling({ deleteRemoteFiles });
  }

  /** As `deleteRemoteFiles`, but moves the file. If `a.csv` is taken there, it becomes `a.1.csv`. */
  moveRemoteFiles(remoteDirectory: string): this {
    return this.polling({ moveTo: remoteDirectory });
  }

  private polling(changes: Partial<PollingInput>): this {
    return this.with(changes as Partial<Options>);
  }
}

/** Polls a remote directory, and emits a local copy of each file. */
export class RemoteInboundSpec extends RemotePollingSpec<
  FileRef,
  InboundFileHeaders & RemoteFileHeaders,
  PollingInput & Partial<z.input<typeof inboundOptions>>
> {
  /** Where the copies go. It is required. */
  localDirectory(localDirectory: string): this {
    return this.with({ localDirectory });
  }

  /** Whether a missing local directory is made. It is by default. */
  autoCreateLocalDirectory(autoCreateLocalDirectory = true): this {
    return this.with({ autoCreateLocalDirectory });
  }

  /** Names the copy, which may be in a sub-directory. By default it has the remote name. */
  localFilename(localFilename: (name: string, file: RemoteFile) => MaybePromise<string>): this {
    return this.with({ localFilename });
  }

  /** Emits only the copies that a function accepts. The others count as seen, and stay on the server. */
  localFilter(localFilter: (file: FileRef) => MaybePromise<boolean>): this {
    return this.with({ localFilter });
  }

  /** Gives the copy the time of the remote file. */
  preserveTimestamp(preserveTimestamp = true): this {
    return this.with({ preserveTimestamp });
  }

  /** Deletes each copy once all the work that it caused is done. */
  deleteLocalFiles(deleteLocalFiles = true): this {
    return this.with({ deleteLocalFiles });
  }
}

/** Polls a remote directory, and emits each file as a stream of bytes. */
export class RemoteStreamingSpec<Info = string> extends RemotePollingSpec<
  Readable,
  StreamHeaders & { readonly file_remoteFileInfo: Info },
  z.input<typeof streamingOptions>
> {
  /** Whether the header `file_remoteFileInfo` is a JSON text, as by default, or a `RemoteFile`. */
  fileInfoJson<Json extends boolean>(
    fileInfoJson: Json,
  ): RemoteStreamingSpec<Json extends true ? string : RemoteFile> {
    return this.with({ fileInfoJson }) as never;
  }
}
