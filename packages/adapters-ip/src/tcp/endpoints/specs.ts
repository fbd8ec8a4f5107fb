import { type Duration, type Dynamic, HandlerSpec, SourceSpec } from '@millrace/core';
import type { z } from 'zod';
import type { InboundMapper } from '../../messages/content.js';
import type { TcpHeaders } from '../connections/peer.js';
import type { inboundAdapterOptions, inboundGatewayOptions } from './inbound.js';
import type { outboundAdapterOptions, outboundGatewayOptions } from './outbound.js';

/** The headers of a reply to an outbound gateway. A request that came over TCP keeps its own `TcpHeaders`. */
export interface TcpReplyHeaders extends TcpHeaders {
  /** The connection that the reply came on. */
  readonly ip_actualConnectionId: string;
}

/** Takes each frame as a message, with a payload of type `T`. */
export class TcpInboundAdapterSpec<T = Buffer> extends SourceSpec<
  T,
  TcpHeaders,
  z.input<typeof inboundAdapterOptions>
> {
  /** Whether a client connects at the start, and again after each loss. It does unless it is `singleUse`. */
  clientMode(clientMode = true): this {
    return this.with({ clientMode });
  }

  /** Reads each frame, in place of the mapper of the server or client. */
  mapper<U>(mapper: InboundMapper<U>): TcpInboundAdapterSpec<U> {
    return this.with({ mapper }) as unknown as TcpInboundAdapterSpec<U>;
  }
}

/** Answers each frame with the flow's reply. Payloads are of type `T`. */
export class TcpInboundGatewaySpec<T = Buffer> extends SourceSpec<
  T,
  TcpHeaders,
  z.input<typeof inboundGatewayOptions>
> {
  /** Whether a client connects at the start, and again after each loss. It does unless it is `singleUse`. */
  clientMode(clientMode = true): this {
    return this.with({ clientMode });
  }

  /** How long the flow may take before the connection is closed. The context's `defaultTimeout` otherwise. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }
}

/** Sends each message as a frame. */
export class TcpOutboundAdapterSpec extends HandlerSpec<
  unknown,
  never,
  unknown,
  z.input<typeof outboundAdapterOptions>
> {
  /** Has a client connect at the start and again after each loss, and not only when it has a message. */
  clientMode(clientMode = true): this {
    return this.with({ clientMode });
  }

  /** How long a message waits for a client's connection to be free. 10 s by default. */
  requestTimeout(requestTimeout: Duration): this {
    return this.with({ requestTimeout });
  }
}

/** Sends each message as a frame, and goes on with the next frame, whose payload is of type `Out`. */
export class TcpOutboundGatewaySpec<In = unknown, Out = Buffer> extends HandlerSpec<
  In,
  Out,
  TcpReplyHeaders,
  z.input<typeof outboundGatewayOptions>
> {
  /** How long a request waits for a connection to be free. 10 s by default. */
  requestTimeout(requestTimeout: Duration): this {
    return this.with({ requestTimeout });
  }

  /** How long the server may take to answer before the connection is closed. 10 s by default. */
  remoteTimeout(remoteTimeout: Dynamic<In, Duration>): this {
    return this.with({ remoteTimeout: remoteTimeout as Dynamic<unknown, Duration> });
  }
}
