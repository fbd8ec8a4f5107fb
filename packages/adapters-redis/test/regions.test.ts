import { describe, expect, test } from '@jest/globals';
import { Redis } from '@millrace/adapters-redis';
import { IntegrationFlows } from '@millrace/dsl';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import {
  call,
  connection,
  consuming,
  describeOnRedis,
  entriesIn,
  event,
  fragile,
  numbers,
  sending,
  unique,
  whileFull,
} from './server.js';

const ALL = ['CREATED', 'UPDATED', 'DESTROYED'];

const newRegion = (options) => Redis.region(connection(), unique('stock'), options);
const keyOf = ({ name }, part) => `millrace:region:{${name}}:${part}`;
const logLength = (region) => call('XLEN', keyOf(region, 'changes'));
const changesTo = (region, group = 'group') => Redis.regionInboundAdapter(region, group);

async function contentsOf(region) {
  const entries = Object.entries(await call('HGETALL', region.key));
  return Object.fromEntries(entries.map(([key, json]) => [key, JSON.parse(json as string)]));
}

async function writerOf(region) {
  const adapter = Redis.regionOutboundAdapter(region);
  const context = await started({
    put: IntegrationFlows.from('put').handle(adapter),
    remove: IntegrationFlows.from('remove').handle(adapter.removeKeys((keys) => keys)),
  });
  return {
    put: (entries) => context.send('put', entries),
    remove: (keys) => context.send('remove', keys),
  };
}

/** A running source, and the events that it has given as `[type, key, old value, new value]`. */
async function watching(source) {
  const seen = [];
  const context = await consuming(source, ({ type, key, oldValue, newValue }) =>
    seen.push([type, key, oldValue, newValue]),
  );
  return { context, seen };
}

/** Waits until every group has finished every change. */
const settled = (region) => until(async () => (await logLength(region)) === 0);

function conformance() {
  const runner = { describe, test };
  const subject = (name, fixtureOf) => ({
    name: `Redis.${name}`,
    quietPeriod: 40,
    cannot: { binary: 'a region holds JSON' },
    async setUp() {
      const { options, outage } = await fragile();
      const region = Redis.region(Redis.connection(options), unique('region'));
      return { ...outage, ...(await fixtureOf(region)) };
    },
  });

  sourceConformance(
    runner,
    subject('regionInboundAdapter', async (region) => {
      const { put } = await writerOf(Redis.region(connection(), region.name));
      return {
        source: changesTo(region),
        send: (content) => put({ [unique('key')]: content.toString() }),
        read: ({ newValue }) => newValue,
        parked: async () =>
          (await entriesIn(keyOf(region, 'dlq:group'))).map((entry) => JSON.parse(entry.new)),
        remaining: () => logLength(region),
      };
    }),
  );

  outboundConformance(
    runner,
    subject('regionOutboundAdapter', (region) => ({
      adapter: Redis.regionOutboundAdapter(region).cacheEntries((content, { id }) => ({
        [id]: Buffer.isBuffer(content) ? content.toString() : content,
      })),
      received: async () => Object.values(await contentsOf(region)),
    })),
  );
}

