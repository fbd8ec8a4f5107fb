import { describe, expect, test } from '@jest/globals';
import { MessageChannels, ReplyRequiredError, ReplyTimeoutError } from '@millrace/dsl';
import { manualProducer } from '#test/producer';
import { failureOf, from, holder, recorder, throwing, timed } from './fixtures.js';

const { executor } = MessageChannels;
const echo = (payload) => payload;

/** A function that calls the flow that `build` makes. */
async function callerOf(build, flows = {}) {
  return (await timed({ flow: build(from('in')), ...flows })).gateway('in');
}

describe('the gateway step', () => {
  test('goes on with the reply of a channel or a sub-flow, nested to any depth', async () => {
    const add = (text) => (f) => f.channel(executor()).transform((all) => all + text);
    const call = await callerOf((f) => f.gateway('service').pipe(add('c')), {
      service: from('service').gateway(add('a')).pipe(add('b')),
    });
    expect(await call('>')).toBe('>abc');
  });

  test('passes an error on as the step that failed raised it', async () => {
    const call = await callerOf((f) =>
      f.gateway((s) => s.channel(executor()).handle(throwing(), (e) => e.id('inner'))),
    );
    expect(await failureOf(call(1))).toMatchObject({
      endpointId: 'inner',
      cause: { message: 'boom' },
    });
  });

  test('goes on with the reply of its error flow', async () => {
    const call = await callerOf((f) =>
      f
        .gateway(
          (s) => s.handle(throwing()),
          (e) => e.errorFlow((s) => s.transform(() => 0)),
        )
        .transform((n) => n + 1),
    );
    expect(await call(5)).toBe(1);
  });

  describe('without a reply', () => {
    async function receiptOf(handler, configure) {
      const [source, next] = [manualProducer(), recorder()];
      const context = await timed({
        flow: from(source)
          .gateway(
            (f) => f.handle(handler),
            (e) => configure(e.replyTimeout(100)),
          )
          .handle(next),
      });
      const receipt = source.track(1);
      await context.clock.advance(100);
      handler.calls?.[0].resolve('late');
      await receipt.ended;
      expect(next.payloads).toEqual([]);
      return receipt;
    }

    test('ends the flow quietly if its callee has ended', async () => {
      expect((await receiptOf(recorder(), echo)).state).toBe('settled');
    });

    test('fails the message at its timeout', async () => {
      expect((await receiptOf(holder(), echo)).error).toBeInstanceOf(ReplyTimeoutError);
    });

    test('ends the flow quietly at its timeout if it says that it requires none', async () => {
      expect((await receiptOf(holder(), (e) => e.requiresReply(false))).state).toBe('settled');
    });

    test.each([
      ['has ended', recorder],
      ['is too slow', holder],
    ])('fails if it requires one, and its callee %s', async (_, handler) => {
      expect((await receiptOf(handler(), (e) => e.requiresReply())).error).toBeInstanceOf(
        ReplyRequiredError,
      );
    });
  });
});
