import { ContentError, describeValue, LimitExceededError } from '@millrace/core';
import { SoapFaultError } from '../errors.js';
import type { SoapAttachment } from '../mime/multipart.js';
import { pack, type Packed } from '../mime/packaging.js';
import {
  type Element,
  element,
  elementsOf,
  expanded,
  type Name,
  type Node,
  textOf,
} from '../xml/tree.js';

/** A version of SOAP. */
export type SoapVersion = '1.1' | '1.2';

export const VERSIONS = {
  '1.1': { uri: 'http://schemas.xmlsoap.org/soap/envelope/', mediaType: 'text/xml' },
  '1.2': { uri: 'http://www.w3.org/2003/05/soap-envelope', mediaType: 'application/soap+xml' },
} as const;

const MAX_HEADER_BLOCKS = 100;

/** An envelope that was received. */
export interface Envelope {
  readonly version: SoapVersion;
  readonly blocks: readonly Element[];
  readonly body: Element;
}

/** What goes into an envelope, and beside it. */
export interface Contents {
  readonly blocks: readonly Element[];
  readonly body: readonly Node[];
  readonly attachments: readonly SoapAttachment[];
}

export const soapName = (version: SoapVersion, local: string): Name & { prefix: string } => ({
  uri: VERSIONS[version].uri,
  local,
  prefix: 'soap',
});

export const versionOf = ({ uri }: Name): SoapVersion | undefined =>
  (['1.1', '1.2'] as const).find((version) => VERSIONS[version].uri === uri);

export function openEnvelope(root: Element): Envelope {
  const version = versionOf(root);
  if (!version || root.local !== 'Envelope') {
    const reason = `${describeValue(expanded(root))} is not the Envelope of SOAP 1.1 or 1.2.`;
    throw new SoapFaultError('VersionMismatch', reason);
  }
  const children = elementsOf(root);
  const take = (local: string): Element | undefined =>
    children[0]?.local === local && children[0].uri === root.uri ? children.shift() : undefined;
  const [blocks, body] = [elementsOf(take('Header')), take('Body')];
  if (!body || children.length > 0)
    throw new ContentError('The Envelope must hold a Body, after a Header or alone.');
  if (textOf(body).trim() !== '') throw new ContentError('The Body has text outside an element.');
  if (blocks.length > MAX_HEADER_BLOCKS)
    throw new LimitExceededError(`The Header has more than ${MAX_HEADER_BLOCKS} blocks.`);
  return { version, blocks, body };
}

export function sealEnvelope(
  { blocks, body, attachments }: Contents,
  { version, isMtom, action }: { version: SoapVersion; isMtom: boolean; action?: string },
): Packed {
  const root = element(soapName(version, 'Envelope'), [
    ...(blocks.length > 0 ? [element(soapName(version, 'Header'), [...blocks])] : []),
    element(soapName(version, 'Body'), [...body]),
  ]);
  return pack(
    { root, attachments, isMtom, action: version === '1.2' ? action : undefined },
    VERSIONS[version].mediaType,
  );
}
