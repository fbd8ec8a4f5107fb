import { type FileRef, type Input, inputOf } from '@millrace/adapters-file';
import {
  ContentError,
  decodeTextStream,
  LimitExceededError,
  MAX_NESTING,
  type MessageHeaders,
  parseContentType,
} from '@millrace/core';

/** A document that can be read more than once. */
export type XmlSource = string | Uint8Array | FileRef;

/** A document, which may be a stream. */
export type XmlInput = XmlSource | AsyncIterable<string | Uint8Array>;

/** A payload on its way to a parser. */
export interface XmlText extends Pick<Input, 'name' | 'headers'> {
  readonly pieces: AsyncIterable<string>;
}

export function malformed(name: string, line: number, column: number, why: string): ContentError {
  return new ContentError(
    `The XML of ${name} is not well formed at line ${line}, column ${column}: ${why.trim()}`,
    { code: 'MALFORMED_XML' },
  );
}

export const tooDeep = (name: string): LimitExceededError =>
  new LimitExceededError(`The XML of ${name} is nested deeper than ${MAX_NESTING} levels.`);

/** Templates leave blank lines before the declaration. They move behind it, so line numbers hold. */
async function* declarationFirst(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let head: string | undefined = '';
  for await (const piece of pieces) {
    if (head === undefined) yield piece;
    else if ((head += piece).includes('>') || head.length > 1024) {
      yield head.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1');
      head = undefined;
    }
  }
  if (head) yield head;
}

export function openText(
  payload: unknown,
  headers: MessageHeaders,
  charset = parseContentType(headers.contentType).charset,
  signal = new AbortController().signal,
): XmlText {
  const input = inputOf(payload, headers, signal);
  const decoded = decodeTextStream(input.chunks, { charset, what: `The XML of ${input.name}` });
  return { name: input.name, headers: input.headers, pieces: declarationFirst(decoded) };
}

/** For steps that pass their payload on, which they would use up if it were a stream. */
export function requireSource(payload: unknown): unknown {
  if (!(Symbol.asyncIterator in Object(payload))) return payload;
  throw new ContentError(
    'A stream can be read only once. Use Transformers.fromStream() before a step that passes it on.',
  );
}
