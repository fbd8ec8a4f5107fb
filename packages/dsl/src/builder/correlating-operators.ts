import { builtIn, type ChannelRef, define, type Duration } from '@millrace/core';
import {
  AggregatorSpec,
  BarrierSpec,
  type Producing,
  ResequencerSpec,
  ScatterGatherSpec,
} from '../specs/correlation.js';
import { EndpointSpec } from '../specs/endpoint.js';
import { RecipientListSpec, type Replying } from '../specs/routers.js';
import { configured } from './base.js';
import type { FlowBuilder } from './flow-builder.js';
import { RoutingOperators } from './routing-operators.js';
import type { Configure, Merged } from './types.js';

const { steps, graph } = builtIn;

/** The operators that bring messages together. */
export abstract class CorrelatingOperators<In, T, H> extends RoutingOperators<In, T, H> {
  /**
   * Gathers messages into groups, and sends each group on as one message. By default it undoes the
   * latest split, and gives the payloads in their order.
   *
   * @example
   * flow.aggregate((a) => a.groupTimeout('30s').sendPartialResultOnExpiry());
   */
  aggregate<Out = T[]>(
    configure?: Configure<AggregatorSpec<T, H>, Producing<Out>>,
  ): FlowBuilder<In, Out, Merged<H>> {
    return this.step(AggregatorSpec, steps.aggregate, {}, configure);
  }

  /** Sends the parts of a sequence on one by one, in their order. */
  resequence(configure?: Configure<ResequencerSpec<T, H>>): FlowBuilder<In, T, H> {
    return this.step(ResequencerSpec, steps.resequence, {}, configure);
  }

  /**
   * Sends each message to several recipients, or to a channel's subscribers, and goes on with the
   * aggregate of their replies.
   *
   * @example
   * flow.scatterGather((s) => s.recipientFlow((f) => f.handle(askBankA)).recipientFlow((f) => f.handle(askBankB)));
   */
  scatterGather<Reply, Out = Reply[]>(
    scatterer: Configure<RecipientListSpec<T, H>, Replying<Reply>>,
    gatherer?: Configure<AggregatorSpec<NoInfer<Reply>, H>, Producing<Out>>,
    configure?: Configure<ScatterGatherSpec<T, H>>,
  ): FlowBuilder<In, Out, H>;
  scatterGather<Reply = unknown, Out = Reply[]>(
    auction: ChannelRef<T>,
    gatherer?: Configure<AggregatorSpec<Reply, H>, Producing<Out>>,
    configure?: Configure<ScatterGatherSpec<T, H>>,
  ): FlowBuilder<In, Out, H>;
  scatterGather(
    scatterer: ChannelRef<T> | ((spec: never) => unknown),
    gatherer?: (spec: never) => unknown,
    configure?: (spec: never) => unknown,
  ): never {
    // A recipient's result is a reply to the gatherer, so it never rejoins the flow directly.
    const recipients = new RecipientListSpec(
      steps.recipientList,
      { applySequence: true },
      (type, flow, details) => this.branch(type, flow, { ...details, rejoins: false }),
    );
    const distribution =
      typeof scatterer === 'function' ? configured(recipients, scatterer)[define]() : undefined;
    const gathering = configured(new AggregatorSpec(steps.aggregate, {}, this.branch), gatherer)[
      define
    ]();
    const options = {
      auction: typeof scatterer === 'function' ? undefined : graph.toTarget('request', scatterer),
      distribution: distribution?.options,
      gatherer: gathering.options,
      misplaced: Object.keys({ ...distribution?.endpoint, ...gathering.endpoint }),
    };
    return this.step(ScatterGatherSpec, steps.scatterGather, options, configure);
  }

  /** Holds each message, and its sender, until a `trigger` step gets one with the same key. */
  barrier<Out = [T, unknown]>(
    timeout: Duration,
    configure?: Configure<BarrierSpec<T, H>, Producing<Out>>,
  ): FlowBuilder<In, Out, Merged<H>> {
    return this.step(BarrierSpec, steps.barrier, { timeout }, configure);
  }

  /** Releases the message that the barrier with this id holds. An error as payload fails it. */
  trigger(barrierId: string, configure?: Configure<EndpointSpec<T, H>>): FlowBuilder<In, never, H> {
    return this.step(EndpointSpec, steps.trigger, { barrierId }, configure);
  }
}
