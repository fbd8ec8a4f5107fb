import { type AcceptOnce, type Claim, safeFileName } from '@millrace/adapters-file';
import {
  ConnectionError,
  type Delivery,
  describeError,
  MessagingError,
  type Source,
  type SourceContext,
} from '@millrace/core';
import { RemoteFileError } from '../errors.js';
import { remoteHeaders } from '../headers.js';
import type { RemoteServer } from '../sessions/server.js';
import { versionOf } from '../sessions/session.js';
import type { RemoteFile } from '../transfers/walk.js';
import { Backlog } from './backlog.js';
import { type Cargo, type Carrier, failedCargo, type Usage } from './cargo.js';
import { clearAway } from './clearing.js';
import type { PollingOptions } from './options.js';

/** A file that this source alone is working on. */
interface Job {
  /** As it was listed, which is how it is remembered. */
  readonly file: RemoteFile;
  /** As it was when its turn came. */
  current: RemoteFile;
  readonly claim: Claim;
}

/** What tells the kinds of source apart. */
export interface SourceKind {
  readonly protocol: string;
  readonly carrier: Carrier;
  /** Whether a whole fetch is loaded before its first file is emitted. */
  readonly loadsAhead: boolean;
}

/** Polls a remote directory. A file is marked, deleted or moved only when its work is done. */
export class RemoteSource implements Source {
  readonly #backlog: Backlog;
  readonly #loaded: Delivery[] = [];
  /** Done, and still to be deleted or moved, since the server was away. */
  readonly #uncleared = new Set<Job>();
  /** The next is last. */
  #listed: RemoteFile[] = [];
  #leftInFetch = 0;

  constructor(
    private readonly options: PollingOptions,
    private readonly kind: SourceKind,
    private readonly server: RemoteServer,
    private readonly context: SourceContext,
    private readonly acceptOnce: AcceptOnce,
  ) {
    this.#backlog = new Backlog(options, server, context, acceptOnce);
  }

  async poll(): Promise<Delivery | undefined> {
    const { signal } = this.context.intake;
    try {
      if (this.#loaded.length === 0) await this.#load();
      if (this.#loaded.length === 0) {
        for (const job of [...this.#uncleared]) await this.#clear(job, signal);
        this.#listed = (await this.#backlog.scan(signal)).reverse();
        this.#leftInFetch = this.options.maxFetchSize;
        await this.#load();
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return signal.aborted ? undefined : this.#loaded.shift();
  }

  async stop(): Promise<void> {
    try {
      for (const delivery of this.#loaded.splice(0)) await delivery.release?.();
      for (const { claim } of this.#uncleared) await claim.release();
    } finally {
      await this.acceptOnce.close();
    }
  }

  async #load(): Promise<void> {
    const { signal } = this.context.intake;
    for (let file; this.#leftInFetch > 0 && !signal.aborted && (file = this.#listed.pop());) {
      const delivery = await this.#take(file);
      if (!delivery) continue;
      this.#loaded.push(delivery);
      this.#leftInFetch--;
      if (!this.kind.loadsAhead) return;
    }
  }

  async #take(file: RemoteFile): Promise<Delivery | undefined> {
    const claim = await this.acceptOnce.claim(this.#backlog.keyOf(file), versionOf(file));
    if (claim === 'seen') this.#backlog.settle(file);
    if (typeof claim === 'string') return undefined;

    const job = { file, current: file, claim };
    let cargo: Awaited<ReturnType<Carrier['load']>> = 'later';
    try {
      cargo = (await this.#confirm(job)) ? await this.kind.carrier.load(job.current) : 'later';
    } catch (error) {
      // What is wrong with one file is that file's failure, and keeps no other waiting.
      if (error instanceof ConnectionError || this.context.intake.signal.aborted) throw error;
      cargo = failedCargo(error);
    } finally {
      if (cargo === 'later') await claim.release();
    }
    if (cargo === 'later') return undefined;
    if (cargo === 'never') return void (await this.#markSeen(job));
    this.#backlog.begin(file);
    return this.#deliveryOf(job, cargo);
  }

  /** Whether the file is as it was listed. It may be growing, or another instance may have had it. */
  async #confirm(job: Job): Promise<boolean> {
    const { file } = job;
    const { signal } = this.context.intake;
    safeFileName(file.name);
    const now = await this.server.use(signal, (session) => session.stat(file.path));
    if (now && versionOf(now) === versionOf(file)) return true;
    if (this.#backlog.doubt(file)) return false;
    // Two listings in a row have shown it so: it is the server that contradicts itself.
    if (now) return ((job.current = { ...file, ...now }), true);
    const why = file.name.includes('\ufffd') ? 'its name is not UTF-8' : 'access may be denied';
    throw new RemoteFileError(`'${file.path}' is listed, but cannot be found: ${why}.`);
  }

  #deliveryOf(job: Job, cargo: Cargo): Delivery {
    const { file, claim } = job;
    const { deleteRemoteFiles, moveTo } = this.options;
    return {
      payload: file,
      headers: { ...remoteHeaders(this.server.connection, file.path), ...cargo.headers },
      decode: () => cargo.open(),
      acknowledge: async () => {
        const usage = await cargo.close(true);
        if (typeof usage === 'object') return this.#leave(job, usage);
        const isCleared = usage === 'whole' && (deleteRemoteFiles || moveTo);
        return isCleared ? this.#clear(job, this.context.signal) : this.#markSeen(job);
      },
      park: async (error) => {
        await this.#leave(job, await cargo.close(false));
        this.context.publish(`${this.kind.protocol}:failed`, { file, error });
      },
      release: async () => {
        await cargo.close(false);
        await claim.release().finally(() => this.#backlog.drop(file));
      },
    };
  }

  #markSeen({ file, claim }: Job): Promise<void> {
    return claim.markSeen().finally(() => this.#backlog.settle(file));
  }

  /** A file that has failed stays where it is. One that could not be fetched is tried again. */
  #leave({ file, claim }: Job, usage: Usage): Promise<void> {
    const mayPass =
      typeof usage === 'object' &&
      !(usage.failure instanceof MessagingError && usage.failure.permanent);
    return claim.release().finally(() => this.#backlog[mayPass ? 'postpone' : 'settle'](file));
  }

  async #clear(job: Job, signal: AbortSignal): Promise<void> {
    const { id, logger } = this.context;
    this.#uncleared.delete(job);
    try {
      await this.server.use(signal, (session) => clearAway(session, job.current, this.options));
    } catch (error) {
      const text = `[${id}] '${job.file.path}' is done, but still there: ${describeError(error)}`;
      if (error instanceof RemoteFileError) return (logger.error({}, text), this.#markSeen(job));
      logger.warn({}, `${text} Trying again.`);
      return void this.#uncleared.add(job);
    }
    await job.claim.release().finally(() => this.#backlog.drop(job.file));
  }
}