function writing() {
  test('the entries of an object or a Map are written as JSON, and undefined ones are left alone', async () => {
    const region = newRegion();
    const { put } = await writerOf(region);
    await put({ a: { left: 1 }, b: '2', c: null, '': [] });
    await put(
      new Map<unknown, unknown>([
        [7, true],
        ['b', undefined],
        ["') -- 🍰", 0],
      ]),
    );
    await put({});
    expect(await contentsOf(region)).toEqual({
      a: { left: 1 },
      b: '2',
      c: null,
      '': [],
      7: true,
      "') -- 🍰": 0,
    });
  });

  test('one message removes some keys and writes others, and a write wins over a removal', async () => {
    const region = newRegion();
    const adapter = Redis.regionOutboundAdapter(region)
      .cacheEntries(async ({ write }) => write)
      .removeKeys(({ remove }) => remove);
    const context = await sending(adapter);
    await context.send('out', { write: { a: 1, b: 1, c: 1 } });
    await context.send('out', { write: { b: 2, d: 2 }, remove: ['a', 'b', 'absent'] });
    expect(await contentsOf(region)).toEqual({ b: 2, c: 1, d: 2 });
  });

  test.each([
    ['text', 'plain', /the payload must be an object or a Map, not 'plain'/],
    [
      'a key that is an object',
      new Map<unknown, unknown>([
        ['a', 1],
        [{}, 2],
      ]),
      /key must be a text/,
    ],
    ['a key that is not Unicode', { a: 1, '\ud800': 2 }, /key must be a text/],
    ['bytes', { a: 1, b: Buffer.of(1) }, /value of 'b' is bytes/],
    ['a value that JSON cannot hold', { a: 1, b: NaN }, /NaN, which JSON cannot hold/],
  ])('a payload with %s is refused, and none of it is written', async (_, payload, reason) => {
    const region = newRegion();
    await expect((await writerOf(region)).put(payload)).rejects.toThrow(reason);
    expect(await contentsOf(region)).toEqual({});
  });

  test('a full server takes neither the entry nor its change', async () => {
    const region = newRegion();
    const { put } = await writerOf(region);
    await (await watching(changesTo(region))).context.stop();
    await whileFull(() => expect(put({ a: 1 })).rejects.toThrow(/OOM/));
    expect([await contentsOf(region), await logLength(region)]).toEqual([{}, 0]);
  });

  test('the collection source and the command gateway read a region', async () => {
    const region = newRegion();
    await (await writerOf(region)).put({ a: { left: 1 } });
    const all = deferred();
    const copies = Redis.storeInboundAdapter(region.connection, region.key);
    await consuming(copies.collectionType('MAP').json(), all.resolve);
    const lookUp = Redis.outboundGateway(region.connection).command('HGET');
    const context = await sending(lookUp.arguments((key) => [region.key, key]));
    expect(await all.promise).toEqual({ a: { left: 1 } });
    expect(await context.sendAndReceive('out', 'a')).toBe('{"left":1}');
  });

  test('mistakes in the options show before the start', async () => {
    const region = newRegion();
    expect(() => Redis.region(connection(), '{a}')).toThrow(/without braces/);
    expect(() => newRegion({ maxBacklog: 0 })).toThrow(/maxBacklog/);
    await expect(watching(changesTo(region).events())).rejects.toThrow(/at least one/);
    await expect(watching(changesTo(region).events('DELETED'))).rejects.toThrow(/DESTROYED/);
    await expect(watching(changesTo(connection()))).rejects.toThrow(/Redis.region\(\)/);
    await expect(writerOf(undefined)).rejects.toThrow(/Redis.region\(\)/);
    await expect(
      watching(Redis.continuousQueryInboundAdapter(region, 'group', 'SELECT *')),
    ).rejects.toThrow(/query: expected a function/);
  });
}

