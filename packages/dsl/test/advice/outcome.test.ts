import { describe, expect, it } from '@jest/globals';
import { Advices } from '@millrace/dsl';
import { expectRefused, failedWith, throwing } from '../routing/rig.js';
import { advised } from './advised.js';

const outcome = Advices.outcome().successChannel('good').failureChannel('bad');
const reporting = (advice, handler) => advised(advice, handler, { channels: ['good', 'bad'] });
const stillFailed = failedWith('MessageHandlingError', { cause: { message: 'down' } });

describe('outcome advice', () => {
  describe('after a success', () => {
    const doubling = (advice) => reporting(advice, (n) => n * 2);

    it.each([
      ['the payload', outcome, [1]],
      [
        "its function's value",
        outcome.onSuccess(async (n, { shop }) => `${shop} ${n}`),
        ['north 1'],
      ],
      ['nothing for undefined', outcome.onSuccess(() => undefined), []],
      ['what its function throws', outcome.onSuccess(throwing('no note')), [new Error('no note')]],
    ])('reports %s, and leaves the result alone', async (_, advice, reports) => {
      const rig = await doubling(advice);
      await rig.emit(1, { shop: 'north' });
      expect([rig.payloads('good'), rig.payloads('bad'), rig.payloads()]).toEqual([
        reports,
        [],
        [2],
      ]);
    });

    it('puts the input in a header', async () => {
      const rig = await doubling(outcome);
      await rig.emit(1, { shop: 'north' });
      expect(rig.headers('good')).toMatchObject([
        { inputMessage: { payload: 1, headers: { shop: 'north' } } },
      ]);
    });

    it('can fail the message when its function throws, after the report', async () => {
      const rig = await doubling(
        outcome.onSuccess(throwing('no note')).propagateEvaluationFailures(),
      );
      expect((await rig.emit(1)).error.cause.message).toBe('no note');
      expect([rig.payloads('good').length, rig.payloads()]).toEqual([1, []]);
    });
  });

  describe('after a failure', () => {
    const failing = (advice) => reporting(advice, throwing('down'));
    const explaining = outcome.onFailure((n, _, error) => `${n} ${error.message}`);

    it("reports its function's value with the error, and throws that again", async () => {
      const rig = await failing(explaining);
      expect(await rig.emit(1)).toMatchObject(stillFailed);
      expect(rig.payloads('bad')).toMatchObject([
        {
          name: 'OutcomeError',
          evaluationResult: '1 down',
          cause: { message: 'down' },
          failedMessage: { payload: 1 },
        },
      ]);
      expect(rig.payloads('good')).toEqual([]);
    });

    it('reports nothing for undefined', async () => {
      const rig = await failing(outcome.onFailure(() => undefined));
      expect([(await rig.emit(1)).state, rig.payloads('bad')]).toEqual(['failed', []]);
    });

    it('reports what its function throws, which never replaces the first error', async () => {
      const rig = await failing(
        outcome.onFailure(throwing('no note')).propagateEvaluationFailures(),
      );
      expect(await rig.emit(1)).toMatchObject(stillFailed);
      expect(rig.payloads('bad')).toMatchObject([{ evaluationResult: { message: 'no note' } }]);
    });

    it.each([
      [
        "can go on with its function's value",
        explaining.returnFailureExpressionResult(),
        ['1 down'],
      ],
      ['can trap the error', explaining.trapException(), []],
    ])('%s', async (_, advice, results) => {
      const rig = await failing(advice);
      expect([(await rig.emit(1)).state, rig.payloads()]).toEqual(['acknowledged', results]);
    });

    it('does not trap an error that it could not report', async () => {
      const rig = await failing(outcome.trapException());
      rig.react(throwing('disk full'), 'bad');
      expect((await rig.emit(1)).state).toBe('failed');
    });

    it('does not trap an error when the function that was to deal with it throws', async () => {
      const rig = await failing(Advices.outcome().onFailure(throwing('disk full')).trapException());
      expect((await rig.emit(1)).state).toBe('failed');
    });
  });

  it('is refused before start both a trap and a result', () =>
    expectRefused(
      (f) =>
        f.handle(String, (e) =>
          e.id('culprit').advice(Advices.outcome().trapException().returnFailureExpressionResult()),
        ),
      /not both/,
    ));
});
