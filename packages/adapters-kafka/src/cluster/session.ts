import { connect, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { serverNameOf } from '@millrace/core';
import kafkajs, {
  type ISocketFactoryArgs,
  type Kafka,
  type LogEntry,
  type SASLOptions,
} from 'kafkajs';
import { completeKafkaJs } from './completions.js';
import { parseAddress } from './names.js';
import type { KafkaSasl, Settings } from './settings.js';

function saslOf(sasl: KafkaSasl): SASLOptions {
  if (sasl.mechanism !== 'oauthbearer') return { ...sasl };
  return {
    mechanism: 'oauthbearer',
    oauthBearerProvider: async () => ({ value: await sasl.token() }),
  };
}

/**
 * The KafkaJS client of one producer or consumer, and its sockets. Consumers cannot share a client,
 * as they would share their positions too.
 */
export class Session {
  readonly kafka: Kafka;
  readonly #sockets = new Set<Socket>();
  #isClosed = false;

  constructor(
    private readonly settings: Settings,
    retries: number,
    /** Hears the errors that KafkaJS only logs. */
    logged: (entry: LogEntry['log']) => void = () => undefined,
  ) {
    completeKafkaJs();
    this.kafka = new kafkajs.Kafka({
      // An empty list is the one failure that ends KafkaJS's attempts to reconnect.
      brokers: () => (this.#isClosed ? [] : settings.brokers),
      clientId: settings.clientId,
      sasl: settings.sasl && saslOf(settings.sasl),
      connectionTimeout: settings.connectTimeout,
      requestTimeout: settings.requestTimeout,
      retry: { retries, initialRetryTime: 50, maxRetryTime: 1000 },
      socketFactory: (broker) => this.#dial(broker),
      logLevel: kafkajs.logLevel.ERROR,
      logCreator: () => (entry) => logged(entry.log),
    });
  }

  /** Fails all that is under way at once, which a KafkaJS disconnect would wait for. */
  close(): void {
    this.#isClosed = true;
    for (const socket of this.#sockets) socket.destroy(new Error('it was closed'));
  }

  #dial({ host, port, onConnect }: ISocketFactoryArgs): Socket {
    const { mapAddress, tls } = this.settings;
    if (this.#isClosed) throw new Error('it was closed');
    const address = mapAddress ? parseAddress(mapAddress(`${host}:${port}`)) : { host, port };
    if (!address) throw new Error(`mapAddress gave no host:port for ${host}:${port}`);
    const servername = serverNameOf(host);
    const socket = tls
      ? connectTls({ servername, ...(tls === true ? {} : tls), ...address }, onConnect)
      : connect(address, onConnect);
    this.#sockets.add(socket);
    socket.on('close', () => this.#sockets.delete(socket));
    // Each failed attempt to reconnect has KafkaJS add a listener to the socket that it has lost.
    socket.setMaxListeners(0);
    return socket.setNoDelay().setKeepAlive(true, 60_000);
  }
}
