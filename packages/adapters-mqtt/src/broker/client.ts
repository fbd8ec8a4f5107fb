import type { Duplex } from 'node:stream';
import { ConnectionError, describeError } from '@millrace/core';
import mqttPacket, { type IConnackPacket, type IPublishPacket, type Packet } from 'mqtt-packet';
import type { Broker } from './connection.js';
import { dial } from './dial.js';
import { type Identity, greetingOf } from './greeting.js';
import { FIRST_FAILURE, reasonOf } from './reasons.js';
import { Requests } from './requests.js';
import { type Acknowledgement, acknowledgementOf, plainPublicationOf } from './shortcuts.js';

const PATIENCE_AT_CLOSE = 1000;

/** What a client tells its owner. */
export interface Listener {
  /** The broker has accepted the connection. It comes before any message. */
  connected?(welcome: IConnackPacket): void;
  message?(packet: IPublishPacket, client: MqttClient): void;
  lost(cause: unknown): void;
}

/**
 * One network connection to a broker. It is built on the codec of MQTT.js and not on its client,
 * which acknowledges QoS 2 on arrival, and reads nothing more while an acknowledgement is held back.
 */
export class MqttClient {
  /** What the broker said of its limits. */
  limits: NonNullable<IConnackPacket['properties']> = {};
  /** Why the connection has ended, if it has. */
  failure: ConnectionError | undefined;
  readonly requests: Requests;
  readonly #stream: Duplex;
  readonly #closed: Promise<void>;
  #outgoing: Buffer[] = [];
  #written: (() => void)[] = [];
  #timer: NodeJS.Timeout;
  #hasHeard = true;
  #handshake: { resolve(): void; reject(cause: unknown): void } | undefined;

  private constructor(
    readonly broker: Broker,
    private readonly listener: Listener,
  ) {
    const { connectTimeout, completionTimeout, protocolVersion } = broker;
    const silent = (millis: number) => () => this.#fail(`it has not answered for ${millis} ms`);
    const parser = mqttPacket
      .parser({ protocolVersion })
      .on('packet', (packet) => this.#receive(packet))
      .on('error', (error) => this.#fail(`its answer is not MQTT: ${describeError(error)}`));
    this.requests = new Requests(completionTimeout, silent(completionTimeout));
    this.#timer = setTimeout(silent(connectTimeout), connectTimeout);
    this.#stream = dial(broker)
      .on('data', (chunk: Buffer) => {
        this.#hasHeard = true;
        if (!this.failure) parser.parse(chunk);
      })
      .on('error', (error) => this.#fail(error))
      .on('end', () => this.#fail('it closed the connection'));
    this.#closed = new Promise((resolve) => this.#stream.on('close', resolve));
    void this.#closed.then(() => this.#fail('it closed the connection'));
  }

  static open(broker: Broker, identity: Identity, listener: Listener): Promise<MqttClient> {
    const client = new MqttClient(broker, listener);
    return new Promise((resolve, reject) => {
      client.#handshake = { resolve: () => resolve(client), reject };
      client.send(greetingOf(broker, identity));
    });
  }

  encode(packet: Packet): Buffer {
    const { broker } = this;
    const plain =
      packet.cmd === 'publish' ? plainPublicationOf(packet, broker.protocolVersion) : undefined;
    return plain ?? mqttPacket.generate(packet, broker);
  }

  send(packet: Packet): void {
    this.write(this.encode(packet));
  }

  acknowledge(cmd: Acknowledgement, id = 0): void {
    this.write(acknowledgementOf(cmd, id));
  }

  /** All that is written in one turn goes out together. `written` is also called if that fails. */
  write(bytes: Buffer, written?: () => void): void {
    if (this.#outgoing.push(bytes) === 1) process.nextTick(() => this.#flush());
    if (written) this.#written.push(written);
  }

  /** Sends a packet that has an id from `requests`, and gives the broker's last word on it. */
  request(id: number, bytes: Buffer): Promise<Packet> {
    if (this.failure) return Promise.reject(this.failure);
    this.write(bytes);
    return this.requests.answerTo(id);
  }

  /** While it does not read, messages wait in the broker. */
  setReading(isReading: boolean): void {
    if (isReading) this.#stream.resume();
    else this.#stream.pause();
  }

  async close(): Promise<void> {
    if (!this.failure) {
      this.send({ cmd: 'disconnect' });
      this.#flush();
      this.#end('it was closed');
      // Closing with bytes unread would reset the connection, and could lose the last acknowledgements.
      this.#stream.resume().end();
    }
    const patience = setTimeout(() => this.#stream.destroy(), PATIENCE_AT_CLOSE);
    await this.#closed;
    clearTimeout(patience);
  }

  #flush(): void {
    const [packets, written] = [this.#outgoing, this.#written];
    const done = (error?: Error | null): void => {
      if (error) this.#fail(error);
      for (const tell of written) tell();
    };
    [this.#outgoing, this.#written] = [[], []];
    if (this.failure || packets.length === 0) done();
    else this.#stream.write(Buffer.concat(packets), done);
  }

  #receive(packet: Packet): void {
    if (this.failure) return;
    const { messageId } = packet;
    switch (packet.cmd) {
      case 'connack':
        return this.#welcome(packet);
      case 'publish':
        return this.listener.message?.(packet, this);
      case 'pubrel':
        return this.acknowledge('pubcomp', messageId);
      case 'pubrec':
        if ((packet.reasonCode ?? 0) >= FIRST_FAILURE) return this.requests.answer(packet);
        return this.acknowledge('pubrel', messageId);
      case 'disconnect':
        return this.#fail(reasonOf(packet.reasonCode ?? 0));
      default:
        return this.requests.answer(packet);
    }
  }

  #welcome(packet: IConnackPacket): void {
    const code = packet.reasonCode ?? packet.returnCode ?? 0;
    if (code !== 0) return this.#fail(`it refused the connection: ${reasonOf(code)}`);
    this.limits = packet.properties ?? {};
    const period = (this.limits.serverKeepAlive ?? 0) * 1000 || this.broker.keepAlive;
    clearTimeout(this.#timer);
    this.#timer = setInterval(() => {
      if (!this.#hasHeard && !this.#stream.isPaused())
        return this.#fail(`it has not answered for ${period} ms`);
      this.#hasHeard = this.#stream.isPaused();
      this.send({ cmd: 'pingreq' });
    }, period);
    this.listener.connected?.(packet);
    this.#handshake?.resolve();
    this.#handshake = undefined;
  }

  #fail(cause: unknown): void {
    if (!this.failure) {
      this.#end(cause);
      if (this.#handshake) this.#handshake.reject(cause);
      else this.listener.lost(cause);
    }
    this.#stream.destroy();
  }

  #end(cause: unknown): void {
    const reason = `${this.broker.description} has not confirmed it: ${describeError(cause)}`;
    this.failure = new ConnectionError(reason, { cause });
    clearTimeout(this.#timer);
    this.requests.failAll(this.failure);
  }
}
