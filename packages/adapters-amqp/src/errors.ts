import { MessageDeliveryError, MessagingError } from '@millrace/core';

/** What the broker said when it gave a message back. */
export interface ReturnDetails {
  readonly replyCode: number;
  readonly replyText: string;
  readonly exchange: string;
  readonly routingKey: string;
}

/** No queue took a message, and the broker gave it back. */
export class AmqpReturnedError extends MessageDeliveryError {
  static override readonly code = 'AMQP_RETURNED';

  constructor(readonly returned: ReturnDetails) {
    const { exchange, routingKey, replyCode, replyText } = returned;
    const why = exchange
      ? `No queue is bound to the exchange '${exchange}' for the routing key '${routingKey}'`
      : `There is no queue '${routingKey}'`;
    super(`${why} (${replyCode} ${replyText}). Declare it, or allow this with mandatory(false).`);
  }
}

/** The broker refused a message, or its confirmation never came. It may have been delivered. */
export class AmqpNotConfirmedError extends MessageDeliveryError {
  static override readonly code = 'AMQP_NOT_CONFIRMED';
}

/** The flow that served a request answered with an error. */
export class AmqpRemoteError extends MessagingError {
  static override readonly code = 'AMQP_REMOTE_FAILURE';

  constructor(
    /** The `code` of the error on the other side. */
    readonly remoteCode: string,
    reason: string,
  ) {
    super(`The request failed on the other side: ${reason}`);
  }
}
