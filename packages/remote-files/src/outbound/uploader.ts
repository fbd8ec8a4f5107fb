import { Readable } from 'node:stream';
import { defaultFileName } from '@millrace/adapters-file';
import {
  type ComponentContext,
  evaluate,
  handlerType,
  type Message,
  type StepType,
} from '@millrace/core';
import { checkedDirectory, checkedPath } from '../paths.js';
import { type RemoteServer, serverChooser } from '../sessions/server.js';
import { targetPath, upload, type UploadOptions } from '../transfers/upload.js';
import { type OutboundOptions, outboundOptions } from './options.js';

/** Where and how the files of one message go. */
export interface Destination {
  readonly server: RemoteServer;
  readonly directory: string;
  readonly options: UploadOptions;
}

/** Uploads payloads. Those for one path are written one after another, in the order they were sent. */
export class Uploader {
  readonly #lanes = new Map<string, Promise<unknown>>();
  /** For each server, the moment when the message before has joined its lane. */
  readonly #admitted = new WeakMap<RemoteServer, Promise<unknown>>();

  private constructor(
    private readonly options: OutboundOptions,
    private readonly serverFor: (message: Message) => Promise<RemoteServer>,
  ) {}

  static async open(options: OutboundOptions, context: ComponentContext): Promise<Uploader> {
    return new Uploader(options, await serverChooser(options.connection, context));
  }

  async destinationOf(message: Message, given?: RemoteServer): Promise<Destination> {
    const { options } = this;
    const { remoteDirectory = '.', temporaryRemoteDirectory: staging } = options;
    return {
      server: given ?? (await this.serverFor(message)),
      directory: checkedDirectory(await evaluate(remoteDirectory, message)),
      options: {
        ...options,
        temporaryRemoteDirectory: staging && checkedDirectory(await evaluate(staging, message)),
      },
    };
  }

  /** Resolves with the remote path, also if the upload was skipped. */
  async put(message: Message, signal: AbortSignal): Promise<string> {
    const { payload } = message;
    // An error before its turn would end the process. Reading the stream brings it up again.
    if (payload instanceof Readable) payload.on('error', () => undefined);
    const server = await this.serverFor(message);
    const planned = this.#plan(message, server);
    // Names may take their time to come, but messages join their lanes in the order they were sent.
    const joined = Promise.allSettled([planned, this.#admitted.get(server)]).then(async () => {
      const { path, options } = await planned;
      const lane = `${server.connection.description}/${path}`;
      return {
        path,
        done: this.#inTurn(lane, () => upload(server, payload, path, options, signal)),
      };
    });
    this.#admitted.set(server, joined);
    const { path, done } = await joined;
    await done;
    return path;
  }

  async #plan(
    message: Message,
    server: RemoteServer,
  ): Promise<{ path: string; options: UploadOptions }> {
    const { directory, options } = await this.destinationOf(message, server);
    const given = await evaluate(this.options.fileNameGenerator, message);
    const name = given ? checkedPath(given, 'file name') : defaultFileName(message);
    return { path: targetPath(directory, name, options.remoteFileSeparator), options };
  }

  #inTurn(lane: string, work: () => Promise<unknown>): Promise<unknown> {
    const done = (this.#lanes.get(lane) ?? Promise.resolve()).then(work, work).finally(() => {
      if (this.#lanes.get(lane) === done) this.#lanes.delete(lane);
    });
    this.#lanes.set(lane, done);
    return done;
  }
}

export const outboundAdapter = (protocol: string): StepType =>
  handlerType({
    name: `${protocol}:outbound-adapter`,
    oneWay: true,
    schema: outboundOptions,
    async create(options, context) {
      const uploader = await Uploader.open(options, context);
      return { handle: (message, { signal }) => uploader.put(message, signal) };
    },
  });
