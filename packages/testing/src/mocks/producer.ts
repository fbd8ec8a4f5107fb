import {
  type HeadersInit,
  type Intake,
  isMessage,
  LifecycleError,
  type Message,
  MessageBuilder,
  type MessagingError,
  Option,
  SourceSpec,
  sourceType,
} from '@millrace/core';
import { z } from 'zod';
import { after, DEFAULT_WAIT } from '../time/real-time.js';

/** A message that a mock producer has sent, and what has become of it. */
export interface MockDelivery<T = unknown> {
  readonly payload: T;
  /** It is `released` if the source stopped first, so that a real origin would keep the message. */
  readonly state: 'pending' | 'acknowledged' | 'failed' | 'released';
  /** Why it failed. */
  readonly error?: MessagingError;
}

type Ending = Omit<MockDelivery, 'payload'>;

/** The flow that a producer feeds, whenever there is one. */
class Feed {
  readonly deliveries: MockDelivery[] = [];
  readonly #waiting = new Set<(intake: Intake) => void>();
  #intakes: Intake[] = [];

  attach(intake: Intake): void {
    this.#intakes = [...this.#intakes.filter(({ signal }) => !signal.aborted), intake];
    for (const use of this.#waiting) use(intake);
    this.#waiting.clear();
  }

  /** Waits a little for a start or a substitution that is under way. */
  use<R>(work: (intake: Intake) => Promise<R>): Promise<R> {
    const current = this.#intakes.findLast(({ signal }) => !signal.aborted);
    if (current) return work(current);
    return new Promise<Intake>((resolve, reject) => {
      const arrived = (intake: Intake): void => (cancel(), resolve(intake));
      const cancel = after(DEFAULT_WAIT, () => {
        this.#waiting.delete(arrived);
        const mend = 'Make it the source of a flow, or substitute it, and start the context.';
        reject(new LifecycleError(`The mock producer is not running. ${mend}`));
      });
      this.#waiting.add(arrived);
    }).then(work);
  }
}

const type = sourceType({
  name: 'mock:message-producer',
  schema: z.object({ feed: Option.object<Feed>('a feed', 'attach') }),
  create: ({ feed }, { intake }) => (feed.attach(intake), {}),
});

/** A source into which a test pushes messages, and which shows how each has ended. */
export class MockMessageProducer<T = unknown, H = unknown> extends SourceSpec<
  T,
  H,
  { feed: Feed }
> {
  constructor() {
    super(type, { feed: new Feed() });
  }

  /** All that `emit` and `deliver` have sent, in order. */
  get deliveries(): MockDelivery<T>[] {
    return [...this.options.feed.deliveries] as MockDelivery<T>[];
  }

  /** The payloads whose work is done. */
  get acknowledged(): T[] {
    return this.payloadsThatAre('acknowledged');
  }

  /** The payloads that have failed for the last time. */
  get failed(): T[] {
    return this.payloadsThatAre('failed');
  }

  /** The payloads whose work is going on, or waits in a queue, group or delayer. */
  get pending(): T[] {
    return this.payloadsThatAre('pending');
  }

  /**
   * Sends a message, and resolves when it has ended either way. It is tried once, unless the flow
   * sets its own `redelivery`.
   */
  emit(payload: T | Message<T>, headers?: HeadersInit): Promise<MockDelivery<T>> {
    return this.follow(payload, (intake) =>
      intake.emit(payload, headers).then(
        (): Ending => ({ state: 'acknowledged' }),
        (thrown: unknown): Ending => {
          const error = thrown as MessagingError;
          const stopped = error.code === 'ABANDONED' || error.code === 'NOT_ACCEPTING';
          return stopped ? { state: 'released' } : { state: 'failed', error };
        },
      ),
    );
  }

  /** As `emit`, but as a broker does it: a failed message is redelivered after a pause, then parked. */
  deliver(payload: T | Message<T>, headers?: HeadersInit): Promise<MockDelivery<T>> {
    return this.follow(payload, async (intake) => {
      let ending: Ending = { state: 'released' };
      await intake.deliver({
        payload,
        headers,
        acknowledge: () => (ending = { state: 'acknowledged' }),
        park: (error) => (ending = { state: 'failed', error }),
      });
      return ending;
    });
  }

  /** Sends a request, as an inbound gateway does. Resolves with the reply, and rejects on a failure. */
  request<Reply = unknown>(
    payload: T | Message<T>,
    headers?: HeadersInit,
  ): Promise<Message<Reply>> {
    return this.options.feed.use((intake) => intake.request(payload, headers)) as Promise<
      Message<Reply>
    >;
  }

  private async follow(
    sent: T | Message<T>,
    send: (intake: Intake) => Promise<Ending>,
  ): Promise<MockDelivery<T>> {
    const { feed } = this.options;
    // The builder refuses `undefined`, which would otherwise pass for the flow's failure.
    const { payload } = isMessage(sent) ? sent : MessageBuilder.withPayload(sent).build();
    const delivery: MockDelivery<T> = { payload, state: 'pending' };
    feed.deliveries.push(delivery);
    try {
      return Object.assign(delivery, await feed.use(send));
    } catch (error) {
      Object.assign(delivery, { state: 'released' });
      throw error;
    }
  }

  private payloadsThatAre(state: MockDelivery['state']): T[] {
    return this.deliveries.filter((each) => each.state === state).map(({ payload }) => payload);
  }
}
