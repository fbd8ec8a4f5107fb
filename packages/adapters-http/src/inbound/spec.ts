import {
  define,
  type Duration,
  type Identity,
  type MaybePromise,
  SourceSpec,
} from '@millrace/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { z } from 'zod';
import type { BodyTypes } from '../content/bodies.js';
import type { Fields } from '../content/forms.js';
import type { FormFile } from '../content/multipart.js';
import type { NamedHeaders } from '../headers.js';
import type { HttpMethod } from '../protocol.js';
import { CrossOriginSpec } from './cors.js';
import type { inboundOptions } from './options.js';
import type { HttpRequest } from './request.js';

/** The headers of a message that came as a request. */
export interface HttpRequestHeaders<Variables = Readonly<Record<string, string>>> {
  readonly http_requestMethod: string;
  readonly http_requestUrl: string;
  readonly http_pathVariables: Variables;
  /** The query. */
  readonly http_requestParams: Partial<Fields>;
  /** The type among `produces` that the caller likes best. */
  readonly http_responseType?: string;
  /** Who `authenticate` found the caller to be. */
  readonly http_userPrincipal?: Identity;
}

/** The ways to read the body of a request, and what each gives. */
export interface RequestPayloadTypes extends BodyTypes {
  form: Partial<Fields<string | FormFile>>;
  stream: AsyncIterable<Buffer>;
}

type Kind = 'adapter' | 'gateway';

/** The spec of kind `K`, with other types. */
type Retyped<K extends Kind, T, V, H> = K extends 'gateway'
  ? HttpInboundGatewaySpec<T, V, H>
  : HttpInboundAdapterSpec<T, V, H>;

/** What inbound adapters and gateways share. Payloads are of type `T`, path variables of type `V`. */
export abstract class HttpInboundSpec<K extends Kind, T, V, H> extends SourceSpec<
  T,
  HttpRequestHeaders<V> & H,
  z.input<typeof inboundOptions>
> {
  /** GET and POST by default, or POST with a `requestPayloadType`. HEAD is served wherever GET is. */
  methods(...methods: HttpMethod[]): this {
    return this.with({ methods });
  }

  /** Conditions on the query: `name`, `!name`, `name=value` or `name!=value`. */
  params(...params: string[]): this {
    return this.with({ params });
  }

  /** Conditions on the headers, written as for `params`. */
  headers(...headers: string[]): this {
    return this.with({ headers });
  }

  /** The content types that it takes, such as `application/json`, `text/*` or `!text/html`. */
  consumes(...consumes: string[]): this {
    return this.with({ consumes });
  }

  /**
   * Lets pages of other origins call it.
   *
   * @example
   * gateway.crossOrigin((c) => c.origin('https://shop.example.com'));
   */
  crossOrigin(configure: (spec: CrossOriginSpec) => CrossOriginSpec): this {
    return this.with({ crossOrigin: configure(new CrossOriginSpec({}))[define]() });
  }

  /**
   * Finds out who calls, before the body is read. Without an identity the answer is 401, with
   * `challenge` as its `WWW-Authenticate`. The flow runs as that identity.
   */
  authenticate<Caller extends Identity>(
    authenticate: (request: HttpRequest<undefined>) => MaybePromise<Caller | null | undefined>,
    challenge?: string,
  ): Retyped<K, T, V, H & { readonly http_userPrincipal: Caller }> {
    return this.with({ authenticate: authenticate as never, challenge }) as never;
  }

  /** The largest body, also once decompressed. That of the server by default. */
  maxBodyBytes(maxBodyBytes: number): this {
    return this.with({ maxBodyBytes });
  }

  /** How to read the body. By default its content type decides. */
  requestPayloadType<Type extends keyof RequestPayloadTypes>(
    payloadType: Type,
  ): Retyped<K, RequestPayloadTypes[Type], V, H> {
    return this.with({ payloadType }) as never;
  }

  /**
   * Checks and converts the path variables. If they do not fit, the answer is 400.
   *
   * @example
   * gateway.pathVariables(z.object({ id: z.coerce.number() }));
   */
  pathVariables<Schema extends StandardSchemaV1>(
    variablesSchema: Schema,
  ): Retyped<K, T, StandardSchemaV1.InferOutput<Schema>, H> {
    return this.with({ variablesSchema }) as never;
  }

  /** Makes the payload. Where it gives `undefined`, that is the body, or else the query. */
  payloadFunction<R>(
    payloadFunction: (request: HttpRequest<T, V>) => MaybePromise<R>,
  ): Retyped<K, undefined extends R ? unknown : R, V, H> {
    return this.with({ payloadFunction: payloadFunction as never }) as never;
  }

  /** Adds a header. Where the function gives `undefined` or `null`, none is set. */
  headerFunction<Name extends string, Value>(
    name: Name,
    compute: (request: HttpRequest<unknown, V>) => MaybePromise<Value>,
  ): Retyped<
    K,
    T,
    V,
    H & Readonly<Record<Name, null extends Value ? NonNullable<Value> | undefined : Value>>
  > {
    const headerFunctions = this.options.headerFunctions ?? [];
    return this.with({ headerFunctions: [...headerFunctions, [name, compute as never]] }) as never;
  }

  /** The headers that the message gets: names, `*` patterns or, as by default, `HTTP_REQUEST_HEADERS`. */
  mappedRequestHeaders<Pattern extends string>(
    ...mappedRequestHeaders: Pattern[]
  ): Retyped<K, T, V, H & NamedHeaders<Pattern>> {
    return this.with({ mappedRequestHeaders }) as never;
  }

  /** How long a request waits for a flow that is full or paused, before it gets 503. 30 s by default. */
  requestTimeout(requestTimeout: Duration): this {
    return this.with({ requestTimeout });
  }

  /** The status when there is no reply: for an adapter 200 by default, for a gateway 500. */
  statusCode(status: number): this {
    return this.with({ status });
  }

  /** Works out the status when there is no reply. */
  statusCodeFunction(status: (request: HttpRequest<unknown, V>) => MaybePromise<number>): this {
    return this.with({ status: status as never });
  }
}

/** Takes requests into a flow, and answers each once all the work that it caused is done. */
export class HttpInboundAdapterSpec<T, V, H = unknown> extends HttpInboundSpec<
  'adapter',
  T,
  V,
  H
> {}

/** Takes requests into a flow, and answers each with the flow's reply. */
export class HttpInboundGatewaySpec<T, V, H = unknown> extends HttpInboundSpec<'gateway', T, V, H> {
  /** The content types that it can answer with, the preferred one first. */
  produces(...produces: string[]): this {
    return this.with({ produces });
  }

  /** The headers that the answer gets: names, `*` patterns or, as by default, `HTTP_RESPONSE_HEADERS`. */
  mappedResponseHeaders(...mappedResponseHeaders: string[]): this {
    return this.with({ mappedResponseHeaders });
  }

  /** How long the flow may take to reply. The context's `defaultTimeout` by default. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }

  /** How long an event stream may be silent before a comment is sent. 15 s by default. */
  heartbeat(heartbeat: Duration): this {
    return this.with({ heartbeat });
  }
}
