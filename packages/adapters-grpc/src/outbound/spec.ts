import { type Duration, type Dynamic, HandlerSpec, type MessageFunction } from '@millrace/core';
import type { z } from 'zod';
import type { NamedHeaders } from '../metadata.js';
import type { outboundOptions } from './options.js';

/** The headers of a message that came as a response. */
export interface GrpcResponseHeaders {
  /** Any other status is an error. In a stream, it is thrown to the reader. */
  readonly grpc_status: 'OK';
}

/** What outbound adapters and gateways share. They take payloads of type `T`. */
export class GrpcOutboundSpec<T, R = never, H = unknown> extends HandlerSpec<
  T,
  R,
  H,
  z.input<typeof outboundOptions>
> {
  /** Sends metadata, such as `authorization`. `undefined` leaves it out. */
  metadata(name: string, value: Dynamic<T, string | number | Uint8Array | undefined>): this {
    return this.with({ metadata: [...(this.options.metadata ?? []), [name, value]] });
  }

  /** The headers of the message that are sent: names and `*` patterns. */
  mappedRequestHeaders(...mappedRequestHeaders: string[]): this {
    return this.with({ mappedRequestHeaders });
  }

  /** How long a call may take: to its end, or to the start of a streamed reply. 30 s by default. */
  timeout(timeout: Duration): this {
    return this.with({ timeout });
  }

  /**
   * The time by which the whole call must be over, as a `Date` or epoch milliseconds.
   *
   * @example
   * gateway.deadline((_, headers) => headers.grpc_deadline);
   */
  deadline(
    deadline: MessageFunction<T, Date | number | undefined, { readonly grpc_deadline?: number }>,
  ): this {
    return this.with({ deadline: deadline as never });
  }

  /** Has a call wait, within its time, for a server that cannot be reached. By default it fails. */
  waitForReady(waitForReady = true): this {
    return this.with({ waitForReady });
  }
}

/** Calls a method with each payload, and is done once the call has succeeded. */
export class GrpcOutboundAdapterSpec<T> extends GrpcOutboundSpec<T> {}

/** Calls a method with each payload, and goes on with the response, which is of type `R`. */
export class GrpcOutboundGatewaySpec<T, R, H = unknown> extends GrpcOutboundSpec<
  T,
  R,
  GrpcResponseHeaders & H
> {
  /** What the reply gets of the server's metadata, or of a called flow's headers. */
  mappedReplyHeaders<Pattern extends string>(
    ...mappedReplyHeaders: Pattern[]
  ): GrpcOutboundGatewaySpec<T, R, H & NamedHeaders<Pattern>> {
    const spec: unknown = this.with({ mappedReplyHeaders });
    return spec as never;
  }
}
