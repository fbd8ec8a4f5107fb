import PQueue from 'p-queue';
import type { Entry } from '../channels/transport.js';
import { Activity } from '../delivery/activity.js';
import { Roster } from '../delivery/roster.js';
import { Call } from '../delivery/call.js';
import { withEither } from '../delivery/signals.js';
import {
  ignore,
  type MaybePromise,
  type Outlet,
  type Pending,
  type Sink,
} from '../delivery/sink.js';
import { WaitingLine } from '../delivery/waiting-line.js';
import type { Run } from '../endpoints/plain-steps.js';
import { LifecycleError, MessageHandlingError } from '../errors/errors.js';
import { attribute } from '../errors/messaging-error.js';
import { Annotated } from '../messages/annotated.js';
import { requirePayload } from '../messages/message-builder.js';
import { isMessage, messageOf, type HeadersInit, type Message } from '../messages/message.js';
import { sharedController, type Component } from '../runtime/component.js';
import type { Gate } from '../runtime/gate.js';
import type { Counter } from '../runtime/probes.js';
import { feed } from './feed.js';
import { DEFAULT_MAX_UNSETTLED, DEFAULT_REDELIVERY, type Redelivery } from './redelivery.js';
import type { Delivery, DeliveryOutcome, Intake, RequestOptions } from './source.js';
import { StallWatch } from './stall-watch.js';
import { Ticket, type TicketListener } from './ticket.js';

/** The way straight into a flow's first step. Whoever takes it counts for the source. */
export interface ShortWay {
  readonly run: Run;
  readonly counter: Counter | undefined;
}

/** What ties an intake to one version of a flow. */
export interface Wiring {
  /** The way into the flow for a message that `decoding` prepares. */
  entrance(decoding?: (sink: Sink) => Sink): Sink;
  /** The first step's short way, if it has one and nothing stands before it. */
  shortWay?(): ShortWay | undefined;
  readonly activity: Activity;
  readonly gate?: Gate | undefined;
  readonly concurrency: number;
  readonly maxUnsettled: number;
  readonly redelivery?: Redelivery | undefined;
  /** Takes the errors of the source itself. */
  readonly errors?: Outlet | undefined;
  /** Makes a later attempt the way the first was made, as inside a poller's transaction. */
  readonly runAgain?: (ticket: Ticket) => Pending;
}

/** Carries a source's messages into its flow, and keeps count of them until they are settled. */
export class SourceIntake implements Intake {
  /** Busy while a message is unsettled. */
  readonly unsettled = new Activity();
  halted = false;
  readonly #tickets = new Roster<Ticket>();
  readonly #ending = sharedController();
  readonly #senders: WaitingLine;
  readonly #watchers: WaitingLine;
  readonly #stallWatch: StallWatch;
  #wiring: Wiring | undefined;
  #pool: PQueue | undefined;
  #unwatchGate: (() => void) | undefined;
  #count = 0;

  constructor(
    readonly component: Component,
    public capacity: number,
  ) {
    this.#senders = new WaitingLine(component.clock);
    this.#watchers = new WaitingLine(component.clock);
    this.#stallWatch = new StallWatch(component, () =>
      this.#tickets.size < this.capacity || this.signal.aborted
        ? undefined
        : [...this.#tickets].map(({ receipt }) => receipt.tally),
    );
  }

  /** An intake for the runtime's own sources, such as a queue in a store. */
  static internal(
    component: Component,
    {
      sink,
      ...wiring
    }: { sink: Sink } & Pick<Wiring, 'activity' | 'gate' | 'concurrency' | 'redelivery'>,
  ): SourceIntake {
    const intake = new SourceIntake(component, DEFAULT_MAX_UNSETTLED);
    intake.wire({
      ...wiring,
      maxUnsettled: intake.capacity,
      entrance: (decoding) => decoding?.(sink) ?? sink,
    });
    return intake;
  }

  get unsettledCount(): number {
    return this.#count;
  }

  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  get live(): boolean {
    return this.#wiring !== undefined;
  }

