import { describeError, MessagingError } from '@millrace/core';

/** The server refused an operation on a file. The code is `NO_SUCH_FILE`, `FILE_EXISTS` or `FILE_CHANGED` where that is known. */
export class RemoteFileError extends MessagingError {
  static override readonly code: string = 'REMOTE_FILE_FAILED';
}

/** An `mget` or `mput` failed after some of its transfers. The failure is the `cause`. */
export class PartialSuccessError<Result = unknown, Input = unknown> extends MessagingError {
  static override readonly code = 'PARTIAL_SUCCESS';

  constructor(
    /** What the command would have replied for the transfers that were done. */
    readonly partialResults: readonly Result[],
    /** All that it had planned to transfer. */
    readonly derivedInput: readonly Input[],
    cause: unknown,
  ) {
    super(`Failed after ${partialResults.length} transferred: ${describeError(cause)}`, { cause });
  }
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof MessagingError && error.code === code;
}

export function fileExists(path: string): RemoteFileError {
  return new RemoteFileError(`The file '${path}' exists, and fileExistsMode is FAIL.`, {
    code: 'FILE_EXISTS',
  });
}

export function noSuchFile(path: string, server: string): RemoteFileError {
  return new RemoteFileError(`There is no file '${path}' on ${server}.`, { code: 'NO_SUCH_FILE' });
}
