import { randomUUID } from 'node:crypto';
import { unescape } from 'node:querystring';
import { ContentError, describeValue } from '@millrace/core';
import {
  attribute,
  attributeOf,
  childOf,
  type Element,
  element,
  elementsOf,
  textOf,
  walk,
} from '../xml/tree.js';
import type { SoapAttachment } from './multipart.js';

const XOP = 'http://www.w3.org/2004/08/xop/include';

const refusal = (reason: string): ContentError =>
  new ContentError(reason, { code: 'INVALID_MULTIPART' });

/** The elements whose content is in an attachment, each with that attachment. */
export function includesOf(
  root: Element,
  attachments: readonly SoapAttachment[],
): Map<SoapAttachment, Element> {
  const byId = new Map<string, SoapAttachment>();
  for (const each of attachments) {
    if (each.contentId && byId.has(each.contentId))
      throw refusal(`Two attachments have the id ${describeValue(each.contentId)}.`);
    byId.set(each.contentId, each);
  }
  const includes = new Map<SoapAttachment, Element>();
  walk([root], (parent) => {
    const include = childOf(parent, XOP, 'Include');
    if (!include) return;
    const href = attributeOf(include, 'href') ?? '';
    const id = /^cid:(.+)$/is.exec(href)?.[1];
    // Senders differ on whether the id is percent-encoded in its header too.
    const attachment = id === undefined ? undefined : (byId.get(unescape(id)) ?? byId.get(id));
    if (!attachment) throw refusal(`No attachment is ${describeValue(href)}, which is included.`);
    // Besides being forbidden, it would let a small message become a vast one.
    if (includes.has(attachment)) throw refusal(`${describeValue(href)} is included twice.`);
    if (elementsOf(parent).length > 1 || textOf(parent).trim() !== '')
      throw refusal(`'${parent.local}' has other content beside its xop:Include.`);
    includes.set(attachment, parent);
  });
  return includes;
}

/** Puts the attachments that are included in their places, and gives the others. */
export function inline(root: Element, attachments: readonly SoapAttachment[]): SoapAttachment[] {
  const includes = includesOf(root, attachments);
  for (const [{ content }, parent] of includes) parent.children = [content];
  return attachments.filter((each) => !includes.has(each));
}

/** Adds bytes to the attachments, and gives the element that stands for them. */
export function extract(bytes: Uint8Array, attachments: SoapAttachment[]): Element {
  const contentId = `${randomUUID()}@millrace`;
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  attachments.push({ contentId, contentType: 'application/octet-stream', content });
  const href = attribute('href', `cid:${contentId}`);
  return element({ uri: XOP, local: 'Include', prefix: 'xop' }, [], [href]);
}