function following() {
  test('each group gets the types of event that it asks for, with the old and the new value', async () => {
    const region = newRegion();
    const { put, remove } = await writerOf(region);
    const usual = await watching(changesTo(region, 'usual'));
    const every = await watching(changesTo(region, 'every').events(...ALL));
    await put({ a: null });
    await put({ a: { left: 2 } });
    await remove('a');
    await settled(region);
    expect(every.seen).toEqual([
      ['CREATED', 'a', undefined, null],
      ['UPDATED', 'a', null, { left: 2 }],
      ['DESTROYED', 'a', { left: 2 }, undefined],
    ]);
    expect(usual.seen).toEqual(every.seen.slice(0, 2));
  });

  test('a change comes with its region, its group and its id', async () => {
    const region = newRegion();
    const headers = deferred();
    await consuming(changesTo(region), (_, given) => headers.resolve(given));
    await (await writerOf(region)).put({ a: 1 });
    expect(await headers.promise).toMatchObject({
      redis_region: region.name,
      redis_consumerGroup: 'group',
      redis_streamMessageId: expect.stringMatching(/^\d+-\d+$/),
      redis_redelivered: false,
    });
  });

  test('writing the same value, or removing what is not there, is no change', async () => {
    const region = newRegion();
    const { put, remove } = await writerOf(region);
    const { seen } = await watching(changesTo(region).events(...ALL));
    await put({ a: 1 });
    await put({ a: 1 });
    await remove('b');
    await settled(region);
    expect(seen).toEqual([['CREATED', 'a', undefined, 1]]);
  });

  test('changes wait for a group that is down, though another has finished them', async () => {
    const region = newRegion();
    const { put, remove } = await writerOf(region);
    const source = changesTo(region, 'down').events(...ALL);
    await (await watching(source)).context.stop();
    const up = await watching(changesTo(region, 'up').events(...ALL));
    await put({ a: 1 });
    await put({ a: 2 });
    await remove('a');
    await until(() => up.seen.length === 3);
    await up.context.stop();
    const { seen } = await watching(source);
    await settled(region);
    expect(seen).toEqual(up.seen);
  });

  test('an unfinished change stays in the log while later ones are acknowledged', async () => {
    const region = newRegion();
    const work = ({ key }) => (key === 'slow' ? new Promise(() => {}) : undefined);
    const context = await consuming(changesTo(region).concurrentConsumers(2), work);
    await (await writerOf(region)).put({ before: 1, slow: 1, after: 1 });
    await until(async () => (await logLength(region)) === 2);
    await until(async () => (await call('XPENDING', keyOf(region, 'changes'), 'group'))[0] === 1);
    await context.stop({ grace: 0 });
    const { seen } = await watching(changesTo(region));
    await settled(region);
    expect(seen).toEqual([['CREATED', 'slow', undefined, 1]]);
  });

  test('a region that nobody follows logs nothing', async () => {
    const region = newRegion({ maxBacklog: 1 });
    const { put } = await writerOf(region);
    for (const a of [1, 2, 3]) await put({ a });
    expect(await logLength(region)).toBe(0);
  });

  test('a full backlog refuses writes and names the slowest group, until that is removed', async () => {
    const region = newRegion({ maxBacklog: 2 });
    const { put } = await writerOf(region);
    await (await watching(changesTo(region, 'retired'))).context.stop();
    const { seen, context } = await watching(changesTo(region, 'busy'));
    await put({ a: 1, b: 1 });
    await until(() => seen.length === 2);
    await context.stop();
    await expect(put({ c: 1 })).rejects.toThrow(/The group 'retired' is 2 or more changes behind/);
    expect(await contentsOf(region)).toEqual({ a: 1, b: 1 });
    await call('XGROUP', 'DESTROY', keyOf(region, 'changes'), 'retired');
    await put({ c: 1 });
    expect(await logLength(region)).toBe(1);
  });

  test('only a new group gets the entries that exist, once, unless it declines', async () => {
    const region = newRegion();
    const { put } = await writerOf(region);
    const old = await watching(changesTo(region, 'old'));
    await put({ a: 1 });
    await put({ a: 2 });
    const first = await watching(changesTo(region, 'new'));
    const declining = await watching(changesTo(region, 'declining').initialEntries(false));
    await settled(region);
    await first.context.stop();
    const again = await watching(changesTo(region, 'new'));
    await put({ b: 1 });
    await settled(region);
    const b = ['CREATED', 'b', undefined, 1];
    expect(first.seen).toEqual([['CREATED', 'a', undefined, 2]]);
    expect([again.seen, declining.seen]).toEqual([[b], [b]]);
    expect(old.seen).toEqual([['CREATED', 'a', undefined, 1], ['UPDATED', 'a', 1, 2], b]);
  });

  test('a copy of a large region comes out right, across a restart and beside writes', async () => {
    const region = newRegion();
    const { put, remove } = await writerOf(region);
    const keys = numbers(3000);
    await put(new Map(keys.map((key) => [key, 0])));
    const copy = {};
    const mirror = ({ key, newValue }) => {
      if (newValue === undefined) delete copy[key];
      else copy[key] = newValue;
    };
    const source = changesTo(region).events(...ALL);
    const begun = deferred();
    const stuck = await consuming(source, () => new Promise(begun.resolve));
    await begun.promise;
    expect(await logLength(region)).toBeLessThan(1500);
    await stuck.stop({ grace: 0 });
    await remove(keys.slice(0, 100));
    await consuming(source, mirror);
    for (const key of keys.filter((_, at) => at % 50 === 0)) await put({ [key]: 1 });
    await until(async () => !(await call('EXISTS', keyOf(region, 'cursors'))));
    await settled(region);
    expect(copy).toEqual(await contentsOf(region));
  });

  test('a group joins again when Redis has lost the region', async () => {
    const region = newRegion();
    const { seen } = await watching(changesTo(region));
    await call('DEL', ...['format', 'entries', 'changes'].map((part) => keyOf(region, part)));
    await (await writerOf(region)).put({ a: 1 });
    await until(() => seen.length > 0);
    expect(seen).toEqual([['CREATED', 'a', undefined, 1]]);
  });
}

