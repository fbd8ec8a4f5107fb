import { type ComponentContext, MessagingError, parseOptions } from '@millrace/core';
import type { ISubackPacket, IUnsubackPacket, Packet } from 'mqtt-packet';
import { z } from 'zod';
import type { MqttClient } from '../broker/client.js';
import { FIRST_FAILURE, MqttRefusedError } from '../broker/reasons.js';
import { filterOption, matches, type QoS, qosOption } from '../topics.js';

/**
 * The topics of an inbound adapter. A change resolves once the broker has confirmed it. While the
 * adapter is stopped or offline it resolves at once, and applies at the next connection.
 */
export interface MqttTopics {
  /** Each topic filter, with the QoS that is asked for. */
  readonly topics: ReadonlyMap<string, QoS>;
  /** Subscribes, or changes the QoS of a subscription. The QoS is 1 by default. */
  addTopic(topic: string, qos?: QoS): Promise<void>;
  removeTopic(topic: string): Promise<void>;
}

const addition = z.object({ topic: filterOption, qos: qosOption });

/** Retained messages come with a new subscription, and not when one is only renewed. */
const RETAINED_IF_NEW = 1;

export const loopThrough = (deadLetterTopic: string): string =>
  `it would get back what it parks in '${deadLetterTopic}'`;

function ask(client: MqttClient, packet: Packet): Promise<Packet> {
  const messageId = client.requests.nextId();
  client.setReading(true);
  return client.request(messageId, client.encode({ ...packet, messageId }));
}

/** Keeps a broker's subscriptions as they are wanted, across connections. */
export class Subscriptions implements MqttTopics {
  /** Those of the source that runs now. */
  owner: { context: ComponentContext; deadLetterTopic: string | undefined } | undefined;
  readonly #wanted = new Map<string, QoS>();
  /** What a session that was kept may still have. */
  readonly #unwanted = new Set<string>();
  #declared = new Map<string, QoS>();
  #client: MqttClient | undefined;

  get topics(): ReadonlyMap<string, QoS> {
    return new Map(this.#wanted);
  }

  async addTopic(topic: string, qos: QoS = 1): Promise<void> {
    parseOptions(addition, { topic, qos }, 'addTopic');
    const parked = this.owner?.deadLetterTopic;
    if (parked && matches(topic, parked))
      throw new MessagingError(`With '${topic}', ${loopThrough(parked)}.`, {
        code: 'INVALID_OPTIONS',
      });
    const before = this.#wanted.get(topic);
    this.#want(topic, qos);
    try {
      await this.#ifOnline((client) => this.#subscribe(client, [[topic, qos]]));
    } catch (error) {
      this.#want(topic, before);
      throw error;
    }
  }

  async removeTopic(topic: string): Promise<void> {
    parseOptions(filterOption, topic, 'removeTopic');
    this.#want(topic, undefined);
    await this.#ifOnline((client) => this.#unsubscribe(client, [topic]));
  }

  /** Takes the topics of a spec. Changes made at run time stay, unless it differs from the last spec there. */
  declare(declared: Map<string, QoS>): void {
    for (const topic of new Set([...this.#declared.keys(), ...declared.keys()]))
      if (this.#declared.get(topic) !== declared.get(topic)) this.#want(topic, declared.get(topic));
    this.#declared = declared;
  }

  /** Tells a connection all that is wanted. */
  async applyTo(client: MqttClient): Promise<void> {
    this.#client = client;
    await Promise.all([
      this.#unsubscribe(client, [...this.#unwanted]),
      this.#subscribe(client, [...this.#wanted]),
    ]);
  }

  /** Ends the subscriptions until the next connection. */
  suspend(): Promise<void> {
    return this.#ifOnline((client) => this.#unsubscribe(client, [...this.#wanted.keys()]));
  }

  #want(topic: string, qos: QoS | undefined): void {
    if (qos === undefined) {
      this.#wanted.delete(topic);
      this.#unwanted.add(topic);
    } else {
      this.#wanted.set(topic, qos);
      this.#unwanted.delete(topic);
    }
  }

  async #ifOnline(change: (client: MqttClient) => Promise<void>): Promise<void> {
    const client = this.#client;
    if (!client || client.failure) return;
    await change(client).catch((error: unknown) => {
      if (!client.failure) throw error;
    });
  }

  async #subscribe(client: MqttClient, wanted: [string, QoS][]): Promise<void> {
    if (wanted.length === 0) return;
    const subscriptions = wanted.map(([topic, qos]) => ({ topic, qos, rh: RETAINED_IF_NEW }));
    const { granted } = (await ask(client, { cmd: 'subscribe', subscriptions })) as ISubackPacket;
    const context = this.owner?.context;
    for (const [index, { topic, qos }] of subscriptions.entries()) {
      const code = Number(granted[index] ?? FIRST_FAILURE);
      if (code >= FIRST_FAILURE) throw new MqttRefusedError(`the subscription to '${topic}'`, code);
      if (code < qos)
        context?.logger.warn({}, `[${context.id}] The broker grants '${topic}' only QoS ${code}.`);
      context?.publish('mqtt:subscribed', { topic, qos: code });
    }
  }

  async #unsubscribe(client: MqttClient, unsubscriptions: string[]): Promise<void> {
    if (unsubscriptions.length === 0) return;
    const answer = await ask(client, { cmd: 'unsubscribe', unsubscriptions });
    // MQTT 3.1.1 gives no codes.
    const { granted = [] } = answer as Partial<IUnsubackPacket>;
    for (const [index, topic] of unsubscriptions.entries()) {
      const code = granted[index] ?? 0;
      this.#unwanted.delete(topic);
      if (code >= FIRST_FAILURE)
        throw new MqttRefusedError(`to end the subscription to '${topic}'`, code);
    }
  }
}
