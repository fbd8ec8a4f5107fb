import { once } from 'node:events';
import { expect, test } from '@jest/globals';
import { started } from '#test/context';
import { until } from '#test/waiting';
import { candidate, newRoot, opened } from './instances.js';
import { fragile, store, zookeeper } from './server.js';

/** Only the session can end a lock with these options before the test does. */
const lasting = (given) => ({ store: given, ttl: '1h' });

export function sessionCases() {
  test('a lock passes from holder to holder with rising tokens', async () => {
    const options = { store: store() };
    const [one, other] = [await started({}), await started({})];
    const first = await one.lock('ledger', options);
    expect(await other.tryLock('ledger', options)).toBeUndefined();
    const [second] = await Promise.all([other.lock('ledger', options), first.release()]);
    expect(second.token).toBeGreaterThan(first.token);
  });

  test('a holder whose lock ran out cannot release it from under the next', async () => {
    const given = store();
    const [a, b, c] = [await started({}), await started({}), await started({})];
    const stale = await a.lock('ledger', { store: given, ttl: 50, autoRenew: false });
    const current = await b.lock('ledger', lasting(given));
    await expect(stale.release()).rejects.toMatchObject({ code: 'LOCK_EXPIRED' });
    expect(await c.tryLock('ledger', lasting(given))).toBeUndefined();
    await current.release();
  });

  test('closing the store frees its locks at once', async () => {
    const given = store();
    const holder = await opened(given);
    await holder.locks.acquire('ledger', Date.now(), Infinity);
    const context = await started({});
    expect(await context.tryLock('ledger', lasting(given))).toBeUndefined();
    await given.close(holder);
    expect(await context.tryLock('ledger', lasting(given))).toBeDefined();
    await expect(holder.metadata.get('key')).rejects.toThrow('The ZooKeeper session is over');
  });

  test('a lock and a login outlive a cut connection', async () => {
    const { proxy, servers } = await fragile();
    const context = await started({});
    const given = store({ servers, root: '/cut', username: 'billing', password: 'secret' });
    const lock = await context.lock('ledger', lasting(given));
    proxy.cut();
    await until(() => lock.renew().then(() => true));
    await lock.release();
    expect(context.logged).toEqual([]);
  });

  test('a lock and metadata outlive a restart of the server', async () => {
    const given = store({ sessionTimeout: '2m' });
    const { metadata } = await opened(given);
    await metadata.put('key', 'value');
    const lock = await (await started({})).lock('ledger', lasting(given));
    await zookeeper.server.stop();
    const asked = until(() => metadata.get('key'), { timeout: 80_000 });
    await zookeeper.server.start();
    expect(await asked).toBe('value');
    await lock.release();
  }, 120_000);

  test('a leader whose session the server has ended stops its role, and leads again on a new one', async () => {
    const { servers, endSession } = await fragile();
    const { candidacy, events, runs } = await candidate(store({ servers }), '1h');
    await until(runs);
    const { token } = candidacy;
    await endSession();
    await until(() => events.length === 4);
    expect(events).toEqual([
      'leadershipGranted',
      'connectionLost',
      'leadershipRevoked',
      'leadershipGranted',
    ]);
    expect(candidacy.token).toBeGreaterThan(token);
  });

  test('a leader that is cut off steps down before another leads, and then waits its turn', async () => {
    const root = newRoot();
    const { proxy, servers } = await fragile();
    const first = await candidate(store({ root, servers, sessionTimeout: '3s' }), '1h');
    await until(first.runs);
    const second = await candidate(store({ root }));
    const granted = once(second.context.events, 'leadershipGranted');
    const { token } = first.candidacy;
    proxy.silence();
    await granted;
    expect([first.candidacy.isLeader, first.runs(), second.runs()]).toEqual([false, false, true]);
    expect(second.candidacy.token).toBeGreaterThan(token);

    const restored = once(first.context.events, 'connectionRestored');
    proxy.restore();
    proxy.cut();
    await restored;
    expect(first.runs()).toBe(false);
    await second.candidacy.resign();
    await until(first.runs);
  });

  test('no handle is left after a stop, in an outage too', async () => {
    const { proxy, servers } = await fragile();
    const given = store({ servers });
    const handles = () =>
      process.getActiveResourcesInfo().filter((type) => /TCPSocket|Timeout/.test(type)).length;
    const before = handles();
    for (const outage of [() => {}, proxy.refuse]) {
      const client = await opened(given);
      outage();
      const asked = client.metadata.get('key').catch(() => {});
      await given.close(client);
      await asked;
      expect(await until(() => handles() <= before)).toBe(true);
    }
  });
}
