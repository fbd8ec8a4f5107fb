/** The properties of an AMQP message, which are mapped in both directions. */
export interface AmqpProperties {
  readonly amqp_contentEncoding?: string;
  readonly amqp_correlationId?: string;
  readonly amqp_replyTo?: string;
  readonly amqp_messageId?: string;
  /** In whole seconds. */
  readonly amqp_timestamp?: Date;
  /** How many milliseconds the message may wait in a queue. */
  readonly amqp_expiration?: string;
  readonly amqp_type?: string;
  readonly amqp_appId?: string;
}

/** The headers of a message that came from a queue. */
export interface AmqpHeaders extends AmqpProperties {
  /** Absent for the default exchange. */
  readonly amqp_receivedExchange?: string;
  readonly amqp_receivedRoutingKey?: string;
  readonly amqp_receivedDeliveryMode?: DeliveryMode;
  readonly amqp_receivedUserId?: string;
  readonly amqp_receivedDelay?: number;
  readonly amqp_clusterId?: string;
  /** The broker has delivered the message before, so its work may have been done. */
  readonly amqp_redelivered: boolean;
  readonly amqp_deliveryTag: number;
  readonly amqp_consumerTag?: string;
  readonly amqp_consumerQueue: string;
}

/** Whether the broker writes a message to disk. */
export type DeliveryMode = 'PERSISTENT' | 'NON_PERSISTENT';

/** Settles messages by their `amqp_deliveryTag`. A message that is settled already is left alone. */
export interface AmqpAcknowledger {
  /** With `multiple`, also every earlier message that is unsettled. */
  basicAck(deliveryTag: number, multiple?: boolean): void;
  basicNack(deliveryTag: number, multiple: boolean, requeue: boolean): void;
  /** Without `requeue`, the message goes to its queue's dead-letter exchange, or is dropped. */
  basicReject(deliveryTag: number, requeue: boolean): void;
}

/** The headers of a message that its flow must acknowledge. */
export interface ManualAmqpHeaders extends AmqpHeaders {
  readonly amqp_channel: AmqpAcknowledger;
}

/** Table entries on a copy that was put aside. Where Spring AMQP has a name for one, it is that. */
export const COPY = {
  attempts: 'x-millrace-attempts',
  exchange: 'x-original-exchange',
  routingKey: 'x-original-routingKey',
  errorMessage: 'x-exception-message',
  errorStack: 'x-exception-stacktrace',
  errorCode: 'x-exception-code',
} as const;

/** The table entry that marks a reply as an error, and holds its code. */
export const ERROR_REPLY = 'x-millrace-error';
