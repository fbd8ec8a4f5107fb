import { type Connection, connectionOption, Option } from '@millrace/core';
import {
  brokerConnection,
  type BrokerOptions,
  brokerOptions,
  type StompClient,
  toSettings,
} from '@millrace/stomp-client';
import { z } from 'zod';

/** How to reach a broker. */
export interface StompConnectionOptions extends BrokerOptions {
  /** The `host` header of the login, such as a virtual host of RabbitMQ. */
  virtualHost?: string;
  /** Turn it off for a broker that sends no receipts. A send then resolves once it is written. */
  receipts?: boolean;
}

/** A broker, as `Stomp.connection` describes it. */
export type StompConnection = Connection<StompClient>;

export const stompConnectionOption = connectionOption<StompConnection>(
  'a connection from Stomp.connection()',
);

const schema = brokerOptions.extend({
  virtualHost: Option.name.optional(),
  receipts: z.boolean().optional(),
});

export const stompConnection = (options: string | StompConnectionOptions): StompConnection =>
  brokerConnection(toSettings(schema, options, 'a STOMP connection'));
