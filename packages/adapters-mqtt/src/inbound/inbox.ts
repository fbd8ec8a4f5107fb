import type { IPublishPacket } from 'mqtt-packet';
import type { MqttClient } from '../broker/client.js';

/** MQTT 3.1.1 and QoS 0 have no flow control, so beyond these the socket is left unread. */
const MAX_MESSAGES = 1000;
const MAX_BYTES = 16 * 1024 * 1024;

/** A message from the broker. */
export interface Arrival {
  readonly packet: IPublishPacket;
  /** Only this connection can acknowledge it. */
  readonly client: MqttClient;
  isDone: boolean;
}

/** The messages that the flow has yet to take, and the acknowledgements that the broker is owed. */
export class Inbox {
  /** Called when there is a message to take. */
  readonly listeners = new Set<() => void>();
  #waiting: Arrival[] = [];
  #bytes = 0;
  #unacknowledged: Arrival[] = [];
  #client: MqttClient | undefined;

  get size(): number {
    return this.#waiting.length;
  }

  /** A new connection has begun. A session that was kept sends again all that is unacknowledged. */
  reconnected(isSessionKept: boolean): void {
    this.#unacknowledged = [];
    if (isSessionKept) this.remove(({ packet }) => packet.qos > 0);
  }

  add(packet: IPublishPacket, client: MqttClient): void {
    const arrival = { packet, client, isDone: false };
    this.#client = client;
    if (packet.qos > 0) this.#unacknowledged.push(arrival);
    this.#waiting.push(arrival);
    this.#added(arrival);
  }

  /** Puts back a message that was taken and not finished. */
  giveBack(arrival: Arrival): void {
    this.#waiting.unshift(arrival);
    this.#added(arrival);
  }

  take(): Arrival | undefined {
    const arrival = this.#waiting.shift();
    this.#bytes -= arrival?.packet.payload.length ?? 0;
    if (this.size === 0) this.#client?.setReading(true);
    return arrival;
  }

  remove(isUnwanted: (arrival: Arrival) => boolean): Arrival[] {
    const removed = this.#waiting.filter(isUnwanted);
    this.#waiting = this.#waiting.filter((arrival) => !isUnwanted(arrival));
    for (const { packet } of removed) this.#bytes -= packet.payload.length;
    return removed;
  }

  /** MQTT wants acknowledgements in the order of arrival, so this one may wait for earlier ones. */
  acknowledge(arrival: Arrival): void {
    arrival.isDone = true;
    for (let first; (first = this.#unacknowledged[0])?.isDone; this.#unacknowledged.shift()) {
      const { qos, messageId } = first.packet;
      first.client.acknowledge(qos === 1 ? 'puback' : 'pubrec', messageId);
    }
  }

  #added({ packet, client }: Arrival): void {
    this.#bytes += packet.payload.length;
    for (const listener of this.listeners) listener();
    // The answer to a subscription may lie behind any number of messages.
    if ((this.size > MAX_MESSAGES || this.#bytes > MAX_BYTES) && client.requests.size === 0)
      client.setReading(false);
  }
}
