import { MessageDeliveryError, MessagingError } from '@millrace/core';

/** The cluster refused a record, or its confirmation never came. It may have been written. */
export class KafkaNotConfirmedError extends MessageDeliveryError {
  static override readonly code = 'KAFKA_NOT_CONFIRMED';
}

/** The flow that served a request answered with an error. */
export class KafkaRemoteError extends MessagingError {
  static override readonly code = 'KAFKA_REMOTE_FAILURE';

  constructor(
    /** The `code` of the error on the other side. */
    readonly remoteCode: string,
    reason: string,
  ) {
    super(`The request failed on the other side: ${reason}`);
  }
}
