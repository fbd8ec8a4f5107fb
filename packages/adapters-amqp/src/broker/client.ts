import type { ConnectionLink } from '@millrace/core';
import type { Channel, ChannelModel } from 'amqplib';
import { closeQuietly } from './closing.js';
import { coalescingWrites } from './coalescing.js';
import { ConfirmChannel, type Envelope, type Route } from './confirm-channel.js';
import { type Declarations, declareOn } from './topology.js';

/** Opens one socket to the broker, which is destroyed when `signal` aborts. */
export type Dial = (purpose: string, signal: AbortSignal) => Promise<ChannelModel>;

const ignore = (): undefined => undefined;

/**
 * An open connection. It has two sockets, because a broker that is short of memory stops reading
 * from publishers, and only the acknowledgements of consumers can relieve it.
 */
export class AmqpClient {
  // One per exchange: publishing to a missing one closes the channel, and fails all that is on it.
  readonly #publishers = new Map<string, Promise<ConfirmChannel>>();
  readonly #declared = new WeakMap<Declarations, Promise<void>>();
  #blockedBy: string | undefined;

  private constructor(
    private readonly consuming: ChannelModel,
    private readonly publishing: ChannelModel,
    private readonly sockets: AbortController,
    private readonly link: ConnectionLink,
    /** What the connection itself declares. */
    readonly topology: Declarations,
  ) {
    publishing.on('blocked', (reason) => {
      this.#blockedBy = reason;
      link.logger.warn({}, `The AMQP broker blocks publishers: ${reason}.`);
    });
    publishing.on('unblocked', () => (this.#blockedBy = undefined));
  }

  static async open(dial: Dial, topology: Declarations, link: ConnectionLink): Promise<AmqpClient> {
    const sockets = new AbortController();
    const open = async (purpose: string): Promise<ChannelModel> =>
      coalescingWrites(await dial(purpose, sockets.signal))
        .on('error', link.lost)
        .on('close', (cause) => link.lost(cause ?? 'it was closed'));
    try {
      const [consuming, publishing] = [await open('consumer'), await open('publisher')];
      const client = new AmqpClient(consuming, publishing, sockets, link, topology);
      await client.declare(topology);
      return client;
    } catch (error) {
      sockets.abort();
      throw error;
    }
  }

  /** A channel to consume on. Whoever opens it closes it. */
  async channel(): Promise<Channel> {
    // A failed call rejects with the same error.
    return (await this.consuming.createChannel()).on('error', ignore);
  }

  async declare(declarations: Declarations): Promise<void> {
    if (Object.values(declarations).every((list) => list.length === 0)) return;
    const channel = await this.channel();
    try {
      await declareOn(channel, declarations);
    } finally {
      await closeQuietly(channel);
    }
  }

  /** Declares something the first time that this connection is asked to. */
  declareOnce(declarations: Declarations): Promise<void> {
    let declared = this.#declared.get(declarations);
    if (!declared) {
      this.#declared.set(declarations, (declared = this.declare(declarations)));
      declared.catch(() => this.#declared.delete(declarations));
    }
    return declared;
  }

  publisherFor(exchange: string): Promise<ConfirmChannel> {
    let publisher = this.#publishers.get(exchange);
    if (!publisher) {
      const forget = (): void => void this.#publishers.delete(exchange);
      publisher = this.publishing.createConfirmChannel().then((channel) => {
        channel.on('close', forget);
        return new ConfirmChannel(channel, this.link.clock, () => this.#blockedBy);
      });
      publisher.catch(forget);
      this.#publishers.set(exchange, publisher);
    }
    return publisher;
  }

  async publish(route: Route, envelope: Envelope): Promise<void> {
    return (await this.publisherFor(route.exchange)).publish(route, envelope);
  }

  async close(): Promise<void> {
    await Promise.all([closeQuietly(this.consuming), closeQuietly(this.publishing)]);
    this.sockets.abort();
  }
}
