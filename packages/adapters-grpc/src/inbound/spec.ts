import { type Duration, type Identity, type MaybePromise, SourceSpec } from '@millrace/core';
import type { z } from 'zod';
import type { NamedHeaders } from '../metadata.js';
import type { GrpcCaller } from './call.js';
import type { inboundOptions } from './options.js';

/** The headers of a message that came as a call. */
export interface GrpcRequestHeaders {
  /** Such as `/shop.Orders/Place`. */
  readonly grpc_method: string;
  /** The caller's address and port. */
  readonly grpc_peer: string;
  /** When the caller stops waiting, in epoch milliseconds, if it has said. */
  readonly grpc_deadline?: number;
}

type Kind = 'adapter' | 'gateway';

/** The spec of kind `K`, with other headers. */
type Retyped<K extends Kind, T, H> = K extends 'gateway'
  ? GrpcInboundGatewaySpec<T, H>
  : GrpcInboundAdapterSpec<T, H>;

/** What inbound adapters and gateways share. Payloads are of type `T`. */
export abstract class GrpcInboundSpec<K extends Kind, T, H> extends SourceSpec<
  T,
  GrpcRequestHeaders & H,
  z.input<typeof inboundOptions>
> {
  /**
   * Finds out who calls, before the request is read. Without an identity the status is
   * `UNAUTHENTICATED`. The flow runs as that identity.
   */
  authenticate<Caller extends Identity>(
    authenticate: (caller: GrpcCaller) => MaybePromise<Caller | null | undefined>,
  ): Retyped<K, T, H & { readonly grpc_userPrincipal: Caller }> {
    return this.with({ authenticate }) as never;
  }

  /** What the message gets of the caller's metadata, or of a calling flow's headers. */
  mappedRequestHeaders<Pattern extends string>(
    ...mappedRequestHeaders: Pattern[]
  ): Retyped<K, T, H & NamedHeaders<Pattern>> {
    return this.with({ mappedRequestHeaders }) as never;
  }

  /** Tells the caller the text, code and step of any failure. On by default for a named flow. */
  exposeErrors(exposeErrors = true): this {
    return this.with({ exposeErrors });
  }

  /** How long a call waits for a flow that is full or paused, before `UNAVAILABLE`. 30 s by default. */
  requestTimeout(requestTimeout: Duration): this {
    return this.with({ requestTimeout });
  }
}

/** Takes calls into a flow, and answers each with an empty message once all its work is done. */
export class GrpcInboundAdapterSpec<T, H = unknown> extends GrpcInboundSpec<'adapter', T, H> {}

/** Takes calls into a flow, and answers each with the flow's reply. */
export class GrpcInboundGatewaySpec<T, H = unknown> extends GrpcInboundSpec<'gateway', T, H> {
  /** The headers of the reply that the caller gets: names and `*` patterns. None by default. */
  mappedReplyHeaders(...mappedReplyHeaders: string[]): this {
    return this.with({ mappedReplyHeaders });
  }

  /** How long the flow may take to reply. The context's `defaultTimeout` by default. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }
}
