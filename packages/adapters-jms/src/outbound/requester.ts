import { randomUUID } from 'node:crypto';
import {
  type Clock,
  ConnectionError,
  describeError,
  MessageDeliveryError,
  ReplyTimeoutError,
} from '@millrace/core';
import {
  type Envelope,
  type Frame,
  type FrameHeaders,
  quoted,
  type Session,
  type StompClient,
} from '@millrace/stomp-client';
import { replyFieldOf } from '../messages/correlation.js';

/** STOMP cannot delete a temporary queue: it goes only with its session. */
const TEMPORARY_QUEUES_PER_SESSION = 100;
const PROBE_TIMEOUT = 30_000;

/** Where replies come, and how they are told apart. */
export interface ReplyTerms {
  /** A temporary queue by default. */
  readonly destination: string | undefined;
  readonly correlationKey: string | undefined;
  readonly timeout: number;
  /** Further headers of the subscription. */
  readonly headers: FrameHeaders;
}

interface Waiter {
  resolve(reply: Frame): void;
  reject(error: unknown): void;
}

/** Sends requests and takes their replies, on a session of its own. */
export class Requester {
  readonly #waiting = new Map<string, Waiter>();
  /** What the reply must echo. With none, the request has a temporary queue to itself. */
  readonly #key: string | undefined;
  #idPrefix = `${randomUUID()}_`;
  #sent = 0;
  #temporaryQueues = 0;

  private constructor(
    private readonly session: Session,
    private readonly terms: ReplyTerms,
    private readonly clock: Clock,
  ) {
    this.#key = terms.correlationKey ?? (terms.destination && 'JMSMessageID');
    void session.ended.then((loss) => {
      const why = describeError(loss?.cause ?? 'it was closed');
      for (const waiter of this.#waiting.values())
        waiter.reject(new ConnectionError(`The connection ended before the reply came: ${why}.`));
    });
  }

  static async open(client: StompClient, terms: ReplyTerms, clock: Clock): Promise<Requester> {
    // It ends at any refusal, after which the count of its messages would be in doubt.
    const requester = new Requester(await client.session(), terms, clock);
    try {
      if (requester.#key === 'JMSMessageID') await requester.#learnMessageIds();
      if (requester.#hasListener) await requester.#listen();
    } catch (error) {
      await requester.close();
      throw error;
    }
    return requester;
  }

  /** Whether it takes another request. One that does not closes after its last reply. */
  get isUsable(): boolean {
    return this.session.isOpen && this.#temporaryQueues < TEMPORARY_QUEUES_PER_SESSION;
  }

  async request({ headers: given, body }: Envelope, signal: AbortSignal): Promise<Frame> {
    const key = this.#key;
    const kept = key === 'JMSCorrelationID*' ? given['correlation-id'] : undefined;
    const id = kept ?? this.#idPrefix + String(this.#sent + 1);
    const headers = { ...given, 'reply-to': this.terms.destination ?? '/temp-queue/replies' };
    if (key)
      Object.assign(headers, { [replyFieldOf(key)]: key === 'JMSMessageID' ? undefined : id });
    if (this.#hasListener) return this.#exchange(id, { headers, body }, this.terms.timeout, signal);
    return this.#exchangeAlone(id, { headers, body }, signal);
  }

  close(): Promise<void> {
    return this.session.close();
  }

  /** Whether the ids are its own, so that one subscription can take all replies, also late ones. */
  get #hasListener(): boolean {
    return this.#key !== undefined && this.#key !== 'JMSCorrelationID*';
  }

  /** STOMP does not tell a sender its message's id, but ActiveMQ numbers those of a session in turn. */
  async #learnMessageIds(): Promise<void> {
    const destination = '/temp-queue/probe';
    const subscription = { id: 'probe', destination };
    const take = (frame: Frame): void => this.#waiting.get('probe')?.resolve(frame);
    await this.session.subscribe(subscription, take);
    const probe = { headers: { destination }, body: Buffer.of() };
    const { headers } = await this.#exchange('probe', probe, PROBE_TIMEOUT);
    const [, prefix] = /^(.+:)1$/.exec(headers['message-id'] ?? '') ?? [];
    if (!prefix) throw new ConnectionError('The broker does not number its messages in turn.');
    this.#idPrefix = prefix;
  }

  #listen(): Promise<void> {
    const { destination = '/temp-queue/replies', headers } = this.terms;
    const field = replyFieldOf(this.#key);
    const name = field === 'correlation-id' ? 'JMSCorrelationID' : field;
    const selector = `${name} LIKE ${quoted(`${this.#idPrefix}%`)}`;
    return this.session.subscribe({ ...headers, id: 'replies', destination, selector }, (reply) =>
      this.#waiting.get(reply.headers[field] ?? '')?.resolve(reply),
    );
  }

  /** Makes a request with a subscription of its own. */
  async #exchangeAlone(id: string, request: Envelope, signal: AbortSignal): Promise<Frame> {
    const { session, terms } = this;
    const subscription = session.newId();
    const destination = terms.destination ?? `/temp-queue/${++this.#temporaryQueues}`;
    const [waiter, selector] = terms.destination
      ? [id, `JMSCorrelationID = ${quoted(id)}`]
      : [subscription];
    if (this.#waiting.has(waiter))
      throw new MessageDeliveryError(
        `Another request with the correlation id ${quoted(id)} is waiting.`,
      );
    try {
      // A refusal ends the session, which the wait for the reply hears of.
      session
        .subscribe({ ...terms.headers, id: subscription, destination, selector }, (reply) =>
          this.#waiting.get(waiter)?.resolve(reply),
        )
        .catch(() => undefined);
      const headers = { ...request.headers, 'reply-to': destination };
      return await this.#exchange(waiter, { ...request, headers }, terms.timeout, signal);
    } finally {
      session.unsubscribe(subscription);
      if (!this.isUsable && this.#waiting.size === 0) void this.close();
    }
  }

  async #exchange(
    id: string,
    request: Envelope,
    timeout: number,
    signal?: AbortSignal,
  ): Promise<Frame> {
    const sent = this.session.send(request);
    this.#sent++;
    let reject!: Waiter['reject'];
    const reply = new Promise<Frame>((resolve, fail) =>
      this.#waiting.set(id, { resolve, reject: (reject = fail) }),
    );
    const giveUp = (): void => reject(signal?.reason);
    const timer = this.clock.schedule(timeout, () =>
      reject(new ReplyTimeoutError(`No reply came within ${timeout} ms.`)),
    );
    sent.catch(reject);
    signal?.addEventListener('abort', giveUp);
    try {
      return await reply;
    } finally {
      timer.cancel();
      signal?.removeEventListener('abort', giveUp);
      this.#waiting.delete(id);
    }
  }
}
