import { ConnectionError, type Lease, LimitExceededError, type Transaction } from '@millrace/core';
import type { Arrival, Envelope, Session, StompClient } from '@millrace/stomp-client';

const MAX_SENDS = 10_000;

/**
 * Sends, and perhaps the acknowledgement of one message, that take effect together. They wait here
 * until the commit, because only then is it known whether they must use that message's session.
 */
export class JmsTransaction implements Transaction {
  readonly #sends: Envelope[] = [];
  #received: Arrival | undefined;

  constructor(private readonly lease: Lease<StompClient>) {}

  send(envelope: Envelope): void {
    if (this.#sends.length >= MAX_SENDS)
      throw new LimitExceededError(`A transaction can send at most ${MAX_SENDS} messages.`);
    // The sender may use its buffer again.
    this.#sends.push({ ...envelope, body: Buffer.from(envelope.body) });
  }

  /** Whether there is anything that an acknowledgement would have to be atomic with. */
  get hasSends(): boolean {
    return this.#sends.length > 0;
  }

  acknowledge(arrival: Arrival): void {
    this.#received = arrival;
  }

  async commit(): Promise<void> {
    const received = this.#received;
    if (!this.hasSends) return;
    if (received && !received.isHeld)
      throw new ConnectionError(
        'The connection was lost, and the broker has taken the message back.',
      );
    const session = received?.origin.session ?? (await (await this.lease.get()).publisher);
    const transaction = session.newId();
    try {
      await this.#stage(session, transaction);
    } catch (error) {
      session.tell('ABORT', { transaction });
      throw error;
    }
    if (received) session.tell('ACK', { id: received.frame.headers.ack, transaction });
    await session.request('COMMIT', { transaction });
    received?.markAcknowledged();
  }

  rollback(): void {
    this.#sends.length = 0;
  }

  /** ActiveMQ would commit the rest after refusing a send, so every receipt is awaited first. */
  async #stage(session: Session, transaction: string): Promise<void> {
    const send = async ({ headers, body }: Envelope): Promise<void> =>
      session.send({ headers: { ...headers, transaction }, body });
    session.tell('BEGIN', { transaction });
    await Promise.all(this.#sends.map(send));
  }
}
