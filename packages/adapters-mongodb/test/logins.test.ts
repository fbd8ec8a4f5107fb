import { inspect } from 'node:util';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { MONGODB, startMongod } from '#test/servers/mongodb';
import { describeWith } from '#test/servers/required';
import { calling, consuming, running, useMongo } from './mongo.js';

describeWith('MongoDB', MONGODB)('on a standalone MongoDB server with logins', () => {
  let server;
  const as = (login) => server.url.replace('//', `//${login}@`);
  beforeAll(async () => {
    server = await startMongod(['--auth']);
    await server.admin({ createUser: 'test', pwd: 'sesame', roles: ['root'] });
  }, 150_000);
  afterAll(() => server?.dispose());
  const mongo = useMongo(() => ({ url: as('test:sesame') }));
  const saving = (options) => calling(MongoDb.outboundAdapter(mongo.connection(options)));

  test('a refused login says so, and shows no password', async () => {
    const url = as('test:hunter2');
    const error = await saving({ url }).catch((thrown) => thrown);
    expect(error.message).toContain('Authentication failed');
    expect(inspect([error, mongo.connection({ url })], { depth: 10 })).not.toContain('hunter2');
    await (await saving({ url, password: 'sesame' })).send('out', { _id: 1 });
    expect(await mongo.all('data')).toEqual([{ _id: 1 }]);
  });

  test('a write without a login fails with the reason', async () => {
    const context = await saving({ url: server.url });
    await expect(context.send('out', {})).rejects.toThrow('requires authentication');
  });

  test('the server is verified over TLS', async () => {
    const url = `${mongo.server.url}&tls=true`;
    const hasty = `${url}&serverSelectionTimeoutMS=1500`;
    await expect(saving({ url: hasty })).rejects.toThrow('self-signed');
    await (await saving({ url, driver: { ca: server.ca } })).send('out', { _id: 1 });
    expect(await mongo.all('data')).toEqual([{ _id: 1 }]);
  });

  test('what needs a replica set says so', async () => {
    const changes = MongoDb.changeStreamInboundAdapter(mongo.connection());
    await expect(consuming(changes)).rejects.toThrow('change stream needs a replica set');
    const store = MongoDb.store(mongo.options());
    await expect(
      running({}, { store }).then((context) => context.deadLetters.size()),
    ).rejects.toThrow('--replSet');
  });
});
