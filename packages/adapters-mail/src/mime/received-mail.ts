/** Someone who sends or gets mail. */
export interface MailAddress {
  /** Empty if the mail gives none. */
  readonly name: string;
  readonly address: string;
}

/** A part of a mail that is not its body. */
export interface MailAttachment {
  /** As the sender wrote it, so never use it as a path. */
  readonly filename: string | undefined;
  /** With its charset, if it declares one: `text/csv; charset=windows-1250`. */
  readonly contentType: string;
  readonly content: Buffer;
  /** Whether it is there to be shown in the HTML, as a logo is. */
  readonly embedded: boolean;
  /** What a `cid:` URL in the HTML calls it. */
  readonly contentId: string | undefined;
}

/** A mail that has come in. It is plain data, so stores can keep it. */
export interface ReceivedMail {
  /** What the mail claims. Anyone can write any sender. */
  readonly from: MailAddress | undefined;
  readonly to: readonly MailAddress[];
  readonly cc: readonly MailAddress[];
  readonly replyTo: readonly MailAddress[];
  readonly subject: string;
  /** When it says that it was written. */
  readonly date: Date | undefined;
  readonly messageId: string | undefined;
  /** The plain body, with `\n` between its lines. */
  readonly text: string | undefined;
  readonly html: string | undefined;
  readonly attachments: readonly MailAttachment[];
  /** The decoded values of each header, by its name in lower case. */
  readonly headers: Readonly<Record<string, readonly string[]>>;
  /** The mail as the server has it: the content of an `.eml` file. */
  readonly raw: Buffer;
}
