import type { Attachment, Connection, Lease, SourceContext } from '@millrace/core';
import type { StompClient } from '../broker/client.js';
import { StompNotConfirmedError } from '../errors.js';
import type { Arrival } from './arrival.js';
import { Consumer, type Terms } from './consumer.js';
import { parkUnconvertible } from './unconvertible.js';

/** What a source consumes. */
export interface Interest extends Omit<Terms, 'prefetch'> {
  readonly connection: Connection<StompClient>;
  readonly destinations: Iterable<string>;
  /** The intake's capacity by default. */
  readonly prefetch?: number | undefined;
  /** For a message that the broker cannot deliver on these terms. */
  readonly deadLetterQueue?: string | undefined;
}

/** Takes a message, and resolves when it is done with it. It never rejects. */
export type Receive = (arrival: Arrival) => Promise<unknown>;

const ignore = (): undefined => undefined;

/** Keeps a source subscribed to its destinations, through any loss, until it stops. */
export class Subscriptions {
  readonly #wanted: Set<string>;
  readonly #consumers = new Map<string, Promise<Consumer>>();
  readonly #retiring = new Set<Consumer>();
  /** The destinations whose sessions were lost, though the client's others may have lived on. */
  readonly #dropped = new Set<string>();
  #lease: Lease<StompClient> | undefined;
  #client: StompClient | undefined;
  #attachment: Attachment | undefined;

  constructor(
    private readonly interest: Interest,
    private readonly context: SourceContext,
    private readonly receive: Receive,
  ) {
    this.#wanted = new Set(interest.destinations);
  }

  /** Rejects if the broker refuses one of the subscriptions. */
  async start(): Promise<this> {
    const lease = (this.#lease = await this.context.connect(this.interest.connection));
    try {
      await lease.keep((client, attachment) => this.#restore(client, attachment));
    } catch (error) {
      await this.stop();
      throw error;
    }
    return this;
  }

  /** Resolves once the broker has confirmed the subscription. If it does not, nothing is added. */
  async add(destination: string): Promise<void> {
    const isNew = !this.#wanted.has(destination);
    this.#wanted.add(destination);
    try {
      const client = await this.#lease?.get();
      if (client && this.#wanted.has(destination)) await this.#ensure(client, destination);
    } catch (error) {
      if (isNew) this.#wanted.delete(destination);
      throw error;
    }
  }

  /** Resolves once the messages that were taken from it are settled, and the subscription is gone. */
  async remove(destination: string): Promise<void> {
    const opening = this.#consumers.get(destination);
    this.#wanted.delete(destination);
    this.#consumers.delete(destination);
    const consumer = await opening?.catch(ignore);
    if (!consumer) return;
    this.#retiring.add(consumer);
    await consumer.retire();
    this.#retiring.delete(consumer);
  }

  /** Moves each subscription to a new session. */
  async renew(): Promise<void> {
    for (const destination of [...this.#wanted]) {
      await this.remove(destination);
      this.#wanted.add(destination);
      await this.add(destination).catch((cause: unknown) => this.#attachment?.lost(cause));
    }
  }

  /** Gives the broker back what is unacknowledged. */
  async stop(): Promise<void> {
    const opening = [...this.#consumers.values()].map((each) => each.catch(ignore));
    const consumers = [...(await Promise.all(opening)), ...this.#retiring];
    await Promise.all(consumers.map(async (consumer) => consumer?.session.close()));
  }

  /** Opens the subscriptions that are missing, so that one which fails leaves the others alone. */
  async #restore(client: StompClient, attachment: Attachment): Promise<void> {
    const { clientId } = this.interest;
    this.#attachment = attachment;
    // The flow that this one replaces keeps the id until it has stopped.
    if (clientId !== undefined && this.#consumers.size === 0 && client.hasClientId(clientId))
      return attachment.lost(`another source still has the client id '${clientId}'`);
    const opened = [...this.#wanted].map((destination) => this.#ensure(client, destination));
    await Promise.allSettled(opened);
    await Promise.all(opened);
  }

  async #ensure(client: StompClient, destination: string): Promise<void> {
    const { intake } = this.context;
    if (intake.signal.aborted) return;
    if (client !== this.#client) {
      this.#consumers.clear();
      this.#dropped.clear();
    }
    this.#client = client;
    let opening = this.#consumers.get(destination);
    if (!opening) {
      const terms = { ...this.interest, prefetch: this.interest.prefetch ?? intake.capacity };
      opening = this.#open(client, destination, terms);
      this.#consumers.set(destination, opening);
      this.#watch(destination, opening);
    }
    await opening;
  }

  async #open(client: StompClient, destination: string, terms: Terms): Promise<Consumer> {
    const { deadLetterQueue } = this.interest;
    const unblock = (): Promise<boolean> =>
      parkUnconvertible({ client, destination, terms }, deadLetterQueue, this.context);
    if (this.#dropped.delete(destination)) await unblock();
    try {
      return await Consumer.open(client, destination, terms, this.receive);
    } catch (error) {
      // The first messages may overtake the subscription's receipt.
      if (!(error instanceof StompNotConfirmedError && (await unblock()))) throw error;
      return this.#open(client, destination, terms);
    }
  }

  #watch(destination: string, opening: Promise<Consumer>): void {
    const forget = (): boolean =>
      this.#consumers.get(destination) === opening && this.#consumers.delete(destination);
    void opening.then(async ({ session }) => {
      const loss = await session.ended;
      if (!forget() || !loss) return;
      this.#dropped.add(destination);
      this.#attachment?.lost(loss.cause);
    }, forget);
  }
}
