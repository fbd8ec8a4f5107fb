import { isAscii } from 'node:buffer';
import { ConnectionError, describeError, type MessagingError, serverNameOf } from '@millrace/core';
import { createClient, ErrorReply, RESP_TYPES, type TypeMapping } from '@redis/client';
import type { ServerOptions } from './options.js';
import { RedisCommandError } from '../errors.js';
import type { Script } from './script.js';

/** A word of a command. */
export type Argument = string | number | Uint8Array;

/** How long a blocking command waits at most, in milliseconds. The heartbeat queues behind it. */
export const LONGEST_BLOCK = 1000;

/** Texts come as bytes, and maps as lists of keys and values in turn. */
const PLAIN_REPLIES: TypeMapping = { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.MAP]: Array };

function wordOf(argument: Argument): string | Buffer {
  if (typeof argument !== 'object') return String(argument);
  const bytes = Buffer.isBuffer(argument)
    ? argument
    : Buffer.from(argument.buffer, argument.byteOffset, argument.length);
  // The client writes a command of texts in one piece, and one with bytes in three.
  return bytes.length <= 1024 && isAscii(bytes) ? bytes.toString('latin1') : bytes;
}

function connectionTo({ url, username, password, tls, name, connectTimeout }: ServerOptions) {
  const socket = {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    connectTimeout,
    // The context reconnects, and knows what must be set up again.
    reconnectStrategy: false as const,
  };
  const servername = serverNameOf(socket.host);
  return createClient({
    socket: url.protocol === 'rediss:' ? { servername, ...tls, ...socket, tls: true } : socket,
    database: Number(url.pathname.slice(1)),
    username,
    password,
    name,
    maintNotifications: 'disabled',
    commandOptions: { timeout: 0, typeMapping: PLAIN_REPLIES },
  });
}

/** One socket to Redis. Its commands are pipelined, and run in the order they were given. */
export class RedisClient {
  readonly #redis: ReturnType<typeof connectionTo>;
  readonly #sentScripts = new WeakSet<Script>();
  // Real time: this watches a socket, not a flow.
  #watchdog: NodeJS.Timeout | undefined;
  #isClosed = false;
  #lost: (cause: unknown) => void = () => undefined;

  private constructor(private readonly options: ServerOptions) {
    this.#redis = connectionTo(options);
    this.#redis.on('error', (cause) => this.#lose(cause));
    this.#redis.on('terminated', (cause) => this.#lose(cause));
  }

  /** Connects and logs in. The client ends when `signal` aborts, or calls `lost` if it ends first. */
  static async open(
    options: ServerOptions,
    lost: (cause: unknown) => void,
    signal?: AbortSignal,
  ): Promise<RedisClient> {
    signal?.throwIfAborted();
    const client = new RedisClient(options);
    const failed = new Promise<never>((_, reject) => (client.#lost = reject));
    const greet = async (): Promise<void> => {
      await client.#redis.connect();
      // A server that is still loading its data lets clients in, and refuses their commands.
      await client.#redis.ping();
    };
    signal?.addEventListener('abort', () => client.close());
    client.#expectAnswer(options.connectTimeout);
    await Promise.race([failed, greet()]).catch((error: unknown) => {
      client.close();
      throw error;
    });
    client.#lost = lost;
    client.#scheduleHeartbeat();
    return client;
  }

  /** Another socket to the same server, for commands that block or subscribe. */
  dedicated(lost: (cause: unknown) => void, signal: AbortSignal): Promise<RedisClient> {
    return RedisClient.open(this.options, lost, signal);
  }

  send<Reply = unknown>(command: readonly Argument[], typeMapping?: TypeMapping): Promise<Reply> {
    return this.#redis
      .sendCommand<Reply>(command.map(wordOf), typeMapping && { typeMapping })
      .catch(this.#fail);
  }

  run<Reply = unknown>(
    script: Script,
    keys: readonly string[],
    args: readonly Argument[] = [],
  ): Promise<Reply> {
    const words = [keys.length, ...keys, ...args];
    const whole = (): Promise<Reply> => this.send(['EVAL', script.source, ...words]);
    // Sent whole the first time: a call that had to be repeated would lose its place in the order.
    if (!this.#sentScripts.has(script)) return (this.#sentScripts.add(script), whole());
    return this.send<Reply>(['EVALSHA', script.digest, ...words]).catch((error: unknown) => {
      if (describeError(error).includes('NOSCRIPT')) return whole();
      throw error;
    });
  }

  async subscribe(
    kind: 'topic' | 'pattern',
    name: string,
    listener: (body: Buffer, topic: Buffer) => void,
  ): Promise<void> {
    const method = kind === 'topic' ? 'subscribe' : 'pSubscribe';
    await this.#redis[method](name, listener, true).catch(this.#fail);
  }

  /** Commands that are still unanswered reject. */
  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#watchdog);
    this.#redis.destroy();
  }

  readonly #fail = (cause: unknown): never => {
    throw this.#errorFor(cause);
  };

  #errorFor(cause: unknown): MessagingError {
    const why = describeError(cause);
    if (!(cause instanceof ErrorReply)) {
      const reason = `The connection to Redis ended before a command was answered: ${why}`;
      return new ConnectionError(reason, { cause });
    }
    // After a failover this server is a replica, and its name may lead to the new primary.
    if (cause.message.startsWith('READONLY')) this.#lose(cause);
    return new RedisCommandError(`Redis refused a command: ${why}`, { cause });
  }

  #lose(cause: unknown): void {
    if (this.#isClosed) return;
    this.#lost(cause);
    this.close();
  }

  #expectAnswer(timeout: number): void {
    const silence = (): void => this.#lose(new Error(`it has not answered in ${timeout} ms.`));
    this.#watchdog = setTimeout(silence, timeout);
  }

  #scheduleHeartbeat(): void {
    clearTimeout(this.#watchdog);
    if (this.#isClosed) return;
    const { heartbeat } = this.options;
    const answered = (): void => this.#scheduleHeartbeat();
    this.#watchdog = setTimeout(() => {
      this.#expectAnswer(heartbeat + LONGEST_BLOCK);
      this.#redis.ping().then(answered, answered);
    }, heartbeat);
  }
}

/** The pairs of a list of keys and values in turn. */
export function pairsOf<Key, Value = Key>(list: readonly (Key | Value)[]): [Key, Value][] {
  const pairs: [Key, Value][] = [];
  for (let at = 0; at < list.length; at += 2) pairs.push([list[at] as Key, list[at + 1] as Value]);
  return pairs;
}
