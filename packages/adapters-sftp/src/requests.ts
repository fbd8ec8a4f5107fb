import { type Clock, ConnectionError, describeError, type Timer } from '@millrace/core';
import { RemoteFileError } from '@millrace/remote-files';
import type { SFTPWrapper } from 'ssh2';
import type { Channel } from './transport.js';

export const Status = { endOfFile: 1, noSuchFile: 2, unsupported: 8 };

export interface Limits {
  readonly clock: Clock;
  readonly timeout: number;
  /** Names the server in errors. */
  readonly server: string;
}

type Answer<T> = (error: (Error & { code?: unknown }) | null | undefined, result: T) => void;

export type Request<T> = (sftp: SFTPWrapper, answer: Answer<T>) => void;

/** Whether the server refused a request with this status. */
export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof RemoteFileError && (error.cause as { code?: unknown }).code === status;
}

/** The requests of one channel. The timeout is for silence, so that a slow line is no failure. */
export class Requests {
  readonly #pending = new Set<(cause: unknown) => void>();
  #timer: Timer | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly limits: Limits,
  ) {
    channel.ended.addEventListener('abort', () => {
      for (const fail of this.#pending) fail(channel.ended.reason);
    });
  }

  /** `what` completes the words "Cannot ...". */
  send<T = void>(what: string, request: Request<T>): Promise<T> {
    const { sftp, ended, close } = this.channel;
    const reason = (cause: unknown): string =>
      `Cannot ${what} on ${this.limits.server}: ${describeError(cause)}`;
    return new Promise((resolve, reject) => {
      const end = (): void => {
        this.#pending.delete(lost);
        this.#watch();
      };
      const lost = (cause: unknown): void => (
        end(),
        reject(new ConnectionError(reason(cause), { cause }))
      );
      if (ended.aborted) return lost(ended.reason);
      this.#pending.add(lost);
      if (this.#pending.size === 1) this.#watch();
      const answer: Answer<T> = (cause, result) => {
        // An error without a status is the library's, and says that the channel is gone.
        if (cause && typeof cause.code !== 'number') return close(cause);
        end();
        if (!cause) return resolve(result);
        const code = cause.code === Status.noSuchFile ? 'NO_SUCH_FILE' : undefined;
        reject(new RemoteFileError(reason(cause), { cause, code }));
      };
      try {
        request(sftp, answer);
      } catch (error) {
        // The library throws for an extension that the server lacks.
        answer(Object.assign(error as Error, { code: Status.unsupported }), undefined as T);
      }
    });
  }

  #watch(): void {
    const { clock, timeout } = this.limits;
    this.#timer?.cancel();
    if (this.#pending.size === 0) return;
    this.#timer = clock.schedule(timeout, () =>
      this.channel.sever(new Error(`no answer within the timeout of ${timeout} ms`)),
    );
  }
}
