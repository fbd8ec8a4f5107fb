import { randomBytes } from 'node:crypto';
import {
  annotate,
  type ComponentContext,
  ContentError,
  handlerType,
  Option,
  ReplyTimeoutError,
  type Timer,
} from '@millrace/core';
import type { KafkaMessage } from 'kafkajs';
import { partitionNumber, topicName } from '../cluster/names.js';
import { KafkaRemoteError } from '../errors.js';
import type { Partition } from '../group/partition.js';
import { Subscription } from '../group/subscription.js';
import { int32 } from '../messages/header-values.js';
import { ERROR_REPLY } from '../messages/headers.js';
import { headerOf, headerPatterns } from '../messages/mapper.js';
import { contentTypeOption, RecordReader } from '../messages/records.js';
import { producingOptions, recordMaker } from './addressing.js';

export const outboundGatewayOptions = producingOptions
  .extend({
    replyTopic: topicName.optional(),
    replyPartition: partitionNumber.optional(),
    replyTimeout: Option.timeout.default(5000),
    replyHeaders: headerPatterns,
    defaultContentType: contentTypeOption.optional(),
  })
  .refine(({ replyTopic }) => replyTopic, 'say where replies come, with replyTopic()')
  .refine(
    ({ topic, replyTopic }) => !replyTopic || topic !== replyTopic,
    'replies need a topic of their own, or a request would be taken for its reply',
  );

interface Reply {
  readonly partition: Partition;
  readonly record: KafkaMessage;
}

/** The calls that wait. A reply that is for none of them is for another process, or is late. */
class Calls {
  readonly #waiting = new Map<string, (reply: Reply) => void>();

  constructor(
    private readonly replies: Subscription,
    private readonly context: ComponentContext,
  ) {
    this.#listen();
  }

  /** Has `send` send a request with the given correlation id, and resolves with its reply. */
  make(
    timeout: number,
    signal: AbortSignal,
    send: (correlationId: Buffer) => Promise<unknown>,
  ): Promise<Reply> {
    // Spring prints the id as a UUID, for which it needs 16 bytes.
    const correlationId = randomBytes(16);
    const key = correlationId.toString('hex');
    let timer: Timer | undefined;
    let abort: () => void;
    return new Promise<Reply>((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', (abort = () => reject(signal.reason as Error)));
      timer = this.context.clock.schedule(timeout, () =>
        reject(new ReplyTimeoutError(`No reply came within ${timeout} ms.`)),
      );
      this.#waiting.set(key, resolve);
      send(correlationId).catch(reject);
    }).finally(() => {
      timer?.cancel();
      signal.removeEventListener('abort', abort);
      this.#waiting.delete(key);
    });
  }

  #listen(): void {
    // Settling a claim would call the listener again.
    this.replies.onReady = undefined;
    for (let partition; (partition = this.replies.next());) {
      const claim = partition.claim(partition.waiting);
      for (const record of claim.records) {
        const key = headerOf(record, 'kafka_correlationId')?.toString('hex') ?? '';
        this.#waiting.get(key)?.({ partition, record });
      }
      claim.settle();
    }
    this.replies.onReady = () => this.#listen();
  }
}

export const outboundGateway = handlerType({
  name: 'kafka:outbound-gateway',
  schema: outboundGatewayOptions,
  oneWay: false,
  async create(options, context) {
    const { replyTopic = '', replyPartition, replyTimeout, defaultContentType } = options;
    const recordOf = recordMaker(options);
    const reader = new RecordReader({ headers: options.replyHeaders, defaultContentType });
    const returnAddress = {
      kafka_replyTopic: Buffer.from(replyTopic),
      ...(replyPartition !== undefined && { kafka_replyPartition: int32(replyPartition) }),
    };
    const lease = await context.connect(options.connection);
    const replies = await Subscription.fromNow(lease, replyTopic, context);
    const calls = new Calls(replies, context);
    return {
      async handle(message, { signal }) {
        const request = await recordOf(message);
        if (request.topic === replyTopic)
          throw new ContentError(`A request cannot be sent to the reply topic '${replyTopic}'.`);
        const client = await lease.get();
        const { partition, record } = await calls.make(replyTimeout, signal, (id) => {
          Object.assign(request.headers, returnAddress, { kafka_correlationId: id });
          return client.send(request);
        });
        const remoteCode = headerOf(record, ERROR_REPLY);
        if (remoteCode) throw new KafkaRemoteError(String(remoteCode), String(record.value));
        const { kafka_correlationId, kafka_replyTopic, kafka_replyPartition } = message.headers;
        return annotate(reader.payloadOf(record), {
          // What described the request does not describe this record.
          contentType: undefined,
          kafka_receivedMessageKey: undefined,
          ...reader.headersOf(record),
          ...reader.originOf(partition, record),
          // The flow may itself be serving a request, which keeps its own address.
          ...{ kafka_correlationId, kafka_replyTopic, kafka_replyPartition },
        });
      },
      stop: () => replies.stop(),
    };
  },
});
