import kafkajs, { type Message, type PartitionerArgs } from 'kafkajs';
import type { KafkaRecordMetadata } from '../messages/headers.js';
import { Session } from './session.js';
import type { Settings } from './settings.js';

/** A record on its way out. */
export interface OutgoingRecord {
  readonly topic: string;
  readonly key: Buffer | null;
  readonly value: Buffer | null;
  readonly headers: Record<string, Buffer | Buffer[]>;
  readonly partition?: number | undefined;
}

/** Writes the choice into the message, which is the only way to learn where KafkaJS put it. */
function notingPartitioner(): (args: PartitionerArgs) => number {
  const choose = kafkajs.Partitioners.DefaultPartitioner();
  return (args) => (args.message.partition = choose(args));
}

/** A KafkaJS producer that tries once, and accounts for each record. */
export class Producer {
  readonly #session: Session;
  readonly #producer: kafkajs.Producer;
  #writing = 0;
  #isRetired = false;

  constructor(
    private readonly settings: Settings,
    private readonly closed: () => void,
  ) {
    this.#session = new Session(settings, 0);
    // Its own retries skip the brokers that have answered, and lose what has moved to one of them.
    const retry = { retries: 0 };
    this.#producer = this.#session.kafka.producer({ createPartitioner: notingPartitioner, retry });
  }

  connect(): Promise<void> {
    return this.#producer.connect();
  }

  /**
   * Resolves once all in-sync replicas have the records, with the place of each. That is
   * `undefined` for one whose partition does not exist, which KafkaJS drops without a word.
   */
  async write(
    topic: string,
    records: readonly OutgoingRecord[],
  ): Promise<(KafkaRecordMetadata | undefined)[]> {
    const { GZIP, None } = kafkajs.CompressionTypes;
    const { compression, requestTimeout } = this.settings;
    const messages = records.map(({ key, value, headers, partition }): Message => ({
      key,
      value,
      headers,
      partition,
    }));
    this.#writing++;
    try {
      const answers = await this.#producer.send({
        topic,
        messages,
        acks: -1,
        timeout: requestTimeout,
        compression: compression === 'gzip' ? GZIP : None,
      });
      const offsets = new Map(answers.map((each) => [each.partition, Number(each.baseOffset)]));
      return messages.map(({ partition = -1 }) => {
        const offset = offsets.get(partition);
        if (offset === undefined) return undefined;
        offsets.set(partition, offset + 1);
        return { topic, partition, offset };
      });
    } finally {
      if (--this.#writing === 0 && this.#isRetired) this.close();
    }
  }

  /** Closes it once the writes that are under way have ended. */
  retire(): void {
    this.#isRetired = true;
    if (this.#writing === 0) this.close();
  }

  close(): void {
    this.#session.close();
    this.closed();
  }
}
