import { AccessDeniedError, describeValue, MessageDeliveryError, type Timer } from '@millrace/core';
import {
  encodeFrame,
  type Frame,
  type FrameHeaders,
  type UserHeaders,
} from '@millrace/stomp-client';
import type { Written } from '../sessions/outbox.js';
import { typeOfPacket } from '../sessions/plain.js';
import {
  type Arrival,
  type Caller,
  type Outgoing,
  Session,
  type SessionHost,
  toldOf,
} from '../sessions/session.js';
import { Close, tooLarge, type Wire } from '../sessions/wire.js';
import { FrameReader, Violation } from './frames.js';
import type { StompRequest, StompSettings } from './options.js';
import { Subscriptions } from './subscriptions.js';

const NO_BODY = Buffer.alloc(0);
const HEARTBEAT = { body: Buffer.from('\n'), isBinary: false };
const VERSIONS = ['1.2', '1.1'];
/** Of a header that is kept or sent back. */
const MAX_NAME_LENGTH = 1000;

function required({ command, headers }: Frame, name: string): string {
  const value = headers[name];
  if (!value) throw new Violation(`A ${command} frame needs the header '${name}'.`);
  return value;
}

const isUsable = (name = ''): boolean => name.length <= MAX_NAME_LENGTH && !name.includes('\0');

/** The server's side of STOMP. Only `SEND` frames reach the flow. */
export class StompSession extends Session {
  readonly #subscriptions: Subscriptions;
  readonly #frames: FrameReader;
  #state: 'new' | 'logging in' | 'connected' | 'over' = 'new';
  #deadline: Timer | undefined;
  #wantsHeartbeats = false;
  #count = 0;
  #unsettled = 0;
  /** The receipt for a `DISCONNECT`, which waits for the work on all that was sent before. */
  #leaving: Pick<Arrival, 'receipt'> | undefined;

  constructor(
    wire: Wire,
    caller: Caller,
    host: SessionHost,
    private readonly settings: StompSettings,
    private readonly mapper: UserHeaders,
  ) {
    super(wire, caller, host);
    this.#subscriptions = new Subscriptions(settings.maxSubscriptions);
    this.#frames = new FrameReader(wire, host.limits);
  }

  start(): void {
    const { clock, limits } = this.host;
    this.#deadline = clock.schedule(limits.handshakeTimeout, () =>
      this.#fail(new Violation(`There was no login within ${limits.handshakeTimeout} ms.`)),
    );
    void this.wire.closed.then(() => this.#deadline?.cancel());
  }

  wants({ headers }: Outgoing): boolean {
    return this.#subscriptions.to(headers?.destination).length > 0;
  }

