import { type Duration, type Dynamic, HandlerSpec, type MessageFunction } from '@millrace/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { z } from 'zod';
import type { BodyTypes } from '../content/bodies.js';
import type { ServerSentEvent } from '../content/events.js';
import type { ResponseEntity } from '../entity.js';
import type { NamedHeaders } from '../headers.js';
import type { HttpMethod } from '../protocol.js';
import type { outboundOptions } from './options.js';

/** What can fill a place in a URI or a header. */
export type HttpValue = string | number | bigint | boolean | Date | readonly (string | number)[];

/** The headers of a message that came as a response. */
export interface HttpResponseHeaders {
  readonly http_statusCode: number;
}

/** The ways to read the body of a response, and what each gives. */
export interface ResponsePayloadTypes extends BodyTypes {
  stream: AsyncIterable<Buffer>;
  events: AsyncIterable<ServerSentEvent<string>>;
  ndjson: AsyncIterable<unknown>;
}

/** What outbound adapters and gateways share. They take payloads of type `T`. */
export class HttpOutboundSpec<T, Out = never, H = unknown> extends HandlerSpec<
  T,
  Out,
  H,
  z.input<typeof outboundOptions>
> {
  /** POST by default. GET, HEAD, OPTIONS and TRACE send no body. */
  httpMethod(method: Dynamic<T, HttpMethod>): this {
    return this.with({ method: method as string });
  }

  /** Fills `{name}` in the URI. */
  uriVariable(name: string, value: Dynamic<T, HttpValue>): this {
    return this.with({ variables: [...(this.options.variables ?? []), [name, value]] });
  }

  /** Fills every `{name}` in the URI from the object that a function gives. */
  uriVariables(variables: MessageFunction<T, object>): this {
    return this.with({ variablesFunction: variables as never });
  }

  /** With `NONE`, variables go into the URI as they are, and so can change where it leads. */
  encodingMode(encodingMode: 'TEMPLATE_AND_VALUES' | 'NONE'): this {
    return this.with({ encodingMode });
  }

  /** Sends a header, in place of any that is mapped. `undefined` leaves it out. */
  header(name: string, value: Dynamic<T, HttpValue | undefined>): this {
    return this.with({ headers: [...(this.options.headers ?? []), [name, value]] });
  }

  /** The type to write the payload as. By default the `contentType` header, or what suits it. */
  contentType(contentType: Dynamic<T, string>): this {
    return this.header('content-type', contentType);
  }

  /** The encoding of a string payload. UTF-8 by default. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** The headers of the message that are sent: names, `*` patterns or `HTTP_REQUEST_HEADERS`. */
  mappedRequestHeaders(...mappedRequestHeaders: string[]): this {
    return this.with({ mappedRequestHeaders });
  }

  /** How many redirects are followed. 5 by default. */
  maxRedirects(maxRedirects: number): this {
    return this.with({ maxRedirects });
  }

  /** How long a call may take: to the end of the answer, or the start of a streamed one. 30 s by default. */
  timeout(timeout: Duration): this {
    return this.with({ timeout });
  }
}

/** Sends each payload to a server, and is done once the server has accepted it. */
export class HttpOutboundAdapterSpec<T> extends HttpOutboundSpec<T> {
  /** Statuses from 300 up that count as success, such as 409 for what the server has already. */
  acceptStatus(...acceptedStatuses: number[]): this {
    return this.with({ acceptedStatuses });
  }
}

/** `Extracts` says whether the body is taken out, and `Other` is what accepted statuses give. */
type Reply<Body, Extracts, Other> = (Extracts extends true ? Body : ResponseEntity<Body>) | Other;

/** Calls a server with each payload, and goes on with the answer, whose body is of type `Body`. */
export class HttpOutboundGatewaySpec<
  T,
  Body = unknown,
  H = unknown,
  Extracts = true,
  Other = never,
> extends HttpOutboundSpec<T, Reply<Body, Extracts, Other>, HttpResponseHeaders & H> {
  /** How to read the body. By default its content type decides. */
  expectedResponseType<Type extends keyof ResponsePayloadTypes>(
    type: Type,
  ): HttpOutboundGatewaySpec<T, ResponsePayloadTypes[Type], H, Extracts, Other>;
  /** Reads the body as JSON, which must fit a zod schema or any Standard Schema. */
  expectedResponseType<Schema extends StandardSchemaV1>(
    schema: Schema,
  ): HttpOutboundGatewaySpec<T, StandardSchemaV1.InferOutput<Schema>, H, Extracts, Other>;
  expectedResponseType(responseType: keyof ResponsePayloadTypes | StandardSchemaV1): unknown {
    return this.with({ responseType });
  }

  /** With `false`, the payload is the whole response: status, headers and body. */
  extractResponseBody<Choice extends boolean>(
    extractResponseBody: Choice,
  ): HttpOutboundGatewaySpec<T, Body, H, Choice, Other> {
    return this.with({ extractResponseBody }) as never;
  }

  /** Statuses from 300 up that are no error, such as 404. Their payload is the whole response. */
  acceptStatus(
    ...acceptedStatuses: number[]
  ): HttpOutboundGatewaySpec<T, Body, H, Extracts, ResponseEntity> {
    return this.with({ acceptedStatuses }) as never;
  }

  /** The headers that the reply gets: names, `*` patterns or, as by default, `HTTP_RESPONSE_HEADERS`. */
  mappedResponseHeaders<Pattern extends string>(
    ...mappedResponseHeaders: Pattern[]
  ): HttpOutboundGatewaySpec<T, Body, H & NamedHeaders<Pattern>, Extracts, Other> {
    return this.with({ mappedResponseHeaders }) as never;
  }

  /** Keeps the server's cookies with the message, so that its later calls to that server send them. */
  transferCookies(transferCookies = true): this {
    return this.with({ transferCookies });
  }

  /** The largest body, or event or line of a streamed one, once decompressed. 64 MiB by default. */
  maxResponseBytes(maxResponseBytes: number): this {
    return this.with({ maxResponseBytes });
  }
}
