import type { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type Clock,
  type ComponentContext,
  type ConnectionLink,
  describeError,
  type Logger,
  MessageDeliveryError,
  Receivers,
  redact,
  type SourceContext,
  type Timer,
} from '@millrace/core';
import type { WebSocket } from 'ws';
import type { Limits } from './limits.js';
import type { Arrival, Caller, Dialect, Session, SessionHost } from './session.js';
import { Close, Wire } from './wire.js';

/** An inbound endpoint. */
export interface Receiver {
  readonly context: SourceContext;
  /** Resolves when the work on the message has ended. It never rejects. */
  receive(session: Session, arrival: Arrival): Promise<unknown>;
}

const START_EVENTS = ['flowStarted', 'flowReplaced'] as const;

/** The sessions of a server or client in one context, and the endpoints that use them. */
export class Hub implements SessionHost {
  readonly clock: Clock;
  readonly receivers: Receivers<Receiver>;
  /** Also those that are logging in, or have closed with messages left to hand on. */
  readonly sessions = new Map<string, Session>();
  protected isClosed = false;
  readonly #logger: Logger;
  readonly #users = new Set<ComponentContext>();
  /** The endpoint in whose name events are published. */
  #speaker: ComponentContext | undefined;
  /** The flows are still being made ready, so an inbound endpoint may yet come. */
  #isStarting = true;
  #hasLoggedDrop = false;
  #heartbeat: Timer | undefined;
  #whenEmpty: (() => void) | undefined;

  constructor(
    readonly limits: Limits,
    readonly dialect: Dialect,
    readonly description: string,
    { clock, logger }: ConnectionLink,
  ) {
    this.clock = clock;
    this.#logger = logger;
    this.receivers = new Receivers(description);
    if (limits.heartbeat > 0) this.#beat();
  }

  join(context: ComponentContext): void {
    if (!this.#speaker) for (const event of START_EVENTS) context.events.once(event, this.#started);
    if (this.#users.size === 0) this.#speaker = context;
    this.#users.add(context);
    context.signal.addEventListener('abort', () => {
      this.#users.delete(context);
      [this.#speaker = context] = this.#users;
    });
  }

  /** Makes a session of a connection. It has yet to be started. */
  adopt(ws: WebSocket, socket: Socket, caller: Caller): Session {
    const session = this.dialect.open(new Wire(ws, socket, this.limits, this.clock), caller, this);
    this.sessions.set(session.view.id, session);
    return session;
  }

  offer(session: Session, arrival: Arrival): boolean {
    const { ready, any, last } = this.receivers;
    const mayBeTaken = any || (last ? session.wire.isOpen : this.#isStarting);
    if (ready) void ready.receive(session, arrival);
    else if (mayBeTaken && !this.isClosed) {
      this.receivers.wait(session.pump);
      return false;
    }
    // A receiver that has stopped parks what it is given, and sets no bound.
    else if (last) session.hold(last.receive(session, arrival));
    else this.#drop(session, arrival);
    return true;
  }

  finished(session: Session): void {
    this.sessions.delete(session.view.id);
    if (session.isEstablished)
      this.announce('websocket:closed', session, { ...session.wire.farewell });
    if (this.sessions.size === 0) this.#whenEmpty?.();
  }

  announce(type: string, { view }: Session, details: Record<string, unknown> = {}): void {
    this.#speaker?.publish(type, { ...details, sessionId: view.id, session: view });
  }

  warn(type: string, what: string, error: unknown, details: Record<string, unknown> = {}): void {
    this.#logger.warn(details, redact(`${what}, on ${this.description}: ${describeError(error)}`));
    this.#speaker?.publish(type, { ...details, error });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.#heartbeat?.cancel();
    this.#started();
    // Replies that the drain has just brought go out first.
    await nextTurn();
    if (this.sessions.size === 0) return;
    await new Promise<void>((resolve) => {
      this.#whenEmpty = resolve;
      for (const session of [...this.sessions.values()]) takeLeave(session);
    });
  }

  readonly #started = (): void => {
    this.#isStarting = false;
    for (const event of START_EVENTS) this.#speaker?.events.off(event, this.#started);
    this.receivers.wakeAll();
  };

  // One timer for all, since most sessions are idle and should cost as little as can be.
  #beat(): void {
    this.#heartbeat = this.clock.schedule(this.limits.heartbeat, () => {
      this.#beat();
      for (const session of this.sessions.values()) session.beat();
    });
  }

  #drop(session: Session, arrival: Arrival): void {
    const error = new MessageDeliveryError('No inbound endpoint takes messages here.');
    if (!this.#hasLoggedDrop)
      this.#logger.warn({}, `Messages to ${this.description} are dropped. ${error.reason}`);
    this.#hasLoggedDrop = true;
    this.announce('websocket:dropped', session, { payload: arrival.body, error });
    if (arrival.receipt !== undefined)
      session.refuse(Close.POLICY_VIOLATION, error.reason, arrival);
  }
}

/** Closes a session as its endpoints have stopped. What it has read is parked. */
export function takeLeave(session: Session): void {
  session.wire.close(Close.GOING_AWAY, 'The endpoint is stopped.');
  session.pump();
}
