import type { DeliveryOutcome, Logger } from '@millrace/core';
import type { XmppElement } from '../xml/element.js';
import type { Received } from '../xml/reader.js';
import { bounce } from './answers.js';

/** A running source. */
export interface Listener {
  readonly kind: 'message' | 'presence';
  /** `parked` means in memory only. What is parked in a store counts as acknowledged. */
  take(received: Received): Promise<DeliveryOutcome>;
}

interface Letter extends Received {
  readonly acknowledge: () => void;
  readonly offeredTo: WeakSet<Listener>;
}

/** What an inbox needs of its session. */
interface Surroundings {
  readonly description: string;
  readonly maxBuffered: number;
  readonly logger: Logger;
  listeners(kind: Listener['kind']): Listener[];
  post(stanza: XmppElement): void;
}

/**
 * Hands received stanzas to the sources, and keeps messages while there is none. It cannot stop
 * reading when a flow is full, since that flow may be waiting for a confirmation on the same socket.
 */
export class Inbox {
  #unclaimed: Letter[] = [];
  #size = 0;
  #refused = 0;

  constructor(private readonly session: Surroundings) {}

  add(received: Received, acknowledge: () => void): void {
    const { description, maxBuffered, logger } = this.session;
    if (this.#size < maxBuffered) {
      this.#size++;
      void this.#offer({ ...received, acknowledge, offeredTo: new WeakSet() });
      return;
    }
    if (this.#refused++ === 0) {
      const problem = `${maxBuffered} stanzas from ${description} wait for a flow (maxBuffered)`;
      logger.error({}, `${problem}. Further messages go back to their senders.`);
    }
    this.#giveBack(received.stanza, 'resource-constraint');
    acknowledge();
  }

  /** Offers what has been kept to the sources that run now. */
  offerAgain(): void {
    for (const letter of this.#unclaimed.splice(0)) void this.#offer(letter);
  }

  /** The session is over, and what it has not acknowledged is the server's again. */
  close(): void {
    this.#unclaimed = [];
    this.#reportRefused();
  }

  async #offer(letter: Letter): Promise<void> {
    const { stanza, offeredTo } = letter;
    const kind = stanza.name as Listener['kind'];
    const listeners = this.session.listeners(kind).filter((each) => !offeredTo.has(each));
    if (listeners.length === 0 && isWorthKeeping(stanza)) return void this.#unclaimed.push(letter);
    for (const listener of listeners) offeredTo.add(listener);
    const outcomes = await Promise.all(listeners.map((listener) => listener.take(letter)));
    if (outcomes.includes('released')) return this.#offer(letter);
    // To leave it unacknowledged would have every later message come twice.
    if (outcomes.includes('parked')) this.#giveBack(stanza, 'internal-server-error');
    letter.acknowledge();
    if (--this.#size === 0) this.#reportRefused();
  }

  #giveBack(stanza: XmppElement, condition: string): void {
    if (isWorthKeeping(stanza)) this.session.post(bounce(stanza, 'wait', condition));
  }

  #reportRefused(): void {
    const { description, logger } = this.session;
    if (this.#refused > 0)
      logger.error({}, `${this.#refused} stanzas from ${description} found no room.`);
    this.#refused = 0;
  }
}

/** A server keeps no other stanza for later either, and a room expels whoever answers with an error. */
function isWorthKeeping({ name, attributes: { type = 'normal' } }: XmppElement): boolean {
  return name === 'message' && !['error', 'groupchat', 'headline'].includes(type);
}
