import { decodePayload, decodeText, parseContentType, parseJson } from '@millrace/core';
import { isFormType, parseForm } from './forms.js';

/** The ways to read a whole body, whatever its content type says, and what each gives. */
export interface BodyTypes {
  json: unknown;
  text: string;
  bytes: Buffer;
}

/** Reads a body as `type`, or else by its content type. Only a multipart form gives a promise. */
export function decodeBody(
  body: Buffer,
  contentType: string | undefined,
  type: keyof BodyTypes | undefined,
): unknown {
  if (type === 'bytes') return body;
  const { essence, charset } = parseContentType(contentType);
  if (type) return (type === 'json' ? parseJson : decodeText)(body, { charset, what: 'The body' });
  return contentType && isFormType(essence)
    ? parseForm(body, contentType)
    : decodePayload(body, contentType);
}

/** A body that was read as JSON despite its label must not be written under that label later. */
export function typeAsRead(contentType: string | undefined, isJson: boolean): string | undefined {
  return isJson && parseContentType(contentType).format !== 'json'
    ? 'application/json'
    : contentType;
}
