import type { DeadLetters } from '@millrace/core';
import type { ParkedPage } from '../protocol.js';
import { safeText, show, showEach } from './redaction.js';

export async function parkedPage(
  deadLetters: DeadLetters,
  page: { offset: number; limit: number },
): Promise<ParkedPage> {
  const [total, letters] = await Promise.all([deadLetters.size(), deadLetters.list(page)]);
  return {
    total,
    letters: letters.map(({ message, error, ...letter }) => ({
      ...letter,
      failedAt: error.endpointId,
      code: error.code,
      reason: safeText(error.reason),
      payload: show(message.payload),
      headers: showEach(message.headers),
    })),
  };
}
