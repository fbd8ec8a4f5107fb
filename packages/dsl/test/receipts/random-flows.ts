// Random flows, as plain trees that fast-check can shrink and print, and the way to build them.
import fc from 'fast-check';
import { z } from 'zod';
import { Advices, MessageChannels, Pollers, pseudoTransactionManager } from '@millrace/dsl';

const channels = {
  direct: () => MessageChannels.direct(),
  executor: () => MessageChannels.executor().concurrency(3),
  tightExecutor: () => MessageChannels.executor().concurrency(2).capacity(1),
  partitioned: () => MessageChannels.partitioned().partitionKey(({ roots }) => roots[0] % 2),
  queue: () => MessageChannels.queue().capacity(2),
  priority: () => MessageChannels.priority(),
  rendezvous: () => MessageChannels.rendezvous(),
  broadcast: () => MessageChannels.publishSubscribe().concurrency(2),
};

const advice = {
  none: (e) => e,
  breaker: (e) => e.advice(Advices.circuitBreaker().threshold(1000)),
  rateLimit: (e) => e.advice(Advices.rateLimit(2, '10ms')),
  timeout: (e) => e.advice(Advices.timeout('1h')),
  outcome: (e) => e.advice(Advices.outcome()),
  idempotent: (e) => e.advice(Advices.idempotentReceiver(() => Math.random())),
  wholeFlow: (e) => e.advice(Advices.custom((call) => call.proceed()).wholeFlow()),
  transactional: (e) => e.transactional(pseudoTransactionManager, true),
};

const merged = ({ payloads }) => ({ roots: [...new Set(payloads.flatMap(({ roots }) => roots))] });
const copies = (count) => (payload) => Array.from({ length: count }, () => ({ ...payload }));
const streamed = (count) =>
  async function* (payload) {
    yield* copies(count)(payload);
  };

/** Steps that give exactly one message for each that they get, unless something fails. */
const oneToOne = {
  transform: (f, _, w) => f.transform(w.work()),
  handle: (f, { pick }, w) => f.handle(w.work(), oneOf(advice, pick)),
  validate: (f) => f.validate(z.object({ roots: z.array(z.number()) })),
  headers: (f, _, w) =>
    f.enrichHeaders((h) => h.headerFunction('x', w.work(), true)).headerFilter('x'),
  log: (f) => f.log('trace'),
  channel: (f, { pick }) => f.channel(oneOf(channels, pick)()).bridge(),
  intercepted: (f, _, w) =>
    f
      .intercept({ preSend: async (message) => (await w.work()(message.payload), message) })
      .bridge(),
  polledQueue: (f) =>
    f
      .channel(MessageChannels.queue())
      .bridge((e) => e.poller(Pollers.fixedDelay('100ms').receiveTimeout(0))),
  delay: (f) => f.delay((d) => d.defaultDelay('50ms').maxAttempts(1)),
  claimCheck: (f, _, w) => f.claimCheckIn(w.store).claimCheckOut(w.store, (c) => c.removeMessage()),
  wireTap: (f, { a }, w) =>
    f.wireTap(
      (tap) => aside(tap, a, w),
      (t) => t.timeout(-1),
    ),
  broadcast: (f, { a }, w) =>
    f.publishSubscribeChannel((c) => c.subscribe((s) => aside(s, a, w))).bridge(),
  route: (f, { a, b }, w) =>
    f.route(
      ({ roots }) => roots[0] % 2,
      (r) =>
        r.subFlowMapping(0, (s) => build(s, a, w)).defaultSubFlowMapping((s) => build(s, b, w)),
    ),
  gateway: (f, { a }, w) =>
    f.gateway(
      (s) => build(s, a, w),
      (g) => g.replyTimeout(-1),
    ),
  enrich: (f, { a }, w) =>
    f.enrich((e) =>
      e
        .requestSubFlow((s) => build(s, a, w))
        .replyTimeout(-1)
        .header('seen', true),
    ),
  scatterGather: (f, { a, b }, w) =>
    f.scatterGather(
      (s) => s.recipientFlow((r) => build(r, a, w)).recipientFlow((r) => build(r, b, w)),
      (g) => g.outputProcessor(merged),
      (s) => s.gatherTimeout(-1),
    ),
  // No timeout: a part that fails must be enough to end the wait for it.
  splitAndAggregate: (f, { a, pick }, w) =>
    build(f.split((pick % 2 ? copies : streamed)(1 + (pick % 3))), a, w).aggregate((g) =>
      g.outputProcessor((group) => w.work()(merged(group))),
    ),
  resequence: (f, { a, pick }, w) =>
    build(f.split(copies(3)), a, w)
      .resequence((r) => r.releasePartialSequences(pick % 2 === 0))
      .aggregate((g) => g.outputProcessor(merged)),
  barrier: (f, _, w) => {
    const id = w.uniqueName();
    return f
      .enrichHeaders((h) => h.headerFunction(id, w.uniqueName, true))
      .wireTap((tap) => tap.channel(MessageChannels.executor().concurrency(Infinity)).trigger(id))
      .barrier('1h', (b) =>
        b
          .id(id)
          .correlationStrategy((_, headers) => headers[id])
          .outputProcessor(merged),
      );
  },
};

/** Steps that change the number of messages. `times` is how many leave for each, where that is fixed. */
const others = {
  split: { times: 2, add: (f) => f.split(copies(2)) },
  filter: {
    add: (f, { a }, w) =>
      f.filter(
        ({ roots }) => roots[0] % 3 > 0,
        (e) => e.discardFlow((s) => aside(s, a, w)),
      ),
  },
  recipients: {
    times: 2,
    add: (f, { a, b }, w) =>
      f.routeToRecipients((r) =>
        r.recipientFlow((s) => build(s, a, w)).recipientFlow((s) => build(s, b, w)),
      ),
  },
  batch: { add: (f) => f.aggregate((g) => g.batch(3, '200ms').outputProcessor(merged)) },
  retry: {
    times: 1,
    handles: true,
    add: (f, _, w) => f.handle(w.work(), (e) => e.advice(Advices.retry().fixedBackoff('10ms'))),
  },
  errorFlow: {
    times: 1,
    handles: true,
    add: (f, _, w) =>
      f.errorFlow((s) =>
        s.transform((_, h) => h.originalMessage.payload).handle(w.last({ counts: false })),
      ),
  },
};

function oneOf(table, pick) {
  const all = Object.values(table);
  return all[pick % all.length];
}

function aside(flow, steps, world) {
  return build(flow, steps, world).handle(world.last({ counts: false }));
}

export function build(flow, steps, world) {
  return steps.reduce(
    (f, step) => (oneToOne[step.kind] ?? others[step.kind].add)(f, step, world),
    flow.bridge(),
  );
}

/** How many messages reach the end for each that enters, if nothing fails and that is fixed. */
export const expectedOutputs = (steps) =>
  steps.reduce((count, { kind }) => count * (kind in oneToOne ? 1 : others[kind].times), 1);

export const handlesErrors = (steps) => steps.some(({ kind }) => others[kind]?.handles);

function stepsOf(kinds, depth, maxLength) {
  const inner = depth === 0 ? fc.constant([]) : stepsOf(Object.keys(oneToOne), depth - 1, 3);
  return fc.array(
    fc.record({ kind: fc.constantFrom(...kinds), pick: fc.nat(23), a: inner, b: inner }),
    { maxLength },
  );
}

export const randomFlow = stepsOf(
  [...Object.keys(oneToOne), ...Object.keys(others), ...Object.keys(others)],
  2,
  5,
);
