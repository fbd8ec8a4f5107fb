import { builtIn, type ChannelRef } from '@millrace/core';
import type { SubFlow } from '../builder/base.js';
import { EndpointSpec, ReplyingSpec } from './endpoint.js';

/** The options of a filter, which rejects payloads of type `Rejected`. */
export class FilterSpec<T, H = unknown, Rejected = T> extends EndpointSpec<T, H> {
  /** Takes the messages that the filter rejects. */
  discardChannel(channel: ChannelRef<Rejected>): this {
    return this.with({ discard: builtIn.graph.toTarget('discard', channel) });
  }

  /** Takes the messages that the filter rejects. Its results do not rejoin the flow. */
  discardFlow(flow: SubFlow<Rejected, H>): this {
    return this.with({ discard: this.toFlow('discard', flow) });
  }

  /** Fails a rejected message with a `MessageRejectedError`, after any discard. */
  throwExceptionOnRejection(throwExceptionOnRejection = true): this {
    return this.with({ throwExceptionOnRejection });
  }

  /** Whether the step's advice also wraps the discard and the error. It does by default. */
  discardWithinAdvice(discardWithinAdvice: boolean): this {
    return this.with({ discardWithinAdvice });
  }
}

/** The options of a splitter. */
export class SplitSpec<T, H = unknown> extends ReplyingSpec<T, H> {
  /** Whether parts are numbered, so that an aggregator can gather them. They are by default. */
  applySequence(applySequence = true): this {
    return this.with({ applySequence });
  }

  /** Cuts a string at each of these characters. Empty pieces are dropped. */
  delimiters(delimiters: string): this {
    return this.with({ delimiters });
  }

  /** Takes the messages that have no parts. */
  discardChannel(channel: ChannelRef<T>): this {
    return this.with({ discard: builtIn.graph.toTarget('discard', channel) });
  }

  /** Takes the messages that have no parts. Its results do not rejoin the flow. */
  discardFlow(flow: SubFlow<T, H>): this {
    return this.with({ discard: this.toFlow('discard', flow) });
  }
}
