import { MessagingError } from '../errors/messaging-error.js';
import type { Message } from '../messages/message.js';

/**
 * An error flow has handled a failure on behalf of a whole message. Sequences that were split from
 * that message now lack a part for good, so their groups let go. It is a signal, and never shown.
 */
export class Superseded extends MessagingError {
  constructor(private readonly original: Message) {
    super('An error flow has handled the message that this one was split from.', {
      endpointId: 'errorFlow',
      code: 'SUPERSEDED',
    });
  }

  /** Whether a message belongs to a sequence that began after the error flow's scope did. */
  covers({ headers: { sequenceRun } }: Message): boolean {
    const outer = this.original.headers.sequenceRun;
    return (
      typeof sequenceRun === 'string' &&
      !(typeof outer === 'string' && outer.startsWith(sequenceRun))
    );
  }
}