  write({ body, headers = {}, isBinary }: Outgoing, written?: Written): void {
    const ids = this.#subscriptions.to(headers.destination);
    if (ids.length === 0) {
      const reason = `The session has not subscribed to ${describeValue(headers.destination)}.`;
      return written?.(new MessageDeliveryError(reason, { code: 'NOT_SUBSCRIBED' }));
    }
    for (const subscription of ids) {
      const id = String(++this.#count);
      const own = { subscription, 'message-id': id, ack: id };
      const packet = { body: encodeFrame('MESSAGE', { headers, body }, own), isBinary };
      this.wire.write(packet, subscription === ids.at(-1) ? written : undefined);
    }
  }

  override working(work: Promise<unknown>): void {
    this.#unsettled++;
    void work.then(() => (this.#unsettled--, this.#leaveIfDone()));
  }

  override confirm({ receipt }: Pick<Arrival, 'receipt'>): void {
    if (receipt !== undefined) this.#tell('RECEIPT', { 'receipt-id': receipt });
  }

  override beat(): void {
    super.beat();
    // A page cannot see pings.
    if (this.#wantsHeartbeats) this.wire.write(HEARTBEAT);
  }

  protected override refusing(reason: string, receipt: string | undefined): void {
    this.#state = 'over';
    const message = reason.slice(0, MAX_NAME_LENGTH).replaceAll('\0', ' ');
    this.#tell('ERROR', { message, 'receipt-id': isUsable(receipt) ? receipt : undefined });
  }

  protected next(): Arrival | undefined {
    while (this.#state === 'new' || this.#state === 'connected') {
      let frame: Frame | undefined;
      try {
        if (!(frame = this.#frames.next())) break;
        const arrival = this.#interpret(frame);
        if (arrival) return arrival;
      } catch (error) {
        this.#fail(error, frame);
      }
    }
    return undefined;
  }

  #interpret(frame: Frame): Arrival | undefined {
    const { command, headers } = frame;
    if (frame.oversize) throw tooLarge(this.host.limits);
    for (const name of ['id', 'destination', 'receipt']) {
      if (isUsable(headers[name])) continue;
      throw new Violation(`The header '${name}' has a NUL, or over ${MAX_NAME_LENGTH} characters.`);
    }
    if (this.#state === 'new') return void this.#connect(frame);
    if (headers.transaction !== undefined) throw new Violation('There are no transactions here.');
    if (command === 'SEND') return this.#toArrival(frame);
    if (command === 'DISCONNECT') return void this.#disconnect(frame);
    if (command === 'SUBSCRIBE') this.#subscribe(frame);
    else if (command === 'UNSUBSCRIBE') this.#unsubscribe(frame);
    // No message is kept, so an ACK has nothing to free and a NACK could bring nothing back.
    else if (command !== 'ACK')
      throw new Violation(`${describeValue(command)} is not served here.`);
    this.confirm(headers);
    return undefined;
  }

  #connect({ command, headers }: Frame): void {
    if (command !== 'CONNECT' && command !== 'STOMP')
      throw new Violation('The first frame must be CONNECT.');
    const offered = headers['accept-version']?.split(',') ?? [];
    const version = VERSIONS.find((each) => offered.includes(each));
    if (!version) throw new Violation(`The versions of STOMP here are ${VERSIONS.join(' and ')}.`);
    this.#state = 'logging in';
    const login = this.#logIn(headers, version).catch((error: unknown) => this.#fail(error));
    const left = this.wire.closed.then(() => this.#state === 'logging in' && this.#end());
    this.hold(Promise.race([login, left]));
  }

  async #logIn(headers: FrameHeaders, version: string): Promise<void> {
    const { authenticate } = this.settings;
    if (authenticate) {
      const user = await authenticate(headers, this.view);
      if (!user) throw new AccessDeniedError('The login was refused.');
      if (!this.wire.isOpen) return this.#end();
      this.view = { ...this.view, user };
    }
    const period = Math.ceil(this.host.limits.heartbeat);
    this.#deadline?.cancel();
    this.#wantsHeartbeats = Number(headers['heart-beat']?.split(',')[1]) > 0;
    this.#state = 'connected';
    // The peer need send none, since it answers pings.
    this.#tell('CONNECTED', { version, session: this.view.id, 'heart-beat': `${period},0` });
    this.establish();
  }

  #toArrival(frame: Frame): Arrival {
    const { body, headers: given } = frame;
    const { 'content-type': contentType, receipt } = given;
    const headers = {
      ...this.mapper.fromFrame(given),
      ...(contentType && { contentType }),
      ...this.headers(),
      simpDestination: this.#permitted('SEND', frame),
    };
    return {
      body,
      contentType: contentType ?? typeOfPacket(this.#frames.isBinary),
      headers,
      receipt,
    };
  }

  #subscribe(frame: Frame): void {
    const destination = this.#permitted('SUBSCRIBE', frame);
    this.#subscriptions.add(required(frame, 'id'), destination);
    this.host.announce('websocket:subscribed', this, { destination });
  }

  #unsubscribe(frame: Frame): void {
    const destination = this.#subscriptions.remove(required(frame, 'id'));
    if (destination) this.host.announce('websocket:unsubscribed', this, { destination });
  }

  #permitted(command: StompRequest['command'], frame: Frame): string {
    const { authorize } = this.settings;
    const destination = required(frame, 'destination');
    if (authorize && authorize({ command, destination, session: this.view }) !== true)
      throw new AccessDeniedError(`${command} is not permitted for ${describeValue(destination)}.`);
    return destination;
  }

  #disconnect({ headers }: Frame): void {
    this.#end();
    this.#leaving = { receipt: headers.receipt };
    this.#leaveIfDone();
  }

  #leaveIfDone(): void {
    if (!this.#leaving || this.#unsettled > 0) return;
    this.confirm(this.#leaving);
    this.wire.close(Close.NORMAL);
  }

  #fail(error: unknown, frame?: Frame): void {
    const [code, reason] =
      error instanceof Violation ? [Close.PROTOCOL_ERROR, error.message] : toldOf(error);
    this.report(error);
    this.refuse(code, reason, frame?.headers);
  }

  #end(): void {
    this.#state = 'over';
    this.wire.discard();
  }

  #tell(command: string, headers: FrameHeaders): void {
    this.wire.write({ body: encodeFrame(command, { headers, body: NO_BODY }), isBinary: false });
  }
}
