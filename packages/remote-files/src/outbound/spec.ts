import {
  define,
  type Dynamic,
  type HandlerLike,
  type StepDefinition,
  type StepType,
} from '@millrace/core';
import type { UploadMode } from '../transfers/upload.js';

// Not a `HandlerSpec`, whose field `options` would keep gateways from having a method of that name.
/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-unused-vars -- the interface adds only the payload types */
export interface RemoteOutboundSpec<T, Reply, H, Mode> extends HandlerLike<T, Reply, H> {}

/** Uploads each payload as a file, which has its final name only when it is complete. */
export class RemoteOutboundSpec<T, Reply = never, H = unknown, Mode = UploadMode> {
  /* eslint-enable */
  constructor(
    protected readonly type: StepType,
    protected readonly settings: Readonly<Record<string, unknown>>,
  ) {}

  /** Where the files go. The directory of the login by default. */
  remoteDirectory(remoteDirectory: Dynamic<T, string>): this {
    return this.with({ remoteDirectory });
  }

  /**
   * Names the file, which may be in a sub-directory. By default the name is the `file_name` header,
   * else that of a file payload, else `<message id>.msg`.
   */
  fileNameGenerator(fileNameGenerator: Dynamic<T, string>): this {
    return this.with({ fileNameGenerator });
  }

  /** What to do with a file that exists. By default an upload replaces it, and a download fails. */
  fileExistsMode(fileExistsMode: Mode): this {
    return this.with({ fileExistsMode });
  }

  /** Whether missing remote directories are made. They are not by default. */
  autoCreateDirectory(autoCreateDirectory = true): this {
    return this.with({ autoCreateDirectory });
  }

  /** Whether a file has another name until it is complete. Turn it off for a server that forbids renaming. */
  useTemporaryFileName(useTemporaryFileName: boolean): this {
    return this.with({ useTemporaryFileName });
  }

  /** Ends the name of a file while it is being written. `.writing` by default. */
  temporaryFileSuffix(temporaryFileSuffix: string): this {
    return this.with({ temporaryFileSuffix });
  }

  /** Where a file is until it is complete. By default it is already in its own directory. */
  temporaryRemoteDirectory(temporaryRemoteDirectory: Dynamic<T, string>): this {
    return this.with({ temporaryRemoteDirectory });
  }

  /** What the server puts between the parts of a path. `/` by default. */
  remoteFileSeparator(remoteFileSeparator: string): this {
    return this.with({ remoteFileSeparator });
  }

  /** The encoding of text. UTF-8 by default. A character that it lacks is an error. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** The permissions of uploaded files, such as `0o640`. */
  chmod(chmod: number): this {
    return this.with({ chmod });
  }

  [define](): StepDefinition {
    return { kind: 'step', type: this.type, options: this.settings, endpoint: {} };
  }

  protected with(changes: object): this {
    const Own = this.constructor as new (type: StepType, settings: object) => this;
    return new Own(this.type, { ...this.settings, ...changes });
  }
}
