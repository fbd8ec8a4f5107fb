import type { Stats } from 'ssh2';
import { hasStatus, type Requests, Status } from './requests.js';

// Requests overlap, or each round trip would move one block. About 2 MB are under way at most.
const READ_LENGTH = 64 * 1024;
const READS_AT_ONCE = 32;
// No server may refuse a packet of 34,000 bytes.
const WRITE_LENGTH = 30 * 1024;
const WRITES_AT_ONCE = 64;

const ignore = (): undefined => undefined;

/** Marks a request that is awaited later, so that its failure is not unhandled meanwhile. */
function started<T>(request: Promise<T>): Promise<T> {
  request.catch(ignore);
  return request;
}

export async function* readFile(requests: Requests, path: string): AsyncGenerator<Uint8Array> {
  const what = `read '${path}'`;
  const handle = await requests.send<Buffer>(what, (sftp, answer) => sftp.open(path, 'r', answer));
  const readAt = async (position: number, length: number): Promise<Buffer> => {
    const block = Buffer.allocUnsafe(length);
    const count = await requests.send<number>(what, (sftp, answer) =>
      sftp.read(handle, block, 0, length, position, answer),
    );
    return block.subarray(0, count);
  };
  const reads: Promise<Buffer>[] = [];
  try {
    // It begins with one request, so that a small file costs little.
    for (let position = 0, length = READ_LENGTH, depth = 1; ;) {
      while (reads.length < depth)
        reads.push(started(readAt(position + reads.length * length, length)));
      const block = await reads.shift();
      if (!block?.length) return;
      position += block.length;
      depth = Math.min(depth + 1, READS_AT_ONCE);
      if (block.length < length) {
        // This is the end, or the most that the server gives at once. The reads after it would leave a gap.
        await Promise.allSettled(reads.splice(0));
        [length, depth] = [Math.max(block.length, 512), 1];
      }
      yield block;
    }
  } finally {
    await Promise.allSettled(reads);
    await requests.send(what, (sftp, answer) => sftp.close(handle, answer)).catch(ignore);
  }
}

export async function writeFile(
  requests: Requests,
  path: string,
  content: AsyncIterable<Uint8Array>,
  append: boolean,
): Promise<void> {
  const what = `write '${path}'`;
  const handle = await requests.send<Buffer>(what, (sftp, answer) =>
    sftp.open(path, append ? 'a' : 'w', answer),
  );
  const close = (): Promise<void> =>
    requests.send(what, (sftp, answer) => sftp.close(handle, answer));
  const writeAt = (position: number, block: Buffer): Promise<void> =>
    requests.send(what, (sftp, answer) =>
      sftp.write(handle, block, 0, block.length, position, answer),
    );
  const writes: Promise<void>[] = [];
  try {
    // Not every server heeds the flag for appending.
    const stats =
      append && (await requests.send<Stats>(what, (sftp, answer) => sftp.fstat(handle, answer)));
    let position = stats ? stats.size : 0;
    for await (const chunk of content) {
      const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      for (let at = 0; at < bytes.length; at += WRITE_LENGTH) {
        if (writes.length >= WRITES_AT_ONCE) await writes.shift();
        writes.push(started(writeAt(position + at, bytes.subarray(at, at + WRITE_LENGTH))));
      }
      position += bytes.length;
    }
    await Promise.all(writes);
    await requests
      .send(what, (sftp, answer) => sftp.ext_openssh_fsync(handle, (error) => answer(error)))
      .catch((error: unknown) => {
        if (!hasStatus(error, Status.unsupported)) throw error;
      });
  } catch (error) {
    await Promise.allSettled(writes);
    await close().catch(ignore);
    throw error;
  }
  // A server may find out only now that it cannot keep the file.
  await close();
}
