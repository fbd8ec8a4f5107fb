import { ContentError, decodeText, isCharset } from '@millrace/core';
import { z } from 'zod';
import { parseRfc3164, type Rfc3164Record } from './rfc3164.js';
import { failure, parseRfc5424, type Rfc5424Record } from './rfc5424.js';

/** The formats, and what a record of each is read as. `auto` decides for each record. */
export interface SyslogRecords {
  rfc3164: Rfc3164Record;
  rfc5424: Rfc5424Record;
  auto: Rfc3164Record | Rfc5424Record;
}

/** A format of records. */
export type SyslogFormat = keyof SyslogRecords;

export const readingOptions = z.strictObject({
  format: z.enum(['rfc3164', 'rfc5424', 'auto']).default('rfc3164'),
  charset: z.string().refine(isCharset, 'expected a known charset').default('utf-8'),
});

/** RFC 5424 marks a message in UTF-8 so. */
const MARKED = Buffer.from(' \ufeff');

/** The text of a record. If it has none, there is a character for each byte, so that nothing is lost. */
function textOf(content: string | Uint8Array, charset: string): { text: string; fault?: string } {
  if (typeof content === 'string') return { text: content };
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  try {
    return {
      text: decodeText(bytes, { charset: bytes.includes(MARKED) ? 'utf-8' : charset, what: 'It' }),
    };
  } catch (error) {
    if (!(error instanceof ContentError)) throw error;
    return { text: bytes.toString('latin1'), fault: error.reason };
  }
}

export function readRecord(
  content: string | Uint8Array,
  { format, charset }: z.output<typeof readingOptions>,
): SyslogRecords['auto'] {
  const { text, fault } = textOf(content, charset);
  // Many senders end a record as a line or a C string, even in a datagram.
  const record = text.replace(/(?:\r?\n)?\0?$/, '');
  const isNew = format === 'auto' ? /^<\d{1,3}>\d{1,3} /.test(record) : format === 'rfc5424';
  if (fault) return isNew ? failure(record, fault) : { UNDECODED: record };
  return isNew ? parseRfc5424(record) : parseRfc3164(record);
}
