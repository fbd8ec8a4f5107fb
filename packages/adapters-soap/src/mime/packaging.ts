import { MIMEType } from 'node:util';
import { ContentError, decodeText, describeValue } from '@millrace/core';
import { parseDocument } from '../xml/parse.js';
import type { Element } from '../xml/tree.js';
import { write } from '../xml/write.js';
import {
  damaged,
  readMultipart,
  type SoapAttachment,
  withoutBrackets,
  writeMultipart,
} from './multipart.js';
import { extract, includesOf } from './xop.js';

export const MULTIPART = 'multipart/related';
const XOP_TYPE = 'application/xop+xml';
const ROOT_ID = 'envelope@millrace';

/** An XML document and its attachments, as one HTTP body holds them. */
export interface Package {
  readonly root: Element;
  readonly attachments: readonly SoapAttachment[];
  readonly isMtom: boolean;
  /** The content type's `action`, which is where SOAP 1.2 has it. */
  readonly action: string | undefined;
}

/** A body as it travels. */
export interface Packed {
  readonly body: Buffer;
  readonly contentType: string;
}

function mediaType(text: string | null | undefined): MIMEType | undefined {
  try {
    return text ? new MIMEType(text) : undefined;
  } catch {
    return undefined;
  }
}

const parameter = (type: MIMEType | undefined, name: string): string | undefined =>
  type?.params.get(name) ?? undefined;

export function quoted(text: string): string {
  if (/^[ -~]*$/.test(text)) return `"${text.replace(/["\\]/g, '\\$&')}"`;
  throw new ContentError(`A SOAP action is a line of ASCII, and ${describeValue(text)} is not.`);
}

function parse(content: Buffer | string, type: MIMEType | undefined, what: string): Element {
  const charset = parameter(type, 'charset');
  const text = typeof content === 'string' ? content : decodeText(content, { charset, what });
  return parseDocument(text, what);
}

export function unpack(
  body: Buffer | string,
  contentType: string | undefined,
  what: string,
): Package {
  const type = mediaType(contentType);
  const action = parameter(type, 'action');
  if (type?.essence !== MULTIPART || typeof body === 'string')
    return { root: parse(body, type, what), attachments: [], isMtom: false, action };

  const boundary = parameter(type, 'boundary');
  if (!boundary) throw damaged('its content type names no boundary');
  const parts = readMultipart(body, boundary);
  const start = parameter(type, 'start');
  const first = start ? parts.find((part) => part.contentId === withoutBrackets(start)) : parts[0];
  if (!first) throw damaged('the part with the envelope is missing');
  const rootType = mediaType(first.contentType);
  const soapTypes = [parameter(type, 'start-info'), parameter(rootType, 'type'), first.contentType];
  return {
    root: parse(first.content, rootType, what),
    attachments: parts.filter((part) => part !== first),
    isMtom: rootType?.essence === XOP_TYPE,
    action: action ?? soapTypes.map((each) => parameter(mediaType(each), 'action')).find(Boolean),
  };
}

/** Writes a document whose own type is `essence`. XML that includes an attachment is MTOM anyway. */
export function pack({ root, action, ...given }: Package, essence: string): Packed {
  const attachments = [...given.attachments];
  const isMtom = includesOf(root, attachments).size > 0 || given.isMtom;
  const xml = write([root], isMtom ? (bytes) => extract(bytes, attachments) : undefined);
  const content = Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>${xml}`);
  const withAction = action ? `; action=${quoted(action)}` : '';
  const plainType = `${essence}; charset=utf-8${withAction}`;
  if (!isMtom && attachments.length === 0) return { body: content, contentType: plainType };

  const soapType = quoted(essence + withAction);
  const contentType = isMtom ? `${XOP_TYPE}; charset=utf-8; type=${soapType}` : plainType;
  const { body, boundary } = writeMultipart([
    { contentId: ROOT_ID, contentType, content },
    ...attachments,
  ]);
  const kind = isMtom ? `type="${XOP_TYPE}"; start-info=${soapType}` : `type="${essence}"`;
  return {
    body,
    contentType: `${MULTIPART}; ${kind}; start="<${ROOT_ID}>"; boundary="${boundary}"`,
  };
}
