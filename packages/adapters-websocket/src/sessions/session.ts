import { randomUUID } from 'node:crypto';
import {
  AccessDeniedError,
  type Clock,
  ContentError,
  type HeadersInit,
  type Identity,
  LifecycleError,
  LimitExceededError,
  type Message,
  ValidationError,
} from '@millrace/core';
import type { Limits } from './limits.js';
import type { Packet, Written } from './outbox.js';
import { Close, type Wire, type WireOwner } from './wire.js';

/** An open connection. */
export interface WebSocketSession {
  /** The `simpSessionId` of its messages. */
  readonly id: string;
  /** Who has been authenticated, if anybody. */
  readonly user: Identity | undefined;
  /** The variables of its path, and what the server's `attributes` function gave. */
  readonly attributes: Readonly<Record<string, unknown>>;
  /** The sub-protocol that was agreed on, if any. */
  readonly protocol: string | undefined;
  readonly remoteAddress: string | undefined;
}

/** The headers of a message that came over a WebSocket. */
export interface WebSocketHeaders {
  readonly simpSessionId: string;
  readonly simpSessionAttributes: WebSocketSession['attributes'];
  readonly simpUser?: Identity;
  /** Under STOMP, the frame's destination. */
  readonly simpDestination?: string;
}

/** What the handshake has told of a peer. */
export type Caller = Pick<WebSocketSession, 'user' | 'attributes'>;

/** A message for the flow. */
export interface Arrival {
  readonly body: Buffer;
  readonly contentType: string;
  readonly headers: HeadersInit;
  /** The id of the receipt that the peer waits for, if it does. */
  readonly receipt?: string | undefined;
}

/** A message as sessions send it. It is encoded once, for any number of them. */
export interface Outgoing extends Packet {
  readonly headers?: Readonly<Record<string, string | undefined>>;
}

/** What is spoken inside the WebSocket messages of a server or client. */
export interface Dialect {
  encode(message: Message, destination?: unknown): Outgoing;
  open(wire: Wire, caller: Caller, host: SessionHost): Session;
}

/** The server or client that a session belongs to. */
export interface SessionHost {
  readonly limits: Limits;
  readonly clock: Clock;
  /** Takes a message, or gives `false` and calls the session's `pump` when it is worth another try. */
  offer(session: Session, arrival: Arrival): boolean;
  announce(type: string, session: Session, details?: Record<string, unknown>): void;
  warn(type: string, what: string, error: unknown, details?: Record<string, unknown>): void;
  /** It has closed, and all its messages were handed on. */
  finished(session: Session): void;
}

/** A peer hears of an error only if it is theirs. Any other is for the log. */
export function toldOf(error: unknown): [code: number, reason: string] {
  if (error instanceof AccessDeniedError) return [Close.POLICY_VIOLATION, 'Access is denied.'];
  if (error instanceof LifecycleError) return [Close.GOING_AWAY, 'The endpoint is stopped.'];
  if (error instanceof LimitExceededError) return [Close.TOO_BIG, error.reason];
  if (error instanceof ValidationError || error instanceof ContentError)
    return [Close.INVALID_DATA, error.reason];
  return [Close.INTERNAL_ERROR, 'The message could not be handled.'];
}

/** One connection. It hands its messages on in order, and reads no more while they wait. */
export abstract class Session implements WireOwner {
  /** What users are shown of it. */
  view: WebSocketSession;
  /** Whether it has been announced, and can be sent to. */
  isEstablished = false;
  #waiting: Arrival | undefined;
  #holds = 0;
  #isPumping = false;
  #isFinished = false;

  constructor(
    readonly wire: Wire,
    caller: Caller,
    protected readonly host: SessionHost,
  ) {
    const { ws, socket } = wire;
    const protocol = ws.protocol || undefined;
    this.view = { id: randomUUID(), ...caller, protocol, remoteAddress: socket.remoteAddress };
    wire.owner = this;
  }

  get isOpen(): boolean {
    return this.isEstablished && this.wire.isOpen;
  }

  /** Begins the session, once its host knows of it. */
  abstract start(): void;

  /** Whether the peer has asked for such a message. */
  abstract wants(outgoing: Outgoing): boolean;

  abstract write(outgoing: Outgoing, written?: Written): void;

  /** Hears that the flow has taken a message, whose work ends with `work`. */
  working?(work: Promise<unknown>): void;

  /** Tells the peer that the work on a message is done, if it has asked to hear that. */
  confirm?(arrival: Arrival): void;

  /** Resolves once the system has taken the message. */
  send(outgoing: Outgoing): Promise<void> {
    return new Promise((resolve, reject) =>
      this.write(outgoing, (error) => (error ? reject(error) : resolve())),
    );
  }

  /** Keeps the next message back until some work, which never rejects, has ended. */
  hold(work: Promise<unknown>): void {
    this.#holds++;
    void work.then(() => {
      this.#holds--;
      this.pump();
    });
  }

  /** Closes it with a reason, and drops the messages that were not handed on. */
  refuse(code: number, reason: string, arrival?: Pick<Arrival, 'receipt'>): void {
    this.#waiting = undefined;
    this.wire.discard();
    this.refusing?.(reason, arrival?.receipt);
    this.wire.close(code, reason);
  }

  report(error: unknown): void {
    const { id: sessionId, remoteAddress = 'a peer' } = this.view;
    this.host.warn('websocket:error', `The session with ${remoteAddress} failed`, error, {
      sessionId,
    });
  }

  beat(): void {
    this.wire.beat();
  }

  /** Hands on all the messages that can go now. */
  readonly pump = (): void => {
    if (this.#isPumping || this.#isFinished) return;
    this.#isPumping = true;
    while (this.#holds === 0 && (this.#waiting ??= this.next())) {
      if (!this.host.offer(this, this.#waiting)) break;
      this.#waiting = undefined;
    }
    this.#isPumping = false;
    const isBehind = this.#waiting !== undefined || this.wire.hasUnread;
    this.wire.setPaused(isBehind);
    this.#isFinished = this.wire.farewell !== undefined && !isBehind && this.#holds === 0;
    if (this.#isFinished) this.host.finished(this);
  };

  /** The next message for the flow. The protocol's own are dealt with on the way. */
  protected abstract next(): Arrival | undefined;

  /** Says in the protocol's own words why the session ends. */
  protected refusing?(reason: string, receipt: string | undefined): void;

  protected establish(): void {
    this.isEstablished = true;
    this.host.announce('websocket:opened', this);
  }

  protected headers(): HeadersInit {
    const { id: simpSessionId, attributes: simpSessionAttributes, user: simpUser } = this.view;
    return { simpSessionId, simpSessionAttributes, ...(simpUser && { simpUser }) };
  }
}
