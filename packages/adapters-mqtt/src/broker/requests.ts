import type { Packet } from 'mqtt-packet';

const LAST_ID = 65_535;

interface Waiting {
  resolve(answer: Packet): void;
  reject(error: Error): void;
}

/** The packets that await the broker's answer, by their ids. */
export class Requests {
  readonly #waiting = new Map<number, Waiting>();
  #lastId = 0;
  #watchdog: NodeJS.Timeout | undefined;

  /** `stalled` is called when some wait, and none has been answered for `timeout`. */
  constructor(
    private readonly timeout: number,
    private readonly stalled: () => void,
  ) {}

  get size(): number {
    return this.#waiting.size;
  }

  /** An id that no waiting request has. */
  nextId(): number {
    do this.#lastId = (this.#lastId % LAST_ID) + 1;
    while (this.#waiting.has(this.#lastId));
    return this.#lastId;
  }

  answerTo(id: number): Promise<Packet> {
    this.#watchdog ??= setTimeout(() => this.size > 0 && this.stalled(), this.timeout);
    if (this.size === 0) this.#watchdog.refresh();
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  answer(packet: Packet): void {
    const id = packet.messageId ?? 0;
    this.#waiting.get(id)?.resolve(packet);
    if (this.#waiting.delete(id)) this.#watchdog?.refresh();
  }

  failAll(error: Error): void {
    clearTimeout(this.#watchdog);
    for (const waiting of this.#waiting.values()) waiting.reject(error);
    this.#waiting.clear();
  }
}
