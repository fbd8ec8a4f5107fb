import { describe, expect, it } from '@jest/globals';
import { Advices, IntegrationFlows, MessageChannels } from '@millrace/dsl';
import {
  containing,
  expectRefused,
  failedWith,
  failingAtFirst,
  running,
  serving,
  throwing,
} from './rig.js';

const itself = (value) => value;

/** A router whose key is the payload. `visits` lists the channels that got a message, in order. */
async function routing(configure = itself, channels = ['a', 'b', 'rest']) {
  const rig = await running((f) => f.route(itself, (r) => configure(r.id('step'))), {
    channels,
    ends: true,
  });
  const visits = [];
  for (const name of channels) rig.react(() => void visits.push(name), name);
  return { ...rig, visits, router: rig.context.router('step') };
}

describe('a router', () => {
  describe('reading its key', () => {
    it.each([
      ['a name', 'a', ['a']],
      ['a channel', MessageChannels.direct('b'), ['b']],
      ['a list, in order and with its duplicates', ['b', 'a', 'b'], ['b', 'a', 'b']],
      ['nested lists with gaps', ['a', [null, ['b'], undefined]], ['a', 'b']],
      ['names with commas between them', ' b , a,', ['b', 'a']],
    ])('takes %s', async (_, key, visits) => {
      const rig = await routing();
      await rig.emit(key);
      expect(rig.visits).toEqual(visits);
    });

    it.each([
      [0, '0'],
      ['7', 7],
      [false, 'false'],
      ['true', true],
      [7n, 7],
      ['', ''],
    ])('matches the key %p with the mapping %p', async (key, mapped) => {
      const rig = await routing((r) => r.channelMapping(mapped, 'a'));
      await rig.emit(key);
      expect(rig.visits).toEqual(['a']);
    });

    it('does not cut a mapped key at its comma', async () => {
      const rig = await routing((r) => r.channelMapping('a, b', 'rest'));
      await rig.emit('a, b');
      expect(rig.visits).toEqual(['rest']);
    });

    it('awaits a promised key', async () => {
      const rig = await running((f) => f.route(async (_, { to }) => to), {
        channels: ['a'],
        ends: true,
      });
      await rig.emit(1, { to: 'a' });
      expect(rig.payloads('a')).toEqual([1]);
    });

    it('fails a message for good when its key is some other object', async () => {
      const rig = await routing((r) => r.defaultOutputChannel('rest'));
      expect(await rig.emit({ kind: 'a' })).toMatchObject(
        failedWith('MessageDeliveryError', { endpointId: 'step', permanent: true }),
      );
    });
  });

  describe('finding a channel', () => {
    it('prefers a mapping, and otherwise takes the key for a name', async () => {
      const rig = await routing((r) => r.channelMapping('a', 'rest'));
      await rig.emitAll('a', 'b');
      expect(rig.visits).toEqual(['rest', 'b']);
    });

    it('takes no key for a name when told not to', async () => {
      const rig = await routing((r) => r.channelMapping('x', 'a').channelKeyFallback(false));
      expect(await rig.emit('b')).toMatchObject(
        failedWith('MessageDeliveryError', { code: 'NO_ROUTE' }),
      );
    });

    it('adds its prefix and suffix to names, mapped or not', async () => {
      const rig = await routing(
        (r) => r.channelMapping('x', 'hot').prefix('to-').suffix('-bar'),
        ['to-hot-bar', 'to-iced-bar'],
      );
      await rig.emitAll('x', 'iced');
      expect(rig.visits).toEqual(['to-hot-bar', 'to-iced-bar']);
    });

    it('fails on an unknown name before it sends anything, and lists its keys', async () => {
      const rig = await routing((r) => r.channelMapping('hot', 'a'));
      expect(await rig.emit(['hot', 'tepid'])).toMatchObject(
        failedWith('DestinationResolutionError', {
          endpointId: 'step',
          message: expect.stringMatching(/'tepid'.*'hot'/),
        }),
      );
      expect(rig.visits).toEqual([]);
    });

    it('skips an unknown name when resolution is not required', async () => {
      const rig = await routing((r) => r.resolutionRequired(false));
      expect((await rig.emit(['tepid', 'a'])).state).toBe('acknowledged');
      expect(rig.visits).toEqual(['a']);
    });

    it.each(['nullChannel', 'errorChannel'])(
      'does not let the unmapped key %s drop a message',
      async (key) => {
        const rig = await routing((r) => r.channelMapping('hot', 'a'));
        expect((await rig.emit(key)).state).toBe('failed');
      },
    );
  });

  describe('with no route for a message', () => {
    it.each([[null], [[]], [''], ['tepid']])(
      'fails it, given the key %j and no default',
      async (key) => {
        const rig = await routing((r) => r.resolutionRequired(false));
        expect(await rig.emit(key)).toMatchObject(
          failedWith('MessageDeliveryError', { code: 'NO_ROUTE', message: containing('[step]') }),
        );
      },
    );

    it('sends it to the default, even if its key names a channel', async () => {
      const rig = await routing((r) => r.channelMapping('x', 'a').defaultOutputChannel('rest'));
      await rig.emitAll('b', null);
      expect(rig.visits).toEqual(['rest', 'rest']);
    });

    it('tries its key as a name before the default, if told to', async () => {
      const rig = await routing((r) =>
        r.defaultOutputChannel('rest').channelKeyFallback(true).resolutionRequired(false),
      );
      await rig.emitAll('b', 'tepid');
      expect(rig.visits).toEqual(['b', 'rest']);
    });
  });

  describe('with several routes for a message', () => {
    it('starts each when the one before has returned', async () => {
      const rig = await routing();
      const first = rig.hold('a');
      const receipt = await rig.emit('a,b');
      expect([rig.visits, receipt.state]).toEqual([[], 'open']);
      await first.resolve();
      expect([rig.visits, receipt.state]).toEqual([['b'], 'acknowledged']);
    });

    it('stops at the first that fails', async () => {
      const rig = await routing((r) =>
        r.channelMapping('x', 'a').channelMapping('y', 'b').defaultOutputChannel('rest'),
      );
      rig.react(throwing('down'), 'a');
      expect([(await rig.emit('x,y')).state, rig.visits]).toEqual(['failed', []]);
    });

    it('logs a failure that it is to ignore, and goes on', async () => {
      const rig = await routing((r) => r.ignoreSendFailures());
      rig.react(throwing('down'), 'a');
      expect([(await rig.emit('a,b')).state, rig.visits]).toEqual(['acknowledged', ['b']]);
      expect(rig.context.logged).toMatchObject([{ text: containing('[step]') }]);
    });

    it.each([
      [
        'goes to the default',
        (r) => r.defaultOutputChannel('rest'),
        { state: 'acknowledged' },
        ['rest'],
      ],
      [
        'fails without a default',
        itself,
        failedWith('MessageDeliveryError', { cause: { reason: 'down' } }),
        [],
      ],
    ])('%s when every failure was ignored', async (_, configure, outcome, visits) => {
      const rig = await routing((r) => configure(r.channelMapping('x', 'a').ignoreSendFailures()));
      rig.react(throwing('down'), 'a');
      expect(await rig.emit('x')).toMatchObject(outcome);
      expect(rig.visits).toEqual(visits);
    });

    it('sends the same message to each', async () => {
      const rig = await routing();
      await rig.emit('a,b');
      expect(rig.headers('b')).toEqual(rig.headers('a'));
      expect(Object.keys(rig.headers('a')[0]).sort()).toEqual(['id', 'timestamp']);
    });

    it('can number the copies, counting only the routes that it found', async () => {
      let input;
      const rig = await routing((r) =>
        r
          .applySequence()
          .resolutionRequired(false)
          .advice(Advices.custom((call) => ((input = call.message), call.proceed()))),
      );
      await rig.emit('a,tepid,b');
      const copies = [...rig.headers('a'), ...rig.headers('b')];
      expect(copies).toMatchObject(
        [1, 2].map((sequenceNumber) => ({
          correlationId: input.headers.id,
          sequenceNumber,
          sequenceSize: 2,
        })),
      );
      expect(new Set([input.headers, ...copies].map(({ id }) => id)).size).toBe(3);
    });

    it('has its advice wrap all of them', async () => {
      const rig = await routing((r) => r.advice(Advices.retry()));
      rig.react(failingAtFirst(1), 'b');
      expect([(await rig.emit('a,b')).state, rig.visits]).toEqual(['acknowledged', ['a', 'a']]);
    });
  });

  describe('with sub-flows', () => {
    const tagging = (tag) => (f) => f.transform((text) => `${tag} ${text}`);

    it.each([
      ['a default sub-flow', (r) => r.defaultSubFlowMapping(tagging('poured')), 'poured tea'],
      ['the parent flow as default', (r) => r.defaultOutputToParentFlow(), 'tea'],
    ])('has their results rejoin the flow, given %s', async (_, withDefault, other) => {
      const rig = await running(
        (f) =>
          f.route(itself, (r) =>
            withDefault(
              r.subFlowMapping('latte', tagging('brewed')).channelMapping('cake', 'kitchen'),
            ),
          ),
        { channels: ['kitchen'] },
      );
      await rig.emitAll('latte', 'cake', 'tea');
      expect([rig.payloads(), rig.payloads('kitchen')]).toEqual([
        ['brewed latte', other],
        ['cake'],
      ]);
    });

    it('answers a caller from one, when it is the last step', async () => {
      const { ask } = await serving((f) =>
        f.route(itself, (r) =>
          r.subFlowMapping('latte', (s) =>
            tagging('brewed')(s.channel(MessageChannels.executor())),
          ),
        ),
      );
      expect(await ask('latte')).toBe('brewed latte');
    });
  });

  describe('while it runs', () => {
    const mapped = () =>
      routing((r) =>
        r.channelMapping('x', 'a').channelMapping(1, 'b').defaultOutputChannel('rest'),
      );

    it('takes new mappings, and gives up old ones', async () => {
      const rig = await mapped();
      rig.router.setChannelMapping('x', 'b');
      rig.router.setChannelMapping('y', 'a');
      rig.router.removeChannelMapping(1);
      await rig.emitAll('x', 'y', 1);
      expect(rig.visits).toEqual(['b', 'a', 'rest']);
      expect(rig.router.getChannelMappings()).toEqual({ x: 'b', y: 'a' });
    });

    it('replaces all mappings, but not for a message that is on its way', async () => {
      const rig = await mapped();
      const first = rig.hold('a');
      await rig.emit(['x', 1]);
      rig.router.replaceChannelMappings({ y: 'b' });
      await first.resolve();
      await rig.emitAll(1, 'y');
      expect(rig.visits).toEqual(['b', 'rest', 'b']);
    });

    it('keeps its sub-flows when its channel mappings are replaced', async () => {
      const rig = await running(
        (f) =>
          f.route(itself, (r) =>
            r.id('step').subFlowMapping('x', (s) => s.transform(() => 'kept')),
          ),
        { channels: ['a'] },
      );
      rig.context.router('step').replaceChannelMappings(new Map([['y', 'a']]));
      await rig.emitAll('x', 'y');
      expect([rig.payloads(), rig.payloads('a')]).toEqual([['kept'], ['y']]);
    });

    it('fails a message whose new mapping names no channel', async () => {
      const rig = await mapped();
      rig.router.setChannelMapping('x', 'nowhere');
      expect(await rig.emit('x')).toMatchObject(
        failedWith('DestinationResolutionError', { message: containing('nowhere') }),
      );
    });

    it('finds a channel that a later flow brings', async () => {
      const rig = await routing();
      const seen = [];
      await rig.context.register(
        'late',
        IntegrationFlows.from('c')
          .handle((key) => void seen.push(key))
          .get(),
      );
      await rig.emit('c');
      expect(seen).toEqual(['c']);
    });
  });

  it.each([
    [/mapped twice/, (r) => r.channelMapping(1, 'nullChannel').channelMapping('1', 'nullChannel')],
    [/prefix/, (r) => r.prefix('to-').subFlowMapping('x', (f) => f.handle(itself))],
    [
      /never reaches the default/,
      (r) => r.defaultOutputChannel('nullChannel').channelKeyFallback(true),
    ],
  ])('is refused before start for its options: %s', (reason, configure) =>
    expectRefused((f) => f.route(itself, (r) => configure(r.id('culprit'))), reason),
  );
});
