import { NS } from '../namespaces.js';
import { element, type XmppElement } from '../xml/element.js';
import type { XmlStream } from './stream.js';

/**
 * The counts of stream management (XEP-0198). Each side says how many stanzas it has dealt with, so
 * one that is unfinished holds back the acknowledgement of all later ones.
 */
export class Acknowledgements {
  /** Stanzas that come before the server has agreed are not counted. */
  #isEnabled = false;
  #sent = 0;
  #received = 0;
  #reported = 0;
  /** The numbers of the received stanzas that are not dealt with, lowest first. */
  readonly #unfinished = new Set<number>();
  /** Who waits for the server to reach which count, lowest first. */
  readonly #waiting = new Map<number, () => void>();

  constructor(private readonly stream: XmlStream) {}

  /** Counts a sent stanza. `confirmed` is called once the server has taken it on. */
  sent(confirmed?: () => void): void {
    this.#sent++;
    if (!confirmed) return;
    this.#waiting.set(this.#sent, confirmed);
    this.stream.send(element('r', { xmlns: NS.management }));
  }

  /** Counts a received stanza, and gives the function that acknowledges it. */
  received(): () => void {
    if (!this.#isEnabled) return () => undefined;
    const number = ++this.#received;
    this.#unfinished.add(number);
    return () => {
      this.#unfinished.delete(number);
      if (this.#handled > this.#reported) this.#report();
    };
  }

  /** Takes the server's agreement, its request for a count, or its own count. */
  read({ name, attributes }: XmppElement): void {
    if (name === 'enabled') this.#isEnabled = true;
    if (name === 'r') this.#report();
    if (name !== 'a' || !/^\d+$/.test(attributes.h ?? '')) return;
    // On the wire the counts have 32 bits.
    const count = this.#sent - ((this.#sent - Number(attributes.h)) >>> 0);
    for (const [number, confirmed] of this.#waiting) {
      if (number > count) return;
      this.#waiting.delete(number);
      confirmed();
    }
  }

  get #handled(): number {
    const [first = this.#received + 1] = this.#unfinished;
    return first - 1;
  }

  #report(): void {
    this.#reported = this.#handled;
    this.stream.send(element('a', { xmlns: NS.management, h: String(this.#reported >>> 0) }));
  }
}
