import { describe, expect, it } from '@jest/globals';
import { annotate, IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { deferred } from '#test/waiting';
import {
  containing,
  expectRefused,
  failedWith,
  running,
  serving,
  throwing,
} from '../routing/rig.js';

const enriching = (configure, options) =>
  running((f) => f.enrich((e) => configure(e.id('step'))), options);
const scoredBy = (flow) => (e) =>
  e.requestSubFlow(flow).propertyFunction('score', (score) => score);
const scoring = scoredBy((f) => f.handle(() => 7));
const later = (f) => f.channel(MessageChannels.executor());

describe('a content enricher', () => {
  it('sends the payload with all headers, and takes from the reply only what it is told to', async () => {
    const rig = await enriching(
      (e) =>
        e
          .requestChannel('crm')
          .property('checked', true)
          .propertyFunction('score', (reply) => reply.score)
          .headerFunction('office', async (_, { office }) => office),
      {
        flows: {
          crm: IntegrationFlows.from('crm').handle(({ name }, { shop }) =>
            annotate({ score: name + shop, secret: 1 }, { office: 'north', token: 2 }),
          ),
        },
      },
    );
    await rig.emit({ name: 'a' }, { shop: 1 });
    expect(rig.payloads()).toEqual([{ name: 'a', checked: true, score: 'a1' }]);
    expect(rig.headers()).toEqual([
      { id: expect.any(String), timestamp: rig.clock.now(), shop: 1, office: 'north' },
    ]);
  });

  it('can send another payload, and answers its own caller past a hand-off', async () => {
    const { ask } = await serving((f) =>
      f.enrich((e) =>
        scoredBy((s) => later(s).handle((name) => name.length))(
          e.requestPayload(({ name }) => name),
        ),
      ),
    );
    expect(await ask({ name: 'abc' })).toEqual({ name: 'abc', score: 3 });
  });

  it('computes from the message itself when it makes no request', async () => {
    const rig = await enriching((e) =>
      e.propertyFunction('gross', ({ net }, { tax }) => net + tax),
    );
    await rig.emit({ net: 5 }, { tax: 1 });
    expect(rig.payloads()).toEqual([{ net: 5, gross: 6 }]);
  });

  it('changes the payload in place', async () => {
    const [rig, order] = [await enriching(scoring), {}];
    await rig.emit(order);
    expect([rig.payloads()[0] === order, order]).toEqual([true, { score: 7 }]);
  });

  it('can change a copy, of the same class', async () => {
    class Order {
      total = 5;
    }
    const [rig, order] = [await enriching((e) => scoring(e).shouldClonePayload()), new Order()];
    await rig.emit(order);
    expect(rig.payloads()).toStrictEqual([Object.assign(new Order(), { score: 7 })]);
    expect(order).toStrictEqual(new Order());
  });

  it('copies a payload that has no prototype', async () => {
    const rig = await enriching((e) => scoring(e).shouldClonePayload());
    await rig.emit(Object.create(null));
    expect(rig.payloads()).toEqual([{ score: 7 }]);
  });

  it('leaves the payload as it came when one of its functions throws', async () => {
    const [rig, order] = [
      await enriching((e) => scoring(e).headerFunction('a', throwing('no office'))),
      {},
    ];
    expect([(await rig.emit(order)).state, order]).toEqual(['failed', {}]);
  });

  it('fails a payload that cannot have properties', async () => {
    const rig = await enriching(scoring);
    expect(await rig.emit('text')).toMatchObject(
      failedWith('MessageTransformationError', { message: containing('no object') }),
    );
  });

  it('overwrites headers, unless told otherwise', async () => {
    const rig = await enriching((e) =>
      e.header('a', 2).header('b', 2, false).header('c', 2, false),
    );
    await rig.emit('text', { a: 1, b: 1 });
    expect(rig.headers()).toMatchObject([{ a: 2, b: 1, c: 2 }]);
  });

  describe('whose request ends without a reply', () => {
    const unanswered = scoredBy((f) => f.handle(() => undefined));

    it('applies its values for that case, computed from the input', async () => {
      const rig = await enriching((e) =>
        unanswered(e)
          .nullResultProperty('score', ({ guess }) => guess)
          .nullResultHeader('guessed', () => true),
      );
      await rig.emit({ guess: 3 });
      expect([rig.payloads(), rig.headers()]).toMatchObject([[{ score: 3 }], [{ guessed: true }]]);
    });

    it.each([
      ['ends the flow there', (e) => e, { state: 'acknowledged' }],
      [
        'fails the message if it requires a reply',
        (e) => e.requiresReply(),
        failedWith('ReplyRequiredError'),
      ],
    ])('otherwise %s', async (_, configure, outcome) => {
      const rig = await enriching((e) => configure(unanswered(e)));
      expect(await rig.emit({})).toMatchObject(outcome);
      expect(rig.payloads()).toEqual([]);
    });
  });

  describe('whose reply is slow', () => {
    async function waitingFor(duration, configure = (e) => e) {
      const reply = deferred();
      const rig = await enriching((e) =>
        configure(scoredBy((f) => later(f).handle(() => reply.promise))(e)),
      );
      const receipt = await rig.emit({});
      await rig.clock.advance(duration);
      reply.resolve(7);
      await rig.settle();
      return { ...receipt, payloads: rig.payloads() };
    }

    it('waits for 30 seconds, and then fails the message', async () => {
      expect(await waitingFor(29_999)).toMatchObject({
        state: 'acknowledged',
        payloads: [{ score: 7 }],
      });
      expect(await waitingFor(30_000)).toMatchObject({
        ...failedWith('ReplyTimeoutError'),
        payloads: [],
      });
    });

    it('does not both go on with its values for no reply and fail the message', async () => {
      expect(
        await waitingFor(100, (e) => e.replyTimeout(100).nullResultProperty('score', () => 0)),
      ).toMatchObject({ state: 'acknowledged', payloads: [{ score: 0 }] });
    });
  });

  it('waits for room in the request channel no longer than its request timeout', async () => {
    const crm = MessageChannels.queue('crm').capacity(1);
    const rig = await enriching((e) => e.requestChannel(crm).requestTimeout(100).property('a', 1));
    await rig.context.send(crm, 'filler');
    const receipt = await rig.emit({});
    await rig.clock.advance(100);
    expect(receipt).toMatchObject(failedWith('MessageDeliveryError', { code: 'CHANNEL_FULL' }));
  });

  describe.each([
    ['inline', (f) => f],
    ['past a hand-off', later],
  ])('whose request fails %s', (_, placed) => {
    const failing = scoredBy((f) => placed(f).handle(throwing('crm is down')));

    it('fails the message', async () => {
      const rig = await enriching(failing);
      expect(await rig.emit({})).toMatchObject(
        failedWith('MessageHandlingError', { cause: { message: 'crm is down' } }),
      );
    });

    it("takes its error flow's reply instead", async () => {
      const rig = await enriching((e) => failing(e).errorFlow((f) => f.transform(() => 0)));
      expect([(await rig.emit({})).state, rig.payloads()]).toEqual([
        'acknowledged',
        [{ score: 0 }],
      ]);
    });
  });

  it.each([
    ['requestPayload', (e) => e.requestPayload(String)],
    ['replyTimeout', (e) => e.replyTimeout(100)],
    ['nullResultHeader', (e) => e.nullResultHeader('a', String)],
  ])('is refused %s before start when it makes no request', (_, configure) =>
    expectRefused(
      (f) => f.enrich((e) => configure(e.id('culprit'))).handle(String),
      /requestChannel/,
    ),
  );
});
