import { z } from 'zod';

const JID = /^([^\s\p{Cc}"&'/:<>@]{1,1023}@)?[^\s\p{Cc}"&'/<>@]{1,1023}(\/\P{Cc}{1,1023})?$/u;

/** Checks the form of an address. The finer rules of its characters are left to the server. */
export const address = z.string().regex(JID, 'expected an address such as user@example.com');

/** An address without its resource, in the form in which two can be compared. */
export function accountOf(jid: string): string {
  return jid.replace(/\/.*/s, '').toLowerCase();
}
