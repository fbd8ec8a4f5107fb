import { cache } from './advice/cache.js';
import { circuitBreaker, rateLimit, timeout } from './advice/guards.js';
import { idempotentReceiver } from './advice/idempotent-receiver.js';
import { outcome } from './advice/outcome.js';
import { retry } from './advice/retry.js';
import { custom, transactional } from './advice/wrapping.js';
import { toDefinition, toTarget } from './channels/channel-ref.js';
import {
  direct,
  executor,
  partitioned,
  priority,
  queue,
  rendezvous,
  requestScoped,
} from './channels/channel-types.js';
import { publishSubscribe } from './channels/publish-subscribe.js';
import { barrier, trigger } from './correlation/barrier.js';
import { aggregate, resequence } from './correlation/correlating-steps.js';
import { scatterGather } from './correlation/scatter-gather.js';
import { bridge } from './endpoints/bridge.js';
import { controlBus } from './endpoints/control-bus.js';
import { delay } from './endpoints/delayer.js';
import { gateway } from './endpoints/exchange.js';
import { handle } from './endpoints/handle.js';
import { log, loggingAdapter, wireTap } from './endpoints/observers.js';
import { acknowledge, errorScope } from './endpoints/receipt-steps.js';
import { type ChannelType, type SourceType, type StepType, Target } from './graph/definitions.js';
import { FlowGraph } from './graph/flow-graph.js';
import { Origin } from './graph/location.js';
import { optionsOf } from './graph/spec.js';
import { matchNames } from './messages/name-patterns.js';
import { filter } from './routing/filter.js';
import { recipientList } from './routing/recipient-list.js';
import { route } from './routing/router.js';
import { split } from './routing/splitter.js';
import { iterableSource } from './sources/iterable.js';
import { polledSource, producerSource } from './sources/source-types.js';
import { Timetable } from './time/timetable.js';
import { claimCheckIn, claimCheckOut } from './transformation/claim-check.js';
import { enrich } from './transformation/enricher.js';
import { enrichHeaders, headerFilter } from './transformation/headers.js';
import { transform } from './transformation/transform.js';
import { validate } from './transformation/validate.js';
import type { AdviceType } from './advice/advice.js';

/** Keeps the names of a table of kinds, and hides their options. */
const kinds =
  <Kind>() =>
  <Name extends string>(table: Record<Name, Kind>): Readonly<Record<Name, Kind>> =>
    table;

/**
 * What our own packages build on. It is not for programs, and may change in any release.
 * @internal
 */
export const builtIn = {
  steps: kinds<StepType>()({
    acknowledge,
    aggregate,
    barrier,
    bridge,
    claimCheckIn,
    claimCheckOut,
    controlBus,
    delay,
    enrich,
    enrichHeaders,
    errorScope,
    filter,
    gateway,
    handle,
    headerFilter,
    log,
    loggingAdapter,
    recipientList,
    resequence,
    route,
    scatterGather,
    split,
    transform,
    trigger,
    validate,
    wireTap,
  }),
  sources: kinds<SourceType>()({
    iterable: iterableSource,
    polled: polledSource,
    producer: producerSource,
  }),
  channels: kinds<ChannelType>()({
    direct,
    executor,
    partitioned,
    priority,
    publishSubscribe,
    queue,
    rendezvous,
    requestScoped,
  }),
  advice: kinds<AdviceType>()({
    cache,
    circuitBreaker,
    idempotentReceiver,
    outcome,
    rateLimit,
    retry,
    timeout,
    custom: custom('work'),
    customAroundFlow: custom('flow'),
    transactional: transactional('work'),
    transactionalFlow: transactional('flow'),
  }),
  graph: { FlowGraph, Origin, Target, optionsOf, toDefinition, toTarget },
  names: { matchNames },
  time: { Timetable },
};
