import { MIMEType } from 'node:util';
import { Dicer } from '@fastify/busboy';
import {
  ContentError,
  decodeText,
  describeError,
  LimitExceededError,
  parseContentType,
} from '@millrace/core';

/** A file in a multipart form. */
export interface FormFile {
  /** As the sender named it, without any directory. */
  readonly filename: string;
  readonly contentType: string;
  readonly content: Buffer;
}

interface Part {
  headers: Partial<Record<string, string[]>>;
  readonly chunks: Buffer[];
}

type Entry = [name: string, value: string | FormFile];

function split(body: Buffer, contentType: string, maxParts: number): Promise<Part[]> {
  const boundary = new MIMEType(contentType).params.get('boundary');
  if (!boundary) throw new Error('Its content type has no boundary.');
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    new Dicer({ boundary })
      .on('part', (stream) => {
        const part: Part = { headers: {}, chunks: [] };
        // Thrown out of `end`, which spares the parser the rest of the body.
        if (parts.push(part) > maxParts)
          throw new LimitExceededError(`The form has more than the limit of ${maxParts} fields.`);
        stream
          .on('header', (headers) => (part.headers = headers))
          .on('data', (chunk: Buffer) => part.chunks.push(chunk))
          .on('error', reject);
      })
      .on('error', reject)
      .on('finish', () => resolve(parts))
      .end(body);
  });
}

/** The names in a `Content-Disposition`, whose parameters are written as those of a media type. */
function namesOf(disposition: string): { name?: string; filename?: string } {
  // Old Windows clients send a whole path, in which a backslash escapes nothing.
  const { params } = new MIMEType(
    `part/${disposition.replace(/(?<=filename=")[A-Z]:[^"]*\\/i, '')}`,
  );
  const read = (key: string): string | undefined => {
    const [, encoded] = /^utf-8'[^']*'(.*)/i.exec(params.get(`${key}*`) ?? '') ?? [];
    if (encoded !== undefined) return decodeURIComponent(encoded);
    const bytes = params.get(key);
    return bytes === null
      ? undefined
      : decodeText(Buffer.from(bytes, 'latin1'), { what: `A ${key}` });
  };
  return { name: read('name'), filename: read('filename')?.replace(/^(.*[/\\])?(\.\.?$)?/s, '') };
}

function entryOf({ headers, chunks }: Part): Entry {
  const { name, filename } = namesOf(headers['content-disposition']?.[0] ?? 'form-data');
  const [contentType = 'text/plain'] = headers['content-type'] ?? [];
  const [encoding = 'binary'] = headers['content-transfer-encoding'] ?? [];
  if (name === undefined) throw new Error('A part has no name.');
  if (!/^(binary|[78]bit)$/i.test(encoding))
    throw new Error(`'${name}' is encoded as ${encoding}.`);
  const content = Buffer.concat(chunks);
  const { format, charset } = parseContentType(contentType);
  return filename === undefined && (format === 'text' || format === 'json')
    ? [name, decodeText(content, { charset, what: `The field '${name}'` })]
    : [name, { filename: filename ?? '', contentType, content }];
}

/** Reads the parts of a form. One that cannot be read fails the whole, and is never left out. */
export async function parseMultipart(
  body: Buffer,
  contentType: string,
  maxParts: number,
): Promise<Entry[]> {
  try {
    return (await split(body, contentType, maxParts)).map(entryOf);
  } catch (cause) {
    if (cause instanceof ContentError) throw cause;
    throw new ContentError(`The body is not a valid multipart form: ${describeError(cause)}`, {
      cause,
    });
  }
}
