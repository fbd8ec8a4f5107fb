import { ISO_TIME, priorityOf } from './priority.js';

/** The fields of a BSD syslog record. */
export interface Rfc3164Fields {
  readonly FACILITY: number;
  readonly SEVERITY: number;
  /** As it was written, since it has neither year nor zone. */
  readonly TIMESTAMP: string;
  /** A record that was meant for the sender's own machine has none. */
  readonly HOST?: string;
  /** Up to 32 letters and digits. */
  readonly TAG?: string;
  /** All that follows the tag, such as `[7]: started`. */
  readonly MESSAGE: string;
  readonly UNDECODED?: undefined;
}

/** A BSD syslog record, or the text of one that could not be read. */
export type Rfc3164Record = Rfc3164Fields | { readonly UNDECODED: string };

const BSD_TIME = /(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec) {1,2}\d\d? \d\d:\d\d:\d\d/;
const TIME = new RegExp(`^(${BSD_TIME.source}|${ISO_TIME}) `, 'i');

/** A word such as `su:` or `cron[7]:` is a tag. An address such as `fe80::` is not. */
const isTag = (word: string): boolean => word.endsWith(':') && !word.endsWith('::');

export function parseRfc3164(record: string): Rfc3164Record {
  const priority = priorityOf(record);
  const [stamp, TIMESTAMP] = TIME.exec(priority?.rest ?? '') ?? [];
  if (!priority || !stamp || !TIMESTAMP) return { UNDECODED: record };
  const rest = priority.rest.slice(stamp.length);
  const [word = ''] = rest.split(' ', 1);
  if (!word) return { UNDECODED: record };
  const content = isTag(word) ? rest : rest.slice(word.length + 1);
  const [TAG = ''] = /^[a-z\d]{0,32}/i.exec(content) ?? [];
  return {
    FACILITY: priority.facility,
    SEVERITY: priority.severity,
    TIMESTAMP,
    ...(!isTag(word) && { HOST: word }),
    ...(TAG && { TAG }),
    MESSAGE: content.slice(TAG.length),
  };
}
