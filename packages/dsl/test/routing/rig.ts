import { expect } from '@jest/globals';
import { IntegrationFlows } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { createContext, started } from '#test/context';
import { deferred } from '#test/waiting';

/**
 * Runs the steps that `build` adds between a producer and a last step that records what it gets.
 * Each name in `channels` gets a consumer that records too. With `ends`, there is no last step.
 */
export async function running(build, { channels = [], flows = {}, source, ends, ...options } = {}) {
  const clock = options.clock ?? new VirtualClock();
  const seen = Object.fromEntries(['out', ...channels].map((name) => [name, []]));
  const reactions = {};
  const record = (name) => (payload, headers) => {
    seen[name].push({ payload, headers });
    return reactions[name]?.(payload, headers)?.then?.(() => undefined);
  };
  let emit;
  const producer = { start: (given) => void (emit = given) };
  const main = build(IntegrationFlows.from(producer, source));
  const context = await started(
    {
      main: ends ? main : main.handle(record('out'), (e) => e.id('out')),
      ...Object.fromEntries(
        channels.map((name) => [`${name}-flow`, IntegrationFlows.from(name).handle(record(name))]),
      ),
      ...flows,
    },
    { ...options, clock },
  );
  const settle = () => clock.advance(0);

  return {
    context,
    clock,
    settle,
    payloads: (name = 'out') => seen[name].map(({ payload }) => payload),
    headers: (name = 'out') => seen[name].map(({ headers }) => headers),
    /** Has a recording step also call a function, which may throw or take its time. */
    react: (reaction, name = 'out') => void (reactions[name] = reaction),

    /** Keeps a recording step busy until the test resolves or rejects what this returns. */
    hold(name = 'out') {
      const gate = deferred();
      reactions[name] = () => gate.promise;
      return {
        resolve: () => (gate.resolve(), settle()),
        reject: (error) => (gate.reject(error), settle()),
      };
    },

    /** Emits a message and lets the flow come to rest. The result follows the message's receipt. */
    async emit(payload, headers) {
      const receipt = { state: 'open', error: undefined };
      emit(payload, headers).then(
        () => (receipt.state = 'acknowledged'),
        (error) => Object.assign(receipt, { state: 'failed', error }),
      );
      await settle();
      return receipt;
    },

    async emitAll(...payloads) {
      const receipts = [];
      for (const payload of payloads) receipts.push(await this.emit(payload));
      return receipts;
    },
  };
}

/** A started context whose flow, from the channel `in`, replies to callers. */
export async function serving(build, { flows = {}, ...options } = {}) {
  const clock = new VirtualClock();
  const main = build(IntegrationFlows.from('in'));
  const context = await started({ main, ...flows }, { clock, ...options });
  return {
    context,
    clock,
    ask: (payload, headers) => context.sendAndReceive('in', payload, headers),
    exchange: (payload, headers) => context.exchange('in', payload, headers),
  };
}

/** Expects a flow to be refused before start, for a reason that the step `culprit` is blamed for. */
export async function expectRefused(build, reason, options) {
  const context = createContext(options);
  await context.register('main', build(IntegrationFlows.from('in')).get());
  await expect(context.start()).rejects.toMatchObject({
    name: 'FlowDefinitionError',
    problems: [
      {
        endpointId: 'culprit',
        message: expect.stringMatching(reason),
        location: { file: expect.stringContaining('.test.ts') },
      },
    ],
  });
}

export const states = (receipts) => receipts.map(({ state }) => state);

/** What a receipt looks like once it has failed with an error of this class. */
export const failedWith = (name, details) => ({ state: 'failed', error: { name, ...details } });

export const containing = (text) => expect.stringContaining(text);

/** A callback that always throws. */
export const throwing = (text) => () => {
  throw new Error(text);
};

/** A callback that throws the first few times, and then gives its argument back. */
export function failingAtFirst(times) {
  const callback = (value) => {
    if (++callback.calls <= times) throw new Error(`failure ${callback.calls}`);
    return value;
  };
  callback.calls = 0;
  return callback;
}
