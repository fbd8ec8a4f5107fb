import { z } from 'zod';

/** What an IMAP server looks for. All conditions must hold. Text matches any part, in any case. */
export interface MailSearch {
  from?: string;
  to?: string;
  cc?: string;
  subject?: string;
  body?: string;
  /** Text by the name of a header. An empty text matches every mail that has the header. */
  header?: Record<string, string>;
  seen?: boolean;
  answered?: boolean;
  flagged?: boolean;
  keyword?: string;
  /** When the server got the mail. Most servers compare only the day. */
  since?: Date;
  before?: Date;
  /** In bytes. */
  larger?: number;
  smaller?: number;
  not?: MailSearch;
  or?: MailSearch[];
}

export const keywordOption = z.string().regex(/^[\w$.-]+$/, 'expected letters, digits or $ . - _');

// An empty text would be left out of the command, and so match every mail.
const text = z.string().min(1);

export const searchOption: z.ZodType<MailSearch, MailSearch> = z.lazy(() =>
  z
    .strictObject({
      from: text,
      to: text,
      cc: text,
      subject: text,
      body: text,
      header: z.record(text, z.string()),
      seen: z.boolean(),
      answered: z.boolean(),
      flagged: z.boolean(),
      keyword: keywordOption,
      since: z.date(),
      before: z.date(),
      larger: z.number().int().positive(),
      smaller: z.number().int().positive(),
      not: searchOption,
      or: z.array(searchOption).min(1),
    })
    .partial(),
);
