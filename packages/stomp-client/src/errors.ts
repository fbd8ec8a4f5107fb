import { MessageDeliveryError } from '@millrace/core';

/** The broker answered this very frame with an error. */
export class StompRefusedError extends MessageDeliveryError {
  static override readonly code = 'STOMP_REFUSED';
}

/** The connection ended before the broker's receipt came. The frame may have taken effect. */
export class StompNotConfirmedError extends MessageDeliveryError {
  static override readonly code = 'STOMP_NOT_CONFIRMED';
}
