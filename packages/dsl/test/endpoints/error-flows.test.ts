import { describe, expect, test } from '@jest/globals';
import { MessageChannels, MessagingError, Pollers } from '@millrace/dsl';
import { manualProducer } from '#test/producer';
import { from, parked, recorder, throwing, timed } from './fixtures.js';

const { executor, queue } = MessageChannels;

test("the result of a step's error flow answers the caller, and does not rejoin", async () => {
  const next = recorder();
  const context = await timed({
    flow: from('in')
      .handle(throwing(), (e) => e.errorFlow((f) => f.transform(() => 'sorry')))
      .handle(next),
  });
  expect([await context.sendAndReceive('in', 1), next.payloads]).toEqual(['sorry', []]);
});

describe('an error flow before a hand-off', () => {
  async function handlersOf(channel, configure, headers?) {
    const [before, other] = [recorder(), recorder()];
    const context = await timed({
      flow: from('in')
        .errorFlow((f) => f.handle(before))
        .channel(channel)
        .handle(throwing(), configure),
      other: from('other').handle(other),
    });
    await context.send('in', 1, headers);
    await context.clock.advance('1s');
    return { before: before.payloads.length, other: other.payloads.length };
  }

  test('yields to the errorChannel header', async () => {
    expect(await handlersOf(executor(), undefined, { errorChannel: 'other' })).toEqual({
      before: 0,
      other: 1,
    });
  });

  test("yields to the poller's error channel", async () => {
    const poller = Pollers.fixedDelay('1s').errorChannel('other');
    expect(await handlersOf(queue(), (e) => e.poller(poller))).toEqual({ before: 0, other: 1 });
  });
});

describe('redelivery', () => {
  const twiceMore = (e) => e.redelivery((r) => r.fixedBackoff(100));

  test.each([
    ['by default is left to a producer', undefined, [undefined]],
    ['numbers the attempts of a producer that asks for it', twiceMore, [undefined, 2, 3]],
  ])('%s', async (_, configure, expected) => {
    const [source, attempts] = [manualProducer(), []];
    const fail = (_, { deliveryAttempt }) => (attempts.push(deliveryAttempt), throwing()());
    const context = await timed({ flow: from(source, configure).handle(fail) });
    const receipt = source.track(1);
    await context.clock.advance('1s');
    expect([attempts, receipt.state, await parked(context)]).toEqual([expected, 'failed', []]);
  });

  test('is skipped for an error of your own that is permanent', async () => {
    const refuse = () =>
      Promise.reject(
        new MessagingError('No such customer.', { code: 'NO_CUSTOMER', permanent: true }),
      );
    const context = await timed({ flow: from([1], twiceMore).handle(refuse) });
    await context.idle();
    expect(await context.deadLetters.list()).toMatchObject([
      { attempts: 1, error: { code: 'NO_CUSTOMER' } },
    ]);
  });
});
