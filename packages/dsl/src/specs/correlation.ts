import {
  type Advice,
  builtIn,
  type ChannelRef,
  define,
  type Duration,
  type MaybePromise,
  type MessageFunction,
  type MessageGroup,
  type Store,
  type Target,
} from '@millrace/core';
import type { SubFlow } from '../builder/base.js';
import type { PayloadOf } from '../builder/types.js';
import type { FlowBuilder } from '../builder/flow-builder.js';
import { EndpointSpec, ReplyingSpec } from './endpoint.js';

declare const produces: unique symbol;

/** The spec of a step that gives payloads of type `Out`. */
export interface Producing<Out> {
  readonly [produces]: () => Out;
}

/** What aggregators and resequencers share. */
export abstract class CorrelatingSpec<T, H> extends EndpointSpec<T, H> {
  /** Gives a message's key, which is compared by value. The `correlationId` header by default. */
  correlationStrategy(correlationStrategy: MessageFunction<T, unknown, H>): this {
    return this.with({ correlationStrategy });
  }

  /** Says after each arrival whether a group goes on. By default it does once its sequence is whole. */
  releaseStrategy(releaseStrategy: (group: MessageGroup<T, H>) => MaybePromise<boolean>): this {
    return this.with({ releaseStrategy });
  }

  /** How long a group waits after its latest arrival. A function may also give a deadline, or none. */
  groupTimeout(
    groupTimeout:
      Duration | ((group: MessageGroup<T, H>) => MaybePromise<Duration | Date | undefined>),
  ): this {
    return this.with({ groupTimeout });
  }

  /** Times a group out at this age, however busy it is. */
  reapAfter(age: Duration): this {
    return this.with({ reapAfter: age });
  }

  /** Times out every open group when the flow stops, once the steps before have drained. */
  expireOnStop(expireOnStop = true): this {
    return this.with({ expireOnStop });
  }

  /** Sends on what a group has when it times out. Without this or a discard target, its messages fail. */
  sendPartialResultOnExpiry(sendPartialResultOnExpiry = true): this {
    return this.with({ sendPartialResultOnExpiry });
  }

  /** Takes the members of groups that time out, and parts that come late. */
  discardChannel(channel: ChannelRef<T>): this {
    return this.with({ discard: builtIn.graph.toTarget('discard', channel) });
  }

  /** Takes the members of groups that time out, and parts that come late. */
  discardFlow(flow: SubFlow<T, H>): this {
    return this.with({ discard: this.toFlow('discard', flow) });
  }

  /** Discards parts that come within this time after their group has gone. By default they open a new one. */
  rememberCompletedFor(duration: Duration): this {
    return this.with({ rememberCompletedFor: duration });
  }

  /** With `false`, a completed group is remembered: for `rememberCompletedFor`, or ten minutes. */
  expireGroupsUponCompletion(expireGroupsUponCompletion = true): this {
    return this.with({ expireGroupsUponCompletion });
  }

  /** With `false`, a group that timed out is remembered likewise. That is a resequencer's default. */
  expireGroupsUponTimeout(expireGroupsUponTimeout = true): this {
    return this.with({ expireGroupsUponTimeout });
  }

  /** Wraps the releases that a timeout causes. */
  forceReleaseAdvice(...advice: Advice[]): this {
    return this.adding('forceReleaseAdvice', ...advice.map((each) => each[define]()));
  }

  /** Keeps the groups in a store, where they survive a crash. The step then needs an id. */
  messageStore(messageStore: Store): this {
    return this.with({ messageStore });
  }

  /** The most messages in all groups in memory. Further ones fail. A million by default. */
  capacity(capacity: number): this {
    return this.with({ capacity });
  }

  /** The most messages in one group. Further ones fail. */
  groupCapacity(groupCapacity: number): this {
    return this.with({ groupCapacity });
  }
}

/** The options of an aggregator, which gives payloads of type `Out`. */
export class AggregatorSpec<T, H = unknown, Out = T[]>
  extends CorrelatingSpec<T, H>
  implements Producing<Out>
{
  declare readonly [produces]: () => Out;

  /** Makes a group into one payload, or a whole message. By default it is the list of payloads. */
  outputProcessor<R>(
    outputProcessor: (group: MessageGroup<T, H>) => R,
  ): AggregatorSpec<T, H, PayloadOf<R>> {
    return this.with({ outputProcessor }) as never;
  }

  /** Sends the members on one by one, in place of one result. */
  passThrough(): AggregatorSpec<T, H, T> {
    return this.with({ passThrough: true }) as never;
  }

  /**
   * Gathers batches of `size`. A smaller one goes on `maxWait` after its first message, or when the
   * flow stops. All messages share one batch, unless there is a correlation strategy.
   */
  batch(size: number, maxWait?: Duration): this {
    return this.with({
      correlationStrategy: this.options.correlationStrategy ?? (() => 'batch'),

      batchSize: size,
      reapAfter: maxWait ?? this.options.reapAfter,
      sendPartialResultOnExpiry: true,
      expireOnStop: true,
    });
  }

  /** Whether the result goes back to the sequence around the one it ends. It does by default. */
  popSequence(popSequence: boolean): this {
    return this.with({ popSequence });
  }
}

/** The options of a resequencer. */
export class ResequencerSpec<T, H = unknown> extends CorrelatingSpec<T, H> {
  /** Sends each part on as soon as all before it have gone. By default it waits for the whole sequence. */
  releasePartialSequences(releasePartialSequences = true): this {
    return this.with({ releasePartialSequences });
  }
}

/** The options of a scatter-gather. Its error flow takes what fails after a hand-off, and may reply. */
export class ScatterGatherSpec<T, H = unknown> extends ReplyingSpec<T, H> {
  /** The longest wait for the result, 30 s by default. Then the message fails, unless `requiresReply(false)`. */
  gatherTimeout(gatherTimeout: Duration): this {
    return this.with({ gatherTimeout });
  }

  /** A channel that the replies pass on their way to the gatherer. */
  gatherChannel(channel: ChannelRef): this {
    return this.with({
      gatherChannel: this.toFlow('request', (flow: FlowBuilder<never, never>) =>
        flow.channel(channel).bridge(),
      ),
    });
  }

  protected override handlingErrors(errorChannel: Target): this {
    return this.with({ errorChannel });
  }
}

/** The options of a barrier, which gives payloads of type `Out`. */
export class BarrierSpec<T, H = unknown, Out = [T, unknown]>
  extends ReplyingSpec<T, H>
  implements Producing<Out>
{
  declare readonly [produces]: () => Out;

  /** Gives the key of held messages and of triggers. The `correlationId` header by default. */
  correlationStrategy(correlationStrategy: MessageFunction<unknown, unknown>): this {
    return this.with({ correlationStrategy });
  }

  /** Makes the held message and its trigger, in that order, into one payload. */
  outputProcessor<R>(outputProcessor: (group: MessageGroup) => R): BarrierSpec<T, H, PayloadOf<R>> {
    return this.with({ outputProcessor }) as never;
  }

  /** Takes the triggers for which no message was held in time. */
  discardChannel(channel: ChannelRef<unknown>): this {
    return this.with({ discard: builtIn.graph.toTarget('discard', channel) });
  }
}
