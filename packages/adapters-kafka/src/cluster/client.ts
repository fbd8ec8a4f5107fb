import { type ConnectionLink, LimitExceededError } from '@millrace/core';
import type { KafkaRecordMetadata } from '../messages/headers.js';
import { rootOf } from './failures.js';
import { Outbox } from './outbox.js';
import { type OutgoingRecord, Producer } from './producer.js';
import type { Settings } from './settings.js';

function sizeOf({ key, value, headers }: OutgoingRecord): number {
  let size = (key?.length ?? 0) + (value?.length ?? 0);
  for (const [name, values] of Object.entries(headers))
    for (const bytes of [values].flat()) size += Buffer.byteLength(name) + bytes.length;
  return size;
}

/** An open connection: the producer that all its users share. Consumers have their own sockets. */
export class KafkaClient {
  readonly #outboxes = new Map<string, Outbox>();
  /** Those that are open, or still have writes under way. */
  readonly #producers = new Set<Producer>();
  #producer: Promise<Producer> | undefined;
  #lossCause: unknown;
  #isClosed = false;

  private constructor(
    /** Its list of brokers starts with the one that answered last. */
    public settings: Settings,
    private readonly link: ConnectionLink,
  ) {}

  static async open(settings: Settings, link: ConnectionLink): Promise<KafkaClient> {
    const client = new KafkaClient(settings, link);
    await (client.#producer = client.#openProducer());
    return client;
  }

  /** Resolves once all in-sync replicas have the record. */
  async send(
    record: OutgoingRecord,
    maxBytes = this.settings.maxRecordBytes,
  ): Promise<KafkaRecordMetadata> {
    const size = sizeOf(record);
    if (size > maxBytes) {
      throw new LimitExceededError(
        `The record has ${size} bytes, and the connection's maxRecordBytes is ${maxBytes}.`,
      );
    }
    const outbox = this.#outboxOf(record.topic);
    const sent = outbox.send(record, size);
    if (this.#isClosed) outbox.close(this.#lossCause);
    return sent;
  }

  /** No broker of the list can be reached or logged in to. */
  lost(cause: unknown): void {
    this.#lossCause ??= rootOf(cause);
    this.link.lost(this.#lossCause);
  }

  close(): void {
    this.#isClosed = true;
    for (const outbox of this.#outboxes.values()) outbox.close(this.#lossCause);
    for (const producer of this.#producers) producer.close();
  }

  #outboxOf(topic: string): Outbox {
    const outbox =
      this.#outboxes.get(topic) ??
      new Outbox(topic, {
        clock: this.link.clock,
        deliveryTimeout: this.settings.deliveryTimeout,
        write: (_, records) => this.#write(topic, records),
        emptied: () => this.#outboxes.delete(topic),
      });
    this.#outboxes.set(topic, outbox);
    return outbox;
  }

  async #write(topic: string, records: readonly OutgoingRecord[]): ReturnType<Producer['write']> {
    const current = (this.#producer ??= this.#openProducer());
    const producer = await current;
    try {
      return await producer.write(topic, records);
    } catch (error) {
      // After a failure it may hold a dead socket, a former leader or a topic that is gone.
      if (this.#producer === current) this.#producer = undefined;
      producer.retire();
      throw error;
    }
  }

  /** KafkaJS would stay with a broker that takes the connection and then fails, as behind a proxy. */
  async #openProducer(): Promise<Producer> {
    const { brokers } = this.settings;
    for (let first = 0; ; first++) {
      const settings = {
        ...this.settings,
        brokers: [...brokers.slice(first), ...brokers.slice(0, first)],
      };
      const producer = new Producer(settings, () => this.#producers.delete(producer));
      this.#producers.add(producer);
      try {
        await producer.connect();
        this.settings = settings;
        return producer;
      } catch (error) {
        producer.close();
        if (first + 1 < brokers.length && !this.#isClosed) continue;
        this.lost(error);
        throw rootOf(error) as Error;
      }
    }
  }
}
