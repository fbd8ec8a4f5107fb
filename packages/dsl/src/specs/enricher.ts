import {
  builtIn,
  type ChannelRef,
  type Duration,
  type MessageFunction,
  type Target,
} from '@millrace/core';
import type { SubFlow } from '../builder/base.js';
import type { OutputOf, SomeBuilder } from '../builder/types.js';
import { ReplyingSpec } from './endpoint.js';
import type { Computed } from './headers.js';

/** The options of a step that makes a request. What its error flow replies stands in for the reply. */
export class GatewayStepSpec<T, H = unknown> extends ReplyingSpec<T, H> {
  /** The longest wait for room in the request channel. */
  requestTimeout(requestTimeout: Duration): this {
    return this.with({ requestTimeout });
  }

  /** The longest wait for the reply, 30 s by default. Then the message fails, unless `requiresReply(false)`. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }

  protected override handlingErrors(errorChannel: Target): this {
    return this.with({ errorChannel });
  }
}

/**
 * The options of `enrich`. It sends a `Request`, gets a `Reply`, and so far adds `Properties` to the
 * payload and the headers `Added`.
 */
export class EnricherSpec<
  T,
  H = unknown,
  Request = T,
  Reply = T,
  Properties = unknown,
  Added = unknown,
> extends GatewayStepSpec<T, H> {
  /** Only for the compiler. */
  declare readonly enriched?: [Properties, Added];

  /** What is sent in place of the payload. Set it before the channel or sub-flow. */
  requestPayload<R>(
    requestPayload: MessageFunction<T, R, H>,
  ): EnricherSpec<T, H, R, Reply, Properties, Added> {
    return this.with({ requestPayload }) as never;
  }

  /** Where the request goes. Without a request, values are computed from the message itself. */
  requestChannel<R = unknown>(
    channel: ChannelRef<Request>,
  ): EnricherSpec<T, H, Request, R, Properties, Added> {
    return this.with({ request: builtIn.graph.toTarget('request', channel) }) as never;
  }

  /** Answers the request. */
  requestSubFlow<Built extends SomeBuilder>(
    flow: SubFlow<Request, H, Built>,
  ): EnricherSpec<T, H, Request, OutputOf<Built>, Properties, Added> {
    return this.with({ request: this.toFlow('request', flow) }) as never;
  }

  /** Sets a property of the payload to a constant. */
  property<Name extends string, Value>(
    name: Name,
    value: Value,
  ): EnricherSpec<T, H, Request, Reply, Properties & Record<Name, Value>, Added> {
    return this.adding('properties', { name, compute: () => value }) as never;
  }

  /** Computes a property of the payload from the reply. */
  propertyFunction<Name extends string, Value>(
    name: Name,
    compute: MessageFunction<Reply, Value>,
  ): EnricherSpec<T, H, Request, Reply, Properties & Record<Name, Value>, Added> {
    return this.adding('properties', { name, compute }) as never;
  }

  /** Sets a header to a constant. It overwrites unless told otherwise. */
  header<Name extends string, Value>(
    name: Name,
    value: Value,
    overwrite?: boolean,
  ): EnricherSpec<T, H, Request, Reply, Properties, Added & Record<Name, Value>> {
    return this.adding('headers', { name, compute: () => value, overwrite }) as never;
  }

  /** Computes a header from the reply. It overwrites unless told otherwise. */
  headerFunction<Name extends string, Value>(
    name: Name,
    compute: MessageFunction<Reply, Value>,
    overwrite?: boolean,
  ): EnricherSpec<T, H, Request, Reply, Properties, Added & Computed<Name, Value>> {
    return this.adding('headers', { name, compute, overwrite }) as never;
  }

  /** Computes a property from the message itself, when the request gets no reply. */
  nullResultProperty<Name extends string>(
    name: Name,
    compute: MessageFunction<T, Name extends keyof Properties ? Properties[Name] : unknown, H>,
  ): this {
    return this.adding('properties', { name, compute, withoutReply: true });
  }

  /** Computes a header from the message itself, when the request gets no reply. */
  nullResultHeader(name: string, compute: MessageFunction<T, unknown, H>): this {
    return this.adding('headers', { name, compute, withoutReply: true });
  }

  /** Changes a shallow copy of the payload. By default the payload itself is changed. */
  shouldClonePayload(shouldClonePayload = true): this {
    return this.with({ shouldClonePayload });
  }
}

/** The options of `claimCheckOut`. */
export class ClaimCheckOutSpec<T, H = unknown> extends ReplyingSpec<T, H> {
  /** Makes a claim good for one use. The stored message goes once the work on it has succeeded. */
  removeMessage(removeMessage = true): this {
    return this.with({ removeMessage });
  }
}
