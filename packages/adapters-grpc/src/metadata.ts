import { types } from 'node:util';
import { Metadata } from '@grpc/grpc-js';
import { ContentError, HeaderMapper, type HeadersInit } from '@millrace/core';

/** Metadata by name, in lower case. Under a name that ends in `-bin` it is bytes. */
export type GrpcMetadata = Readonly<
  Record<string, string | Buffer | readonly (string | Buffer)[] | undefined>
>;

/** The headers that are mapped by their exact names, which they keep. */
export type NamedHeaders<Pattern extends string> = string extends Pattern
  ? unknown
  : { readonly [Name in Exclude<Pattern, `${string}*${string}` | `!${string}`>]?: unknown };

/** What gRPC and HTTP/2 say for themselves. */
const RESERVED =
  /^(grpc-(?!status-details-bin$|trace-bin$).*|content-(type|length)|te|user-agent|accept-encoding|date|host|connection|proxy-connection|keep-alive|upgrade|transfer-encoding|http2-settings)$/;

export const isMetadataName = (name: string): boolean =>
  /^[\w.-]+$/.test(name) && !RESERVED.test(name.toLowerCase());

const isScalar = (value: unknown): boolean => /^(string|number|bigint|boolean)$/.test(typeof value);

function valueOf(name: string, value: unknown): string | Buffer {
  const text = types.isDate(value) ? value.toJSON() : isScalar(value) ? String(value) : undefined;
  if (name.endsWith('-bin')) {
    if (types.isUint8Array(value)) return Buffer.from(value);
    if (text !== undefined) return Buffer.from(text);
  } else if (typeof text === 'string' && /^[ -~]*$/.test(text)) return text;
  // The value is not shown, since it may be a credential.
  throw new ContentError(
    `The metadata '${name}' cannot be sent: gRPC takes a line of ASCII, or bytes under a name that ends in -bin.`,
    { code: 'INVALID_HEADER' },
  );
}

/** Of two values for a name, the later holds. */
export function toMetadata(values: HeadersInit): Metadata {
  const metadata = new Metadata();
  for (const [given, value] of Object.entries(values)) {
    if (value === undefined || value === null) continue;
    if (!isMetadataName(given))
      throw new ContentError(`'${given}' is no name for metadata.`, { code: 'INVALID_HEADER' });
    const name = given.toLowerCase();
    metadata.remove(name);
    for (const each of [value].flat()) metadata.add(name, valueOf(name, each));
  }
  return metadata;
}

export function fromMetadata(metadata: Metadata): GrpcMetadata {
  const entries = Object.entries(metadata.toJSON()).filter(([name]) => isMetadataName(name));
  return Object.fromEntries(entries.map(([name, all]) => [name, all.length > 1 ? all : all[0]]));
}

/** Decides which headers cross: as metadata, or between flows beside the payload. */
export class GrpcHeaderMapper {
  readonly #mapper: HeaderMapper;
  /** The names that were listed, as they were spelled, by their lower case. */
  readonly #spellings: Map<string, string>;

  constructor(
    patterns: readonly string[],
    private readonly isBetweenFlows: boolean,
  ) {
    this.#mapper = new HeaderMapper(patterns, { ignoreCase: !isBetweenFlows });
    this.#spellings = new Map(patterns.map((name) => [name.toLowerCase(), name]));
  }

  /** The headers for a message, from a peer's metadata or from what came beside its payload. */
  receive(metadata: GrpcMetadata, beside: HeadersInit = {}): Record<string, unknown> {
    if (this.isBetweenFlows) return this.#mapper.inbound(beside);
    const spelled = Object.entries(metadata).map(
      ([name, value]) => [this.#spellings.get(name) ?? name, value] as const,
    );
    return this.#mapper.inbound(Object.fromEntries(spelled));
  }

  /** A wildcard passes over what metadata has no place for. For a name, that is an error later. */
  send(headers: HeadersInit): { metadata: HeadersInit; beside: HeadersInit } {
    const mapped = this.#mapper.outbound(headers);
    if (this.isBetweenFlows) return { metadata: {}, beside: mapped };
    const fitting = Object.entries(mapped).filter(
      ([name, value]) =>
        this.#spellings.has(name.toLowerCase()) ||
        (isMetadataName(name) && ([value].flat().every(isScalar) || name.endsWith('-bin'))),
    );
    return { metadata: Object.fromEntries(fitting), beside: {} };
  }
}