  get wiring(): Wiring {
    if (!this.#wiring) throw this.#refusal();
    return this.#wiring;
  }

  get paused(): boolean {
    return this.#wiring?.gate?.open === false;
  }

  get hasRoom(): boolean {
    return this.live && !this.paused && this.#count < this.capacity && !this.halted;
  }

  get redelivery(): Redelivery {
    return this.#wiring?.redelivery ?? DEFAULT_REDELIVERY;
  }

  /** Lets messages in, or from now on sends them to another version of the flow. */
  wire(wiring: Wiring): void {
    const { concurrency } = wiring;
    this.#wiring = wiring;
    this.capacity = wiring.maxUnsettled;
    if (this.#pool) this.#pool.concurrency = concurrency;
    else if (concurrency === 1 || concurrency < this.capacity)
      this.#pool = new PQueue({ concurrency });
    this.#unwatchGate?.();
    this.#unwatchGate = wiring.gate?.watch(() => this.#offerRoom());
    this.#offerRoom();
  }

  async ready(): Promise<boolean> {
    while (!this.hasRoom) if (!(await this.#watchers.wait(Infinity, this.signal))) return false;
    return true;
  }

  deliver(delivery: Delivery): Promise<DeliveryOutcome> {
    return new Promise((resolve) => this.#enter(delivery, resolve));
  }

  pull(next: () => MaybePromise<Delivery | undefined>): void {
    void feed(this, this.component.services.activity, async () => {
      const delivery = await next();
      if (delivery) await this.dispatch(delivery);
      return delivery !== undefined;
    });
  }

  emit(payload: unknown, headers?: HeadersInit, decode?: () => unknown): Promise<void> {
    const emitted = new Promise<void>((resolve, reject) => {
      const listener: TicketListener = (outcome, error) =>
        outcome === 'acknowledged' ? resolve() : reject(error ?? this.#refusal());
      requirePayload(payload);
      this.#enter(
        { payload, headers, decode },
        listener,
        this.#wiring?.redelivery?.maxAttempts ?? 1,
      );
    });
    // The failure is published on the error channel; a producer that ignores it must not crash.
    emitted.catch(ignore);
    return emitted;
  }

  async request(
    payload: unknown,
    headers?: HeadersInit,
    options: RequestOptions = {},
  ): Promise<Message> {
    const { id, services } = this.component;
    const { timeout = services.settings.defaultTimeout, signal, decode } = options;
    const message = this.messageOf(payload, headers);
    const admitted = this.#admit(timeout, signal);
    if (admitted !== true && !(await admitted)) throw this.#refusal();
    const decoder = decode && new Ticket(this, message, { payload, decode });
    const sink = this.wiring.activity.around((request, receipt) =>
      this.#limited(() =>
        this.wiring.entrance(decoder && ((inner) => decoder.decoding(inner)))(request, receipt),
      ),
    );
    return services.ambient.serving(() =>
      Call.make(services, sink, message, {
        callerId: id,
        timeout,
        signal,
        ended: () => this.#leave(),
      }),
    );
  }

  /** Sends a message in at once, and resolves when there is a worker for the next. */
  async dispatch(delivery: Delivery): Promise<void> {
    const pending = this.#limited(this.#runner(this.open(delivery)));
    if (this.wiring.concurrency === 1) await pending;
    else await this.#pool?.onSizeLessThan(1);
  }

  /** Counts a message as unsettled. The caller runs its first attempt. */
  open(delivery: Delivery): Ticket & Entry {
    const ticket = new Ticket(this, this.messageOf(delivery.payload, delivery.headers), delivery);
    this.adopt(ticket);
    return ticket;
  }

  adopt(ticket: Ticket): void {
    this.#take();
    this.#track(ticket);
  }

  messageOf(payload: unknown, headers?: HeadersInit): Message {
    if (payload instanceof Annotated)
      return this.messageOf(payload.payload, { ...headers, ...(payload.headers as HeadersInit) });
    if (!isMessage(payload)) return this.component.services.born(payload, headers);
    return headers ? messageOf(payload.payload, { ...headers, ...payload.headers }) : payload;
  }

  sinkFor(ticket: Ticket): Sink {
    return ticket.reporting(this.wiring.entrance((sink) => ticket.decoding(sink)));
  }

  runAgain(ticket: Ticket): Pending {
    return this.wiring.runAgain
      ? this.wiring.runAgain(ticket)
      : this.#limited(this.#runner(ticket));
  }

  /** Runs what follows an attempt: the acknowledgement, the next attempt or the parking. */
  conclude(work: () => Promise<void>): void {
    void this.wiring.activity.track(this.component.services.ambient.detached(work));
  }

  closed(ticket: Ticket): void {
    if (this.#tickets.delete(ticket)) this.#leave();
  }

  /** The source can give no more messages. */
  broke(cause: unknown): void {
    const { id, services } = this.component;
    const error = attribute(cause, MessageHandlingError, id);
    void services.track(services.failures.report(error, this.#wiring?.errors));
  }

  giveUp(): void {
    const { id, logger } = this.component;
    logger.error({}, `[${id}] The source has stopped, since its failed messages cannot be kept.`);
    this.halt();
  }

  /** Takes no more messages. Those that are unsettled go on. */
  halt(): void {
    this.halted = true;
    this.#ending.abort(this.#refusal());
    this.#stallWatch.stop();
    this.#unwatchGate?.();
  }

  /** Gives unfinished messages back to their origins, and returns how many there were. */
  async close(): Promise<number> {
    const left = this.#count;
    const details = { endpointId: this.component.id, code: 'ABANDONED' };
    this.halt();
    if (left === 0) return 0;
    const error = new LifecycleError(
      'The source stopped before the work on this message had ended.',
      details,
    );
    await Promise.all([...this.#tickets].map((ticket) => ticket.abandon(error)));
    return left;
  }

  #enter(delivery: Delivery, listener: TicketListener, limit?: number): void {
    const ticket = new Ticket(
      this,
      this.messageOf(delivery.payload, delivery.headers),
      delivery,
      listener,
      limit,
    );
    const start = (admitted: true | undefined): void => {
      if (!admitted) {
        ticket.refuse(this.#refusal());
        return;
      }
      this.#track(ticket);
      void this.#limited(this.#runner(ticket));
    };
    const admitted = this.#admit();
    if (admitted === true) start(admitted);
    else void admitted.then(start);
  }

  #runner(ticket: Ticket): () => Pending {
    const { failures, ambient } = this.component.services;
    const run = (): Pending => failures.run(this.sinkFor(ticket), ticket.message, ticket.receipt);
    return () => (ticket.isOpen ? ambient.serving(run) : undefined);
  }

  /** Runs an inline stretch as the flow's work, when a worker is free. */
  #limited(run: () => Pending): Pending {
    const { activity } = this.wiring;
    activity.enter();
    try {
      const pending = this.#pool ? this.#queued(this.#pool, run) : run();
      return pending && activity.track(pending);
    } finally {
      activity.leave();
    }
  }

  #queued(pool: PQueue, run: () => Pending): Promise<void> {
    const { ambient } = this.component.services;
    const { identity } = ambient.current;
    return pool.add(async () => ambient.as(identity, run));
  }

  #admit(timeout = Infinity, signal?: AbortSignal): true | Promise<true | undefined> {
    if (this.#senders.size > 0 || !this.hasRoom) {
      return withEither(this.signal, signal, (ends) => this.#senders.wait(timeout, ends));
    }
    this.#take();
    return true;
  }

  #take(): void {
    this.#count++;
    this.unsettled.enter();
  }

  #track(ticket: Ticket): void {
    this.#tickets.add(ticket);
    if (this.#tickets.size >= this.capacity) this.#stallWatch.start();
  }

  #leave(): void {
    this.#count--;
    this.unsettled.leave();
    this.#offerRoom();
  }

  #offerRoom(): void {
    while (this.#senders.size > 0 && this.hasRoom) {
      this.#take();
      this.#senders.serve(true);
    }
    if (this.#watchers.size > 0 && this.hasRoom) this.#watchers.serveAll(true);
  }

  #refusal(): LifecycleError {
    return new LifecycleError('The source is not taking messages.', {
      endpointId: this.component.id,
      code: 'NOT_ACCEPTING',
    });
  }
}
