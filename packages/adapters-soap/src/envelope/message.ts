import { registerStorableType } from '@millrace/core';
import type { SoapAttachment } from '../mime/multipart.js';

/** What a SOAP message has besides its body. */
export interface SoapMessageParts {
  /** The blocks of the SOAP header, each as XML. */
  readonly headers?: readonly string[];
  /** Those that an `xop:Include` refers to make the message MTOM. */
  readonly attachments?: readonly SoapAttachment[];
}

/** A whole SOAP message as a payload. Any gateway sends it as it is. */
export class SoapMessage implements SoapMessageParts {
  readonly headers: readonly string[];
  readonly attachments: readonly SoapAttachment[];

  constructor(
    /** The content of the SOAP body, as XML. */
    readonly body: string,
    { headers = [], attachments = [] }: SoapMessageParts = {},
  ) {
    this.headers = headers;
    this.attachments = attachments;
  }
}

registerStorableType<SoapMessage>({
  name: 'SoapMessage',
  is: (value) => value instanceof SoapMessage,
  save: ({ body, headers, attachments }) => ({ body, headers, attachments }),
  load: ({ body, ...parts }: SoapMessage) => new SoapMessage(body, parts),
});