function querying() {
  const low = (region, query = (left) => left < 5) =>
    Redis.continuousQueryInboundAdapter(region, 'low', query);

  test('an entry is created as it enters the results, and destroyed as it leaves them', async () => {
    const region = newRegion();
    const { put, remove } = await writerOf(region);
    await put({ present: 1, plenty: 100 });
    const { seen } = await watching(low(region).events(...ALL));
    for (const a of [9, 8, 4, 3, 7, 2]) await put({ a });
    await remove(['a', 'plenty']);
    await settled(region);
    expect(seen).toEqual([
      ['CREATED', 'present', undefined, 1],
      ['CREATED', 'a', 8, 4],
      ['UPDATED', 'a', 4, 3],
      ['DESTROYED', 'a', 3, 7],
      ['CREATED', 'a', 7, 2],
      ['DESTROYED', 'a', 2, undefined],
    ]);
  });

  test.each([
    ['throws', () => JSON.parse('{'), /The query failed on the new value of 'bad'/],
    ['gives a promise', () => Promise.reject(new Error('Late.')), /must answer at once/],
  ])('a change on which the query %s is parked, and holds up nothing', async (_, fail, reason) => {
    const region = newRegion();
    const { seen } = await watching(low(region, (_, key) => key === 'good' || fail()));
    await (await writerOf(region)).put({ bad: 1, good: 1 });
    await settled(region);
    const [letter, ...others] = await entriesIn(keyOf(region, 'dlq:low'));
    expect([letter.key, letter.new, others]).toEqual(['bad', '1', []]);
    expect(letter['millrace-failure']).toMatch(reason);
    expect(seen).toEqual([['CREATED', 'good', undefined, 1]]);
  });
}

function format() {
  test('a region of format 1 is read and written', async () => {
    const root = 'millrace:region:{version-1}:';
    await call('SET', `${root}format`, 1);
    await call('HSET', `${root}entries`, 'a', '{"left":2}');
    await call('HSET', `${root}cursors`, 'group', 0);
    await call('XGROUP', 'CREATE', `${root}changes`, 'group', '$', 'MKSTREAM');
    for (const fields of [
      ['key', 'b', 'new', '1', 'for', 'another'],
      ['key', 'b', 'old', '1'],
      ['key', 'a', 'old', '{"left":1}', 'new', '{"left":2}'],
    ])
      await call('XADD', `${root}changes`, '*', 'region', 1, ...fields);
    const region = Redis.region(connection(), 'version-1');
    const { seen } = await watching(changesTo(region).events(...ALL));
    await until(() => seen.length === 3);
    await (await writerOf(region)).put({ a: 3 });
    await settled(region);
    expect(seen).toEqual([
      ['DESTROYED', 'b', 1, undefined],
      ['UPDATED', 'a', { left: 1 }, { left: 2 }],
      ['CREATED', 'a', undefined, { left: 2 }],
      ['UPDATED', 'a', { left: 2 }, 3],
    ]);
  });

  test('a region of a newer format is refused at the start, and by a writer that already runs', async () => {
    const region = newRegion();
    const { put } = await writerOf(region);
    await call('SET', keyOf(region, 'format'), 2);
    const reason = /format is 2, and this release reads format 1. Upgrade Millrace/;
    await expect(put({ a: 1 })).rejects.toThrow(reason);
    await expect(writerOf(region)).rejects.toThrow(reason);
    await expect(watching(changesTo(region))).rejects.toThrow(reason);
    expect(await contentsOf(region)).toEqual({});
  });

  test.each([
    [['region', 2, 'key', 'a', 'new', '1'], 'NEWER_FORMAT'],
    [['region', 1, 'key', 'a', 'new', '{'], 'INVALID_JSON'],
    [['region', 1, 'key', 'a'], 'INVALID_CONTENT'],
    [['something', 'else'], 'INVALID_CONTENT'],
  ])('the log entry %j is parked as %s', async (fields, code) => {
    const region = newRegion();
    const { context, seen } = await watching(changesTo(region));
    const parked = event(context, 'parked');
    await call('XADD', keyOf(region, 'changes'), '*', ...fields);
    expect(await parked).toMatchObject({ error: { code }, attempts: 1 });
    expect([seen, await call('XLEN', keyOf(region, 'dlq:group'))]).toEqual([[], 1]);
  });
}

describeOnRedis('A region', () => {
  describe('as it is written', writing);
  describe('as it is followed', following);
  describe('under a continuous query', querying);
  describe('as it is stored', format);
  conformance();
});
