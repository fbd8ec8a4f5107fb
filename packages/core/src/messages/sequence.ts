import { randomUUID } from 'node:crypto';
import { changeHeaders, type HeadersInit, type Message, type MessageHeaders } from './message.js';

// A sequence's correlation id is its input's id, and two inputs may share one: copies of a message
// that were changed differently, or a redelivery. The `sequenceRun` header tells their sequences
// apart. It is a stack, one word per level, each word ending in that level's correlation id.

function runOf(headers: HeadersInit): string | undefined {
  return typeof headers.sequenceRun === 'string' ? headers.sequenceRun : undefined;
}

/** The headers that every part of a new sequence shares. The caller adds number and size. */
export function pushSequence(input: MessageHeaders): HeadersInit {
  const { id, correlationId, sequenceNumber = 0, sequenceSize = 0, sequenceDetails = [] } = input;
  const nested = correlationId !== undefined && correlationId !== null;
  const word = `${randomUUID().slice(-12)}:${id}`;
  return {
    ...input,
    ...(nested && {
      sequenceDetails: [...sequenceDetails, [correlationId, sequenceNumber, sequenceSize]],
    }),
    correlationId: id,
    sequenceRun: nested ? `${runOf(input) ?? ''} ${word}` : word,
  };
}

/** Restores the enclosing sequence. With none, nothing changes. */
export function popSequence(headers: HeadersInit, member: MessageHeaders): HeadersInit {
  const details = member.sequenceDetails ?? [];
  const enclosing = details.at(-1);
  if (enclosing === undefined) return changeHeaders(headers, { sequenceRun: undefined });
  const [correlationId, sequenceNumber, sequenceSize] = enclosing;
  return changeHeaders(headers, {
    correlationId,
    sequenceNumber,
    sequenceSize,
    sequenceDetails: details.length > 1 ? details.slice(0, -1) : undefined,
    sequenceRun: runOf(member)?.split(' ').slice(0, -1).join(' ') || undefined,
  });
}

/** What identifies a message's sequence, unless its correlation id was replaced since the split. */
export function sequenceIdentity(headers: MessageHeaders): string | undefined {
  const run = runOf(headers);
  const { correlationId } = headers;
  return typeof correlationId === 'string' && run?.endsWith(`:${correlationId}`) ? run : undefined;
}

/** Makes the numbered copies of a message that goes to several places. */
export function numberedCopies(
  births: { born(payload: unknown, headers: HeadersInit): Message },
  message: Message,
  sequenceSize: number,
): (index: number) => Message {
  const shared = pushSequence(message.headers);
  return (index) =>
    births.born(message.payload, { ...shared, sequenceNumber: index + 1, sequenceSize });
}
