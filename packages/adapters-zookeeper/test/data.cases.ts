import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Advices, IntegrationContext, IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { storeConformance } from '@millrace/testing/conformance';
import { started } from '#test/context';
import { newRoot, opened } from './instances.js';
import { fragile, peer, store } from './server.js';

const VERSION_1 = JSON.parse(
  readFileSync(new URL('fixtures/store-v1.json', import.meta.url), 'utf8'),
);
const NOW = Date.UTC(2100, 0, 1);
const METADATA = { 'idempotent:bill:order-7': '1798761600000', 'files/Zoë 1.csv': 'é€😀', '': '' };

/** Declares only the cases for the parts that this store has. */
const ownCases = Object.assign(
  (name, ...rest) => /\b(metadata|lock|token)\b/.test(name) && test(name, ...rest),
  { skip: test.skip },
);

const billing = (metadata, bill) =>
  IntegrationFlows.from('orders').handle(bill, (e) =>
    e.id('bill').advice(Advices.idempotentReceiver((order) => order).metadataStore(metadata)),
  );

export function dataCases() {
  storeConformance({ describe, test: ownCases }, { name: 'It', setUp: () => ({ store: store() }) });

  test('an idempotent receiver remembers its keys across a restart', async () => {
    const [metadata, billed] = [store(), []];
    for (const orders of [
      ['a', 'b'],
      ['b', 'c'],
    ]) {
      const context = await started({ flow: billing(metadata, (order) => billed.push(order)) });
      for (const order of orders) await context.send('orders', order);
      await context.stop();
    }
    expect(billed).toEqual(['a', 'b', 'c']);
  });

  test('a key that is deleted and made anew during a replacement keeps its new value', async () => {
    const [{ servers, beforeNextChange }, root] = [await fragile(), newRoot()];
    const [slow, quick] = [await opened(store({ root, servers })), await opened(store({ root }))];
    await quick.metadata.put('key', 'old');
    beforeNextChange(async () => {
      await quick.metadata.remove('key');
      await quick.metadata.put('key', 'new');
    });
    expect(await slow.metadata.replace('key', 'old', 'replaced')).toBe(false);
    expect(await quick.metadata.get('key')).toBe('new');
  });

  test('of two that find a lock run out, the slower does not take it from the quicker', async () => {
    const [{ servers, beforeNextChange }, root] = [await fragile(), newRoot()];
    const [slow, quick] = [await opened(store({ root, servers })), await opened(store({ root }))];
    await quick.locks.acquire('ledger', 0, NOW);
    let token;
    beforeNextChange(async () => (token = await quick.locks.acquire('ledger', NOW, NOW + 1)));
    expect(await slow.locks.acquire('ledger', NOW, NOW + 1)).toBeUndefined();
    expect(await quick.locks.release('ledger', token, NOW)).toBe(true);
  });

  test('keys that are not paths or not Unicode stay apart, and below the root', async () => {
    const root = newRoot();
    const { metadata } = await opened(store({ root }));
    const keys = ['.', '..', '../../format', '/', 'a/b', 'a_b', '\ud800', '\ud801'];
    await Promise.all(keys.map((key, index) => metadata.put(key, String(index))));
    expect(await Promise.all(keys.map((key) => metadata.get(key)))).toEqual(Object.keys(keys));
    const paths = Object.keys(await (await peer()).dump(`${root}/metadata`));
    expect(paths.filter((path) => path.includes('~'))).toHaveLength(keys.length);
  });

  test('a value at the limit is kept, and a larger one is refused', async () => {
    const { metadata } = await opened(store());
    const largest = 'é'.repeat(500_000);
    await metadata.put('key', largest);
    await expect(metadata.put('key', `${largest}!`)).rejects.toThrow(/1000001 bytes.*1000000/);
    expect((await metadata.get('key')) === largest).toBe(true);
  });

  test('whatever keeps messages refuses it before the start', async () => {
    const refusal = /keeps messages. This one is only for metadataStore\(\), locks and elections/;
    const [from, given] = [IntegrationFlows.from('in'), store()];
    expect(() => new IntegrationContext({ store: given })).toThrow(refusal);
    for (const flow of [
      from.channel(MessageChannels.queue('queue').messageStore(given)),
      from.aggregate((a) => a.id('gather').messageStore(given)),
      from.delay((d) => d.id('wait').defaultDelay('1s').messageStore(given)),
      from.claimCheckIn(given),
    ])
      await expect(started({ flow: flow.handle(() => {}) })).rejects.toThrow(refusal);
    await expect((await started({})).deadLettersIn(given).list()).rejects.toThrow(
      /no dead letters/,
    );
  });

  test('it opens a store of format 1', async () => {
    const root = newRoot();
    await (await peer()).load(root, VERSION_1);
    const { metadata, locks } = await opened(store({ root }));
    for (const [key, value] of Object.entries(METADATA))
      expect(await metadata.remove(key)).toBe(value);
    expect(await locks.acquire('leader:reports', NOW + 9999, NOW + 20_000)).toBeUndefined();
    expect(await locks.acquire('leader:reports', NOW + 10_000, NOW + 20_000)).toBeGreaterThan(0);
  });

  test('it writes format 1', async () => {
    const root = newRoot();
    const { metadata, locks } = await opened(store({ root }));
    for (const [key, value] of Object.entries(METADATA)) await metadata.put(key, value);
    await locks.acquire('leader:reports', NOW, NOW + 10_000);
    expect(await (await peer()).dump(root)).toEqual(VERSION_1);
  });

  test.each([
    ['2', 'NEWER_FORMAT', /has format 2.*Upgrade Millrace/],
    ['json', 'UNDECODABLE', /holds no format version/],
  ])('a store whose format is %s is refused', async (format, code, reason) => {
    const root = newRoot();
    await (await peer()).load(root, { '/format': format });
    await expect(opened(store({ root }))).rejects.toMatchObject({
      code,
      message: expect.stringMatching(reason),
    });
  });

  test('a damaged lock is named, and not taken for free', async () => {
    const root = newRoot();
    const path = Object.keys(VERSION_1).find((each) => each.includes('leader'));
    await (await peer()).load(root, { ...VERSION_1, [path]: 'mine' });
    const { locks } = await opened(store({ root }));
    await expect(locks.acquire('leader:reports', NOW, NOW + 1)).rejects.toThrow(
      `${path} is not a lock`,
    );
  });
}
