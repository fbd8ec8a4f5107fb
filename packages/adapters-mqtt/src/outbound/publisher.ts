import type { Connection } from '@millrace/core';
import type { IPubackPacket, IPublishPacket } from 'mqtt-packet';
import { MqttClient } from '../broker/client.js';
import type { Broker } from '../broker/connection.js';
import { MAX_PACKET_BYTES } from '../broker/dial.js';
import { FIRST_FAILURE, MqttRefusedError } from '../broker/reasons.js';

/** Over MQTT 3.1.1, Mosquitto confirms what is beyond this many, and drops it. */
const DEFAULT_INFLIGHT = 20;

/** A message to publish. */
export type Publication = Omit<IPublishPacket, 'cmd' | 'dup' | 'messageId'>;

/** Publishes in the order that it is asked to, within the broker's limits. */
export class Publisher {
  #free: number;
  #queue: (() => void)[] = [];
  #served = 0;

  constructor(readonly client: MqttClient) {
    const { receiveMaximum } = client.limits;
    const { maxInflight = receiveMaximum ?? DEFAULT_INFLIGHT } = client.broker;
    this.#free = Math.min(maxInflight, receiveMaximum ?? Infinity);
  }

  /** Resolves with the broker's reason code once it has the message, or at QoS 0 once that is written. */
  async publish(publication: Publication): Promise<number> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#queue.push(resolve));
    try {
      const { client } = this;
      const messageId = client.requests.nextId();
      const { topic, qos, retain, payload, properties } = publication;
      const bytes = this.#encode({
        cmd: 'publish',
        dup: false,
        messageId,
        topic,
        qos,
        retain,
        payload,
        properties,
      });
      if (qos === 0) return await this.#fire(bytes);
      const { reasonCode = 0 } = (await client.request(messageId, bytes)) as IPubackPacket;
      if (reasonCode >= FIRST_FAILURE) throw refusal(publication, reasonCode);
      return reasonCode;
    } finally {
      this.#passTurn();
    }
  }

  /** What is beyond the broker's limits would make it close the connection, and fail other messages too. */
  #encode(packet: IPublishPacket): Buffer {
    const { maximumQoS = 2, retainAvailable, maximumPacketSize = Infinity } = this.client.limits;
    if (packet.qos > maximumQoS) throw refusal(packet, 0x9b);
    if (packet.retain && retainAvailable === false) throw refusal(packet, 0x9a);
    const bytes = packet.payload.length < MAX_PACKET_BYTES ? this.client.encode(packet) : undefined;
    if (!bytes || bytes.length > Math.min(maximumPacketSize, MAX_PACKET_BYTES))
      throw refusal(packet, 0x95);
    return bytes;
  }

  #fire(bytes: Buffer): Promise<number> {
    const { client } = this;
    return new Promise((resolve, reject) =>
      client.write(bytes, () => (client.failure ? reject(client.failure) : resolve(0))),
    );
  }

  #passTurn(): void {
    const next = this.#queue[this.#served];
    if (!next) return void this.#free++;
    // Shifting a long array one by one would take quadratic time.
    if (++this.#served * 2 > this.#queue.length) {
      this.#queue = this.#queue.slice(this.#served);
      this.#served = 0;
    }
    next();
  }
}

const refusal = ({ topic }: Publication, code: number): Error =>
  new MqttRefusedError(`the message for '${topic}'`, code);

const connections = new WeakMap<Broker, Map<string | undefined, Connection<Publisher>>>();

/**
 * Publishers share a connection, but not with a subscriber: one that stops reading because its flow
 * is full would keep that flow from hearing of its own publications.
 */
export function publishing(
  broker: Broker,
  clientId = broker.clientId && `${broker.clientId}-out`,
): Connection<Publisher> {
  const byId = connections.get(broker) ?? new Map<string | undefined, Connection<Publisher>>();
  const connection = byId.get(clientId) ?? {
    description: broker.description,
    reconnect: broker.reconnect,
    open: async (link) =>
      new Publisher(await MqttClient.open(broker, { clientId, isClean: true }, link)),
    close: ({ client }) => client.close(),
  };
  connections.set(broker, byId.set(clientId, connection));
  return connection;
}
