import { type Connection, connectionOption, parseOptions } from '@millrace/core';
import { KafkaClient } from './client.js';
import { connectionOptions, type KafkaConnectionOptions } from './settings.js';

/** A cluster, as `Kafka.connection` describes it. */
export type KafkaConnection = Connection<KafkaClient>;

export const kafkaConnectionOption = connectionOption<KafkaConnection>(
  'a connection from Kafka.connection()',
);

export function kafkaConnection(given: string | KafkaConnectionOptions): KafkaConnection {
  const settings = parseOptions(
    connectionOptions,
    typeof given === 'string' ? { brokers: given.split(',').map((each) => each.trim()) } : given,
    'a Kafka connection',
  );
  return {
    description: `Kafka at ${settings.brokers.join(',')}`,
    reconnect: settings.reconnect,
    open: (link) => KafkaClient.open(settings, link),
    close: (client) => client.close(),
  };
}
