import { once } from 'node:events';
import { createServer } from 'node:net';
import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import { Zookeeper } from '@millrace/adapters-zookeeper';
import { started } from '#test/context';
import { afterwards, newRoot, opened } from './instances.js';
import { fragile, peer, store, zookeeper } from './server.js';

async function lockIn(given) {
  const lock = await (await started({})).lock('ledger', { store: given });
  await lock.release();
  return lock.token;
}

export function connectionCases() {
  test.each([
    ['', /servers: expected host:port/],
    ['zk1:2181/app', /A path goes in root/],
    ['zk1:70000', /servers: expected host:port/],
    ['user:hunter2@zk1', /^(?!.*hunter2).*a login in username and password/],
    [{ servers: 'zk1', root: 'app' }, /root: expected a path/],
    [{ servers: 'zk1', root: '/app/../other' }, /root: expected a path/],
    [{ servers: 'zk1', root: '/zookeeper/app' }, /root: expected a path/],
    [{ servers: 'zk1', username: 'app' }, /username and password go together/],
    [{ servers: 'zk1', sessionTimeout: 0 }, /sessionTimeout/],
    [{ servers: 'zk1', prefix: 'app' }, /prefix/],
  ])('the options %j are refused', (options, reason) => {
    expect(() => Zookeeper.store(options)).toThrow(reason);
  });

  test('it is described by its servers and its root', () => {
    const { description } = Zookeeper.store('zk1, zk2:2182,[::1]');
    expect(description).toBe('zookeeper://zk1:2181,zk2:2182,[::1]:2181/millrace');
  });

  test('it passes over servers that fail, and names each if all do', async () => {
    const [refusing, silent] = [await fragile(), await fragile()];
    refusing.proxy.refuse();
    silent.proxy.silence();
    const some = [refusing.servers, refusing.servers, zookeeper.server.address].join();
    expect(await lockIn(store({ servers: some }))).toBeGreaterThan(0);

    const none = store({ servers: `${refusing.servers},${silent.servers}`, connectTimeout: 100 });
    const { code, message } = await lockIn(none).catch((error) => error);
    expect(code).toBe('CONNECTION_FAILED');
    expect(message).toContain(`${refusing.servers}: `);
    expect(message).toContain(`${silent.servers}: it has not answered in 100 ms`);
  });

  test('a server of another protocol is named as such', async () => {
    const other = createServer((socket) =>
      socket
        .resume()
        .on('error', () => {})
        .write('220 Ready\r\n'),
    );
    await once(other.listen(0, '127.0.0.1'), 'listening');
    afterwards(() => other.close());
    const servers = `127.0.0.1:${other.address().port}`;
    await expect(lockIn(store({ servers }))).rejects.toThrow("its answer is not ZooKeeper's");
  });

  test('over TLS, the server is verified and a certificate is shown', async () => {
    const { tlsPort, certificate } = zookeeper.server;
    const { key, cert } = certificate;
    const secure = (tls) => lockIn(store({ servers: `127.0.0.1:${tlsPort}`, tls }));
    expect(await secure({ ca: cert, key, cert })).toBeGreaterThan(0);
    await expect(secure({ key, cert })).rejects.toThrow(/self-signed/);
    await expect(secure({ ca: cert, key, cert, servername: 'other.test' })).rejects.toThrow(
      /altnames/,
    );
    await expect(secure(true)).rejects.toThrow(
      /certificate|closed the connection|ECONNRESET|EPIPE/,
    );
  });

  test("a user's nodes are closed to others, and the error shows no password", async () => {
    const root = newRoot();
    const { call, dump } = await peer();
    await call('mkdirp', '/tests');
    const login = (password) => store({ root, username: 'billing', password });
    await (await opened(login('rïght:secret'))).metadata.put('key', 'value');
    expect(await (await opened(login('rïght:secret'))).metadata.get('key')).toBe('value');

    const error = await lockIn(login('wrong-secret')).catch((thrown) => thrown);
    expect(error.message).toMatch(/refused to read .*Check the username and the password/);
    expect(inspect(error, { depth: 10 })).not.toContain('wrong-secret');
    await expect(dump(root)).rejects.toMatchObject({ name: 'NO_AUTH' });
  });
}
