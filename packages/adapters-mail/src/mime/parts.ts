import { buffer } from 'node:stream/consumers';
import { ContentError, describeError, LimitExceededError } from '@millrace/core';
import { Splitter, type SplitterChunk } from '@zone-eu/mailsplit';
import libmime from 'libmime';

export type MimeNode = Extract<SplitterChunk, { type: 'node' }>;

const MAX_PARTS = 1000;
const MAX_HEADER_BYTES = 1024 * 1024;

/** A part of a mail, with its transfer encoding undone. */
export interface Part {
  readonly node: MimeNode;
  readonly content: Buffer;
}

/** The mail itself, then all its parts in their order. A mail inside it stays one part. */
export async function partsOf(raw: Buffer): Promise<[Part, ...Part[]]> {
  const bodies = new Map<MimeNode, Buffer[]>();
  const splitter = new Splitter({
    ignoreEmbedded: true,
    maxChildNodes: MAX_PARTS,
    maxHeadSize: MAX_HEADER_BYTES,
  });
  try {
    for await (const chunk of splitter.end(raw) as AsyncIterable<SplitterChunk>) {
      if (chunk.type === 'node') bodies.set(chunk, []);
      else if (chunk.type === 'body') bodies.get(chunk.node)?.push(chunk.value);
    }
  } catch (cause) {
    const limits = `A mail may have ${MAX_PARTS} parts, each with ${MAX_HEADER_BYTES} bytes of headers.`;
    throw new LimitExceededError(`${limits} ${describeError(cause)}.`, { cause });
  }
  const [root, ...parts] = await Promise.all([...bodies].map((entry) => decoded(...entry)));
  if (!root) throw new ContentError('The mail is empty.');
  if (root.node.multipart) requireEnd(root.node, raw);
  return [root, ...parts];
}

async function decoded(node: MimeNode, chunks: Buffer[]): Promise<Part> {
  if (node.encoding && !/^([78][- ]?bits?|binary|base64|quoted-printable)$/.test(node.encoding))
    throw new ContentError(`A part of the mail has the unknown encoding '${node.encoding}'.`);
  const decoder = node.getDecoder();
  decoder.end(Buffer.concat(chunks));
  return { node, content: await buffer(decoder) };
}

export const headerOf = (node: MimeNode, name: string): string =>
  node.headers ? node.headers.getFirst(name) : '';

/** Without this, half an attachment would pass for a whole one. */
function requireEnd(root: MimeNode, raw: Buffer): void {
  const { boundary = '' } = libmime.parseHeaderValue(headerOf(root, 'content-type')).params;
  if (!raw.includes(`\n--${boundary.trimEnd()}--`))
    throw new ContentError('The mail is cut short or damaged: its last part has no end.');
}
