import { randomUUID } from 'node:crypto';
import { ReplyChannel, type PrivateChannel } from '../delivery/call.js';
import type { Clock } from '../time/clock.js';

const PREFIX = 'reply:';
const SWEEP_FROM = 1024;

interface Named {
  readonly channel: PrivateChannel;
  readonly expiresAt: number;
  readonly once: boolean;
}

/** Gives private channels names for a while, so that they survive in a serialised header. */
export class HeaderChannels {
  readonly #named = new Map<string, Named>();
  #sweepAt = SWEEP_FROM;

  constructor(private readonly clock: Clock) {}

  static isGenerated(name: unknown): boolean {
    return typeof name === 'string' && name.startsWith(PREFIX);
  }

  /** Without `timeToLive`, the name lasts for as long as the caller waits, or else a minute. */
  add(channel: PrivateChannel, timeToLive?: number, once = false): string {
    if (this.#named.size >= this.#sweepAt) this.#sweep();
    const ttl = timeToLive ?? (channel instanceof ReplyChannel ? Infinity : 60_000);
    const name = PREFIX + randomUUID();
    this.#named.set(name, { channel, expiresAt: this.clock.now() + ttl, once });
    return name;
  }

  find(name: string): PrivateChannel | undefined {
    const named = this.#named.get(name);
    if (!named || this.clock.now() >= named.expiresAt) return undefined;
    if (named.once) this.#named.delete(name);
    return named.channel;
  }

  // Swept as it grows, since a timer for each name would keep the process alive.
  #sweep(): void {
    const now = this.clock.now();
    for (const [name, { channel, expiresAt }] of this.#named) {
      const answered = channel instanceof ReplyChannel && !channel.waiting;
      if (answered || now >= expiresAt) this.#named.delete(name);
    }
    this.#sweepAt = Math.max(SWEEP_FROM, this.#named.size * 2);
  }
}
