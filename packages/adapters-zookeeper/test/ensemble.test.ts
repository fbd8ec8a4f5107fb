import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { describeWith } from '#test/servers/required';
import { startZookeeperEnsemble, ZOOKEEPER } from '#test/servers/zookeeper';
import { until } from '#test/waiting';
import { candidate, newRoot, opened, storeOn } from './instances.js';

describeWith('ZooKeeper', ZOOKEEPER)('Zookeeper.store on an ensemble', () => {
  let ensemble;
  beforeAll(async () => void (ensemble = await startZookeeperEnsemble()), 120_000);
  afterAll(() => Promise.all(ensemble?.map((server) => server.dispose()) ?? []));

  const clientsOfEach = (root) =>
    Promise.all(ensemble.map(({ address }) => opened(storeOn({ servers: address, root }))));

  test('what is written through one server is read at once through the others', async () => {
    const clients = await clientsOfEach(newRoot());
    for (let turn = 0; turn < 60; turn++) {
      const value = String(turn);
      await clients[turn % 3].metadata.put('key', value);
      const read = await Promise.all(clients.map(({ metadata }) => metadata.get('key')));
      expect(read).toEqual([value, value, value]);
    }
  });

  test('clients of different servers never hold a lock together', async () => {
    const tokens = [];
    const compete = async ({ locks, metadata }) => {
      for (let turn = 0; turn < 10; turn++) {
        const token = await until(() => locks.acquire('count', 0, Infinity), { every: 1 });
        tokens.push(token);
        await metadata.put('count', String(Number((await metadata.get('count')) ?? 0) + 1));
        expect(await locks.release('count', token, 0)).toBe(true);
      }
    };
    const clients = await clientsOfEach(newRoot());
    await Promise.all(clients.map(compete));
    expect(await clients[0].metadata.get('count')).toBe('30');
    expect(tokens).toEqual([...new Set(tokens)].sort((a, b) => a - b));
  });

  test("a role's leader keeps its term when the ensemble's leader dies, and tokens go on rising", async () => {
    const servers = ensemble.map(({ address }) => address).join();
    const store = storeOn({ servers, root: newRoot(), sessionTimeout: '1m' });
    const first = await candidate(store, '1h');
    await until(first.runs);
    const { token } = first.candidacy;
    const modes = await Promise.all(ensemble.map((server) => server.mode()));
    const [leader] = ensemble.splice(modes.indexOf('leader'), 1);
    await leader.dispose();
    await until(
      async () =>
        (await Promise.all(ensemble.map((each) => each.mode()))).sort().join() ===
        'follower,leader',
    );

    await until(async () => (await first.context.tryLock('other', { store })) !== undefined);
    expect(await first.context.tryLock('leader:reports', { store })).toBeUndefined();
    expect([first.events, first.candidacy.token]).toEqual([['leadershipGranted'], token]);
    const second = await candidate(store);
    await first.candidacy.resign();
    await until(second.runs);
    expect(second.candidacy.token).toBeGreaterThan(token);
  }, 120_000);
});
