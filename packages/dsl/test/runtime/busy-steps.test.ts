// Steps take a shorter way once they have had 10,000 messages, and must not behave otherwise for it.
import { describe, expect, it } from '@jest/globals';
import { instrument } from '@millrace/core';
import { annotate, IntegrationFlows, MessageBuilder, MessageChannels } from '@millrace/dsl';
import { drain, started } from '#test/context';

const BUSY = 10_001;
const KEYS = ['a', 'b', 'c', 7];
const warm = Array.from({ length: BUSY * KEYS.length }, (_, n) => ({ key: KEYS[n % KEYS.length] }));

/** Each step does what the payload says under its name, and otherwise passes it on. */
const obeying = (name, otherwise) => (payload) => (payload[name] ?? otherwise)(payload);
const same = (payload) => payload;
const via = (key) => (f) => f.transform((payload) => ({ ...payload, via: key }));

const steps = (flow) =>
  flow
    .transform(obeying('transform', same))
    .filter(
      obeying('filter', () => true),
      (e) => e.id('filter'),
    )
    .route(
      obeying('route', ({ key }) => key),
      (r) => KEYS.reduce((spec, key) => spec.subFlowMapping(key, via(key)), r.id('router')),
    )
    .handle(obeying('handle', same))
    .transform((payload, { note }) => [payload.via, note].join());

const other = IntegrationFlows.from(MessageChannels.queue('other')).bridge((e) =>
  e.autoStartup(false),
);

async function flowAfter(payloads) {
  const context = await started({ flow: steps(IntegrationFlows.from('in')), other });
  for (const payload of payloads) await context.send('in', payload);
  return context;
}

const outcomeOf = (context, payload) =>
  context.sendAndReceive('in', { key: 'a', ...payload }).catch((error) => ({
    name: error.name,
    step: error.endpointId,
    via: error.failedMessage.payload.via,
  }));

const results = {
  nothing: () => undefined,
  'a promise': async (payload) => payload,
  'an annotated payload': (payload) => annotate(payload, { note: 'n' }),
  'a message': (payload) => MessageBuilder.withPayload(payload).setHeader('note', 'm').build(),
  'a list of messages': (payload) => [MessageBuilder.withPayload(payload).build()],
  false: () => false,
  'a late false': async () => false,
  'another key': () => 'b',
  'a late key': async () => 'c',
  'a number': () => 7,
  'an error': () => JSON.parse('{'),
};

describe('a busy flow', () => {
  it('gives what a fresh one gives, for every kind of result at every kind of step', async () => {
    const [fresh, busy] = [await flowAfter([]), await flowAfter(warm)];
    for (const step of ['transform', 'filter', 'route', 'handle']) {
      for (const [kind, result] of Object.entries(results)) {
        const payload = { [step]: result };
        expect([step, kind, await outcomeOf(busy, payload)]).toEqual([
          step,
          kind,
          await outcomeOf(fresh, payload),
        ]);
      }
    }
    expect(await Promise.all(KEYS.map((key) => outcomeOf(busy, { key })))).toEqual([
      'a,',
      'b,',
      'c,',
      '7,',
    ]);
  });

  it('follows a changed mapping, a stopped step and a new probe at once', async () => {
    const context = await flowAfter(warm);
    context.router('router').setChannelMapping('a', 'other');
    await context.send('in', { key: 'a' });
    expect(await drain(context, 'other')).toEqual([{ key: 'a' }]);

    const seen = [];
    instrument(context).intercept(({ id }) =>
      id === 'filter' ? (message, proceed) => (seen.push(message.payload), proceed()) : undefined,
    );
    await context.send('in', { key: 'b' });
    expect(seen).toEqual([{ key: 'b' }]);

    await context.endpoint('filter').stop();
    await expect(context.send('in', { key: 'b' })).rejects.toMatchObject({ code: 'STOPPED' });
  });

  it('parks the one item of a long list that fails, and handles the others once', async () => {
    let handled = 0;
    const failing = { key: 'b', handle: results['an error'] };
    const source = IntegrationFlows.from([...warm, failing, ...warm], (e) =>
      e.redelivery((r) => r.maxAttempts(1)),
    );
    const context = await started({ flow: steps(source).handle(() => void handled++) });
    await context.idle();

    expect(handled).toBe(2 * warm.length);
    expect((await context.deadLetters.list()).map(({ message }) => message.payload)).toEqual([
      failing,
    ]);
  });
});
