import { type ComponentContext, sleep } from '@millrace/core';
import type { RemoteServer } from '../sessions/server.js';
import { CloseableResource, RemoteStream } from '../transfers/stream.js';
import { baseName, type RemoteFile } from '../transfers/walk.js';
import type { Cargo, Carrier } from './cargo.js';

/** How long a stream whose flow has ended may lie half read before it is closed. */
const ABANDONED_AFTER = 10_000;

/** Gives the flow each file as a stream, and a fresh one for each attempt. */
export class Streams implements Carrier {
  constructor(
    private readonly fileInfoJson: boolean,
    private readonly server: RemoteServer,
    private readonly context: ComponentContext,
  ) {}

  load(file: RemoteFile): Promise<Cargo> {
    let stream: RemoteStream | undefined;
    return Promise.resolve({
      headers: {
        file_name: baseName(file),
        file_remoteFileInfo: this.fileInfoJson ? JSON.stringify(file) : file,
        closeableResource: new CloseableResource(() => stream?.destroy()),
      },
      open: () => {
        stream?.destroy();
        return (stream = new RemoteStream(this.server, file));
      },
      close: async (isDone) => {
        // One that nobody has touched holds nothing, and whoever took the message may yet read it.
        if (!stream || (isDone && !stream.hasBegun)) return 'part';
        if (isDone) await this.#outwait(stream);
        stream.destroy();
        if (stream.failure) return { failure: stream.failure };
        return stream.readableEnded ? 'whole' : 'part';
      },
    });
  }

  /** A step may have returned while its reading goes on, as after a bare `pipe`. */
  async #outwait(stream: RemoteStream): Promise<void> {
    const { clock, signal } = this.context;
    const over = new AbortController();
    stream.once('close', () => over.abort());
    signal.addEventListener('abort', () => over.abort(), { signal: over.signal });
    for (let before = -1; !stream.destroyed && !signal.aborted && stream.bytesRead > before;) {
      before = stream.bytesRead;
      await sleep(clock, ABANDONED_AFTER, over.signal);
    }
    over.abort();
  }
}
