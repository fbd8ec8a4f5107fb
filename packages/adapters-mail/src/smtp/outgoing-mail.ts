import { types } from 'node:util';
import addressparser from 'nodemailer/lib/addressparser';
import { z } from 'zod';

type Address = string | { readonly name?: string; readonly address: string };

/** One address or several: `'Ann <ann@example.com>, bob@example.com'`, or a list. */
export type Addresses = Address | readonly Address[];

/** A file to send with a mail. */
export interface OutgoingAttachment {
  readonly filename?: string | undefined;
  /** A string is sent as UTF-8. It is never taken for a path or a URL. */
  readonly content: string | Uint8Array;
  /** By default it follows from the name. */
  readonly contentType?: string | undefined;
  /** Embeds it in the HTML, where its URL is `cid:` and this id. */
  readonly contentId?: string | undefined;
}

/** A mail to send. The message's headers and the adapter's options override its fields. */
export interface OutgoingMail {
  readonly from?: Address | undefined;
  readonly to?: Addresses | undefined;
  readonly cc?: Addresses | undefined;
  readonly bcc?: Addresses | undefined;
  readonly replyTo?: Addresses | undefined;
  readonly subject?: string | undefined;
  readonly text?: string | undefined;
  readonly html?: string | undefined;
  readonly attachments?: readonly OutgoingAttachment[] | undefined;
  /** Further headers, such as `In-Reply-To` or `Message-ID`. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
}

const ADDRESS = /^(?:[^\s@<>,;"]+|"[^"\p{Cc}]+")@[^\s@<>,;"]+$/u;
const HAS_OWN_FIELD = /^(from|to|cc|bcc|reply-to|subject|content-(type|transfer-encoding))$/i;

const line = z.string().regex(/^[^\r\n\0]*$/, 'it has a line break');

function parseAddresses(given: Address): { name?: string; address: string }[] {
  if (typeof given !== 'string') return [given];
  // Two addresses with only a space between them would be read as an address and its name.
  return addressparser(given, { flatten: true }).map(({ name, address }) =>
    address && !(name.includes('@') && !given.includes('<'))
      ? { name, address }
      : { address: given },
  );
}

const address = z.union([line, z.object({ name: line.optional(), address: line })]);

/** Whoever is named must get the mail, so what is no address is refused and not left out. */
export const addressesOption = z
  .union([address, z.array(address).readonly()], { error: 'expected addresses on one line' })
  .transform((given) => [given].flat().flatMap(parseAddresses))
  .superRefine((list, context) => {
    for (const { address } of list.filter(({ address }) => !ADDRESS.test(address)))
      context.addIssue({ code: 'custom', message: `${JSON.stringify(address)} is no address` });
  });

const attachment = z.object({
  filename: z.string().optional(),
  content: z.custom<string | Uint8Array>(
    (value) => typeof value === 'string' || types.isUint8Array(value),
    'expected a string or bytes',
  ),
  contentType: line.optional(),
  contentId: line.optional(),
});

export const outgoingMail = z.strictObject({
  from: addressesOption.refine((list) => list.length === 1, 'expected one sender'),
  to: addressesOption.default([]),
  cc: addressesOption.default([]),
  bcc: addressesOption.default([]),
  replyTo: addressesOption.default([]),
  subject: z.string().optional(),
  text: z.string().optional(),
  html: z.string().optional(),
  attachments: z.array(attachment).default([]),
  headers: z
    .record(z.string(), z.string())
    .superRefine((headers, context) => {
      for (const name of Object.keys(headers))
        if (!/^[!-9;-~]+$/.test(name) || HAS_OWN_FIELD.test(name))
          context.addIssue({
            code: 'custom',
            message: `${JSON.stringify(name)} cannot be set here`,
          });
    })
    .optional(),
});
