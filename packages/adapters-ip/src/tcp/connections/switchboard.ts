import type { Socket } from 'node:net';
import {
  type Clock,
  type ComponentContext,
  type ConnectionLink,
  describeError,
  type Logger,
  MessageDeliveryError,
  type MessagingError,
  Receivers,
  type SourceContext,
} from '@millrace/core';
import { Link, type LinkHost, type Trouble } from './link.js';
import type { Settings } from './options.js';
import { nameOf } from './peer.js';

/** An inbound endpoint. */
export interface FrameReceiver {
  readonly context: SourceContext;
  /** Resolves when the work on the frame has ended. */
  receive(link: Link, payload: Buffer): Promise<unknown> | undefined;
}

/** The open connections of a server or client, and the endpoints that use them. */
export abstract class Switchboard<S extends Settings = Settings> implements LinkHost {
  readonly clock: Clock;
  readonly receivers: Receivers<FrameReceiver>;
  /** Also those that are in their handshake, or have closed with frames left to hand on. */
  protected readonly links = new Set<Link>();
  protected isClosed = false;
  readonly #logger: Logger;
  readonly #users = new Set<ComponentContext>();
  /** A receiver that has stopped sets no bound, so each link gives it one frame at a time. */
  readonly #parking = new Map<Link, Promise<void>>();
  /** The endpoint in whose name events are published. */
  #speaker: ComponentContext | undefined;

  constructor(
    readonly settings: S,
    readonly description: string,
    { clock, logger }: ConnectionLink,
  ) {
    this.clock = clock;
    this.#logger = logger;
    this.receivers = new Receivers(description);
  }

  get hasReceiver(): boolean {
    return this.receivers.any;
  }

  join(context: ComponentContext): void {
    const isFirst = !this.#speaker;
    if (this.#users.size === 0) this.#speaker = context;
    this.#users.add(context);
    context.signal.addEventListener('abort', () => {
      this.#users.delete(context);
      [this.#speaker = context] = this.#users;
    });
    if (isFirst) this.announce?.();
  }

  offer(link: Link, payload: Buffer): boolean {
    const { receivers } = this;
    const { ready } = receivers;
    if (this.#parking.has(link)) return false;
    if (!ready && (receivers.any || !link.isImpatient)) {
      receivers.wait(link.pump);
      return false;
    }
    if (ready) void ready.receive(link, payload);
    else if (receivers.last) this.#park(link, receivers.last.receive(link, payload));
    else this.#unsolicited(link, payload);
    if (this.settings.singleUse) link.retire();
    return true;
  }

  report(trouble: Trouble, { peer }: Link, error: MessagingError): void {
    this.warn(trouble, `The connection with ${nameOf(peer)} failed`, error, {
      connectionId: peer.id,
    });
  }

  publish(type: string, details: Record<string, unknown>): void {
    this.#speaker?.publish(type, details);
  }

  warn(type: string, what: string, error: unknown, details: Record<string, unknown> = {}): void {
    this.#logger.warn(details, `${what}, on ${this.description}: ${describeError(error)}`);
    this.publish(type, { ...details, error });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const links = [...this.links];
    for (const link of links) {
      link.isImpatient = true;
      link.close();
    }
    await Promise.all(links.map(({ finished }) => finished));
    await Promise.all(this.#parking.values());
  }

  /** Publishes what happened before there was an endpoint to do so. */
  protected announce?(): void;

  /** Makes a link of a socket. Rejects if its handshake fails. */
  protected async adopt(socket: Socket, opened?: (link: Link) => void): Promise<Link> {
    const link = new Link(socket, this);
    const { id: connectionId, address, port } = link.peer;
    this.links.add(link);
    void link.finished.then(() => this.links.delete(link));
    if (this.isClosed) link.close();
    await link.establish();
    opened?.(link);
    this.publish('tcp:opened', { connectionId, address, port });
    void link.finished.then(() => this.publish('tcp:closed', { connectionId, address, port }));
    link.pump();
    return link;
  }

  #park(link: Link, parked: Promise<unknown> | undefined): void {
    const next = (): void => {
      this.#parking.delete(link);
      link.pump();
    };
    if (parked) this.#parking.set(link, parked.then(next));
  }

  #unsolicited({ peer }: Link, payload: Buffer): void {
    const error = new MessageDeliveryError('No request or inbound endpoint waits for it.');
    this.warn('tcp:correlationFailed', `A frame from ${nameOf(peer)} was dropped`, error, {
      connectionId: peer.id,
      payload,
    });
  }
}
