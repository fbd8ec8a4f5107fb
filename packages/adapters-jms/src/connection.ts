import {
  type ComponentContext,
  type Connection,
  Option,
  type TransactionManager,
} from '@millrace/core';
import {
  brokerConnection,
  type BrokerOptions,
  brokerOptions,
  type StompClient,
  toSettings,
} from '@millrace/stomp-client';
import { JmsTransaction } from './transaction.js';

/** How to reach ActiveMQ's STOMP connector. */
export type JmsConnectionOptions = BrokerOptions;

/** A broker, as `Jms.connection` describes it. It is also the manager of its transactions. */
export type JmsConnection = Connection<StompClient> & TransactionManager<JmsTransaction>;

export const jmsConnectionOption = Option.object<JmsConnection>(
  'a connection from Jms.connection()',
  'open',
  'prepareTransactions',
);

export function jmsConnection(options: string | JmsConnectionOptions): JmsConnection {
  const stomp = brokerConnection(toSettings(brokerOptions, options, 'a JMS connection'));
  const connection: JmsConnection = {
    ...stomp,
    async open(link) {
      const client = await stomp.open(link);
      if (client.isActiveMq) return client;
      await client.close();
      // Another broker would pass over selectors and the like in silence.
      const server = client.server || 'nameless';
      throw new Error(`the broker is ${server}, not ActiveMQ Classic. Use Stomp.connection().`);
    },
    async prepareTransactions(context: ComponentContext) {
      const lease = await context.connect(connection);
      return () => new JmsTransaction(lease);
    },
  };
  return connection;
}
