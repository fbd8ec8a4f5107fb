import { Writable } from 'node:stream';
import type { ChannelModel } from 'amqplib';

/**
 * Has what a connection writes in one turn leave in one system call. amqplib makes one for each
 * message and each acknowledgement, which costs both ends more than the encoding does.
 */
export function coalescingWrites(model: ChannelModel): ChannelModel {
  // amqplib does not promise this field, and without it only speed is lost.
  const { stream: socket } = model.connection as { stream?: unknown };
  if (!(socket instanceof Writable)) return model;
  const write = socket.write.bind(socket);
  const uncork = (): void => socket.uncork();
  socket.write = (...args: unknown[]): boolean => {
    if (socket.writableCorked === 0) {
      socket.cork();
      process.nextTick(uncork);
    }
    return write(...(args as Parameters<typeof write>));
  };
  return model;
}
