import type { Entry } from '../channels/transport.js';
import type { Outlet, Sink } from '../delivery/sink.js';
import type { MessagingError } from '../errors/messaging-error.js';
import type { Target } from '../graph/definitions.js';
import type { Message } from '../messages/message.js';
import type { Component } from '../runtime/component.js';
import { createTransactor, type Transactor } from '../transactions/transaction.js';
import type { PollerOptions, ReceiveAdvice } from './poller-spec.js';

/** A message that a poll has received, and where it goes. */
export interface Polled extends Entry {
  readonly sink: Sink;
}

export type Receive = () => Promise<Polled | undefined>;

export type PollerHost = Component & {
  target(target: Target): Outlet;
  /** Takes the errors of the receive itself, if the poller has no channel for them. */
  readonly errors?: Outlet | undefined;
};

/** Runs one receive and its inline flow, inside the poller's advice and transaction. */
export class PollRunner {
  private constructor(
    private readonly options: PollerOptions,
    private readonly host: PollerHost,
    private readonly transact: Transactor | undefined,
    private readonly errors: Outlet | undefined,
    private readonly entrance: Sink,
  ) {}

  static async create(
    options: PollerOptions,
    host: PollerHost,
    entrance: Sink,
  ): Promise<PollRunner> {
    const { transaction, errorChannel, errorHandler } = options;
    const handler: Outlet | undefined = errorHandler && {
      send: async ({ payload }) => void (await errorHandler(payload as MessagingError)),
    };
    const transact = transaction && (await createTransactor(transaction, host));
    return new PollRunner(
      options,
      host,
      transact,
      errorChannel ? host.target(errorChannel) : handler,
      entrance,
    );
  }

  /**
   * It never rejects, and ends the receipt of every message that it received. A redelivery is made
   * `again`: in the transaction, but past advice that might skip it.
   */
  async run(receive: Receive, again = false): Promise<'empty' | 'handled' | 'failed' | 'broken'> {
    const { failures, ambient } = this.host.services;
    // Advice may proceed more than once, and may swallow an error that its message must still get.
    const attempts: { polled?: Polled | undefined; error?: MessagingError }[] = [];
    const once = async (): Promise<boolean> => {
      const attempt: (typeof attempts)[number] = {};
      const work = async (): Promise<boolean> => {
        const polled = await this.#receive(
          receive,
          again ? [] : this.options.receiveAdvice,
          (received) => (attempt.polled = received),
        );
        if (!polled) return false;
        const send = (): unknown =>
          polled.sink(polled.message, this.transact ? polled.receipt.pin() : polled.receipt);
        await (polled.identity
          ? ambient.with({ identity: polled.identity }, send)
          : ambient.serving(send));
        if (this.transact && polled.receipt.untouched) await polled.beforeCommit?.();
        return true;
      };
      attempts.push(attempt);
      try {
        return await (this.transact ? this.transact(() => attempt.polled, work) : work());
      } catch (error) {
        throw (attempt.error = failures.asError(error, attempt.polled?.message, this.host.id));
      }
    };

    let received = false;
    const advised = (again ? [] : this.options.advice).reduceRight<() => Promise<boolean>>(
      (proceed, advice) => async () => (await advice(proceed), received),
      async () => (received = await once()),
    );
    let thrown: MessagingError | undefined;
    await advised().catch(
      (error: unknown) => (thrown = failures.asError(error, undefined, this.host.id)),
    );

    // A redelivery whose transaction could not begin has not been received, and must still fail.
    if (again && attempts[0]) attempts[0].polled ??= await receive();
    let failed = false;
    for (const { polled, error = thrown } of attempts) {
      if (polled && error) await failures.route(error, polled.message, polled.receipt, this.errors);
      polled?.receipt.done();
      failed ||= Boolean(polled && error);
    }
    if (failed) return 'failed';
    if (thrown) await failures.report(thrown, this.errors ?? this.host.errors);
    return thrown ? 'broken' : received ? 'handled' : 'empty';
  }

  /** Makes a later attempt at a message that this runner received. */
  async again(polled: Polled): Promise<void> {
    await this.run(() => Promise.resolve(polled), true);
  }

  async #receive(
    receive: Receive,
    receiveAdvice: readonly ReceiveAdvice[],
    note: (polled: Polled | undefined) => void,
  ): Promise<Polled | undefined> {
    for (const advice of receiveAdvice)
      if ((await advice.beforeReceive?.()) === false) return undefined;
    const polled = await receive();
    note(polled);
    let message: Message | undefined = polled?.message;
    for (const advice of receiveAdvice.toReversed()) {
      if (advice.afterReceive) message = await advice.afterReceive(message);
    }
    if (!message) return undefined;
    const { id, services } = this.host;
    const replaced = polled
      ? { ...polled, message }
      : { message, receipt: services.failures.unsourced(message, id), sink: this.entrance };
    note(replaced);
    return replaced;
  }
}
