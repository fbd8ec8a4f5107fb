import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { startConsole } from '@millrace/console';
import { IntegrationFlows } from '@millrace/dsl';
import { Management } from '@millrace/management';
import { createContext } from '#test/context';
import { shop } from './shop.js';

describe('access', () => {
  async function statusOf({ url, token }, path, headers) {
    const asked = request(url + path, {
      headers: { authorization: `Bearer ${token}`, ...headers },
      agent: false,
    });
    const [response] = await once(asked.end(), 'response');
    return response.resume().statusCode;
  }

  test('needs the token, a known host and its own origin', async () => {
    const { served } = await shop({ allowedHosts: ['ops.example'] });
    const ask = (headers) => statusOf(served, '/api/status', headers);
    expect(served.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(await ask({ origin: served.url })).toBe(200);
    expect(await ask({ host: 'OPS.example:8443', origin: 'https://OPS.example:8443' })).toBe(200);
    expect(await ask({ authorization: '' })).toBe(401);
    expect(await ask({ authorization: `Bearer ${served.token}x` })).toBe(401);
    expect(await ask({ host: 'other.example' })).toBe(403);
    expect(await ask({ origin: 'http://127.0.0.1:1' })).toBe(403);
    expect(await ask({ origin: 'null' })).toBe(403);
    for (const path of ['/metrics', '/integration', '/../package.json'])
      expect(await statusOf(served, path, { authorization: '' })).toBe(401);
  });

  test('probes need neither token nor name, and follow the context', async () => {
    const { served, context } = await shop();
    const probe = (path) => statusOf(served, path, { authorization: '', host: 'pod' });
    expect([await probe('/health/live'), await probe('/health/ready')]).toEqual([200, 200]);
    await context.stop();
    expect([await probe('/health/live'), await probe('/health/ready')]).toEqual([200, 503]);
  });

  test('a read-only console changes nothing', async () => {
    const { call, context } = await shop({ readOnly: true });
    for (const what of ['pause', 'send', 'trace'])
      expect((await call('POST', `/api/flows/orders/${what}`, { payload: 1 })).status).toBe(403);
    expect((await call('DELETE', '/api/parked/1')).status).toBe(403);
    expect((await call('GET', '/api/status')).body.readOnly).toBe(true);
    expect(context.getRegistration('orders').state).toBe('running');
  });

  test('a short token and a taken port are refused', async () => {
    const management = new Management(createContext());
    await expect(startConsole(management, { token: 'short' })).rejects.toThrow(/token.*16 or more/);
    const port = Number(new URL((await shop()).served.url).port);
    await expect(startConsole(management, { port })).rejects.toThrow(/cannot listen.*EADDRINUSE/);
  });

  test('bad requests get their reason', async () => {
    const { call } = await shop();
    const send = (body) => call('POST', '/api/flows/orders/send', body);
    expect(await send('{"payload":')).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining('not valid JSON') },
    });
    expect(await send({})).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining('payload') },
    });
    expect((await send({ payload: 'x'.repeat(2 ** 20) })).status).toBe(413);
    expect((await call('GET', '/api/parked?limit=0')).status).toBe(400);
    for (const path of [
      '/api/flows/none',
      '/api/flows/orders/step/none',
      '/api/flows/%zz',
      '/api/other',
    ])
      expect((await call('GET', path)).status).toBe(404);
  });
});

test('the status says where messages wait and where they fail', async () => {
  const { context, get, call } = await shop();
  await context.send('bills', 1);
  await context.idle();
  await call('POST', '/api/flows/bills/pause');
  await context.send('bills', 2);
  expect(await get('/api/status')).toMatchObject({
    parked: 1,
    flows: [
      { id: 'orders', errors: 0 },
      { id: 'bills', state: 'paused', messages: 1, errors: 1, waiting: 1 },
    ],
    attention: [
      { id: 'book', severity: 'error', text: expect.stringContaining('The ledger is closed.') },
      { id: 'bills', severity: 'waiting', text: "1 message waiting: the flow 'bills' is paused" },
    ],
  });
  expect((await call('POST', '/api/flows/bills/send', { payload: 3 })).status).toBe(409);
  expect(await get('/metrics')).toContain(
    'millrace_queue_depth{flow="bills",name="bills",kind="channel",type="queue"} 1',
  );
  expect((await get('/integration')).nodes).toContainEqual(
    expect.objectContaining({ name: 'book', stats: expect.objectContaining({ errors: 1 }) }),
  );
});

test('a step shows its options and source line, and no secret', async () => {
  const post = Http.outboundGateway('http://app:hunter2@127.0.0.1:1/x');
  const { get } = await shop(
    {},
    { 'a/b': IntegrationFlows.from('calls').handle(post, (e) => e.id('post #1')) },
  );
  const [gather, stamp, call] = await Promise.all(
    ['orders/step/gather', 'orders/step/stamp', 'a%2Fb/step/post%20%231'].map((path) =>
      get(`/api/flows/${path}`),
    ),
  );
  expect(gather).toMatchObject({
    options: { groupTimeout: "'1h'" },
    source: {
      file: expect.stringMatching(/shop\.ts$/),
      text: expect.stringContaining('.aggregate('),
    },
  });
  expect(stamp.options.headers).toContain('shop');
  expect(JSON.stringify(call.options)).toContain('127.0.0.1');
  expect(JSON.stringify([stamp, call])).not.toMatch(/k-123456|hunter2/);
});

test('tracing is off until asked for, follows one message through a split, and masks secrets', async () => {
  const { context, get, call } = await shop();
  await context.send('orders', { items: [9] });
  expect(await get('/api/traces')).toEqual([]);
  await call('POST', '/api/flows/orders/trace');
  await context.send(
    'orders',
    { items: [1, 2], password: 'hunter2' },
    { authorization: 'Basic abc' },
  );
  await context.send('orders', { items: [7] });
  const [{ hops }] = await get('/api/traces');
  expect(hops.map(({ id }) => id)).toEqual([
    'items',
    'stamp',
    'double',
    'gather',
    'stamp',
    'double',
    'gather',
    'done',
  ]);
  expect(hops[2]).toMatchObject({
    payload: '1',
    headers: { apiKey: '***', shop: "'north'" },
    duration: expect.any(Number),
  });
  expect(hops[3]).toMatchObject({ payload: '2', headers: {} });
  expect(JSON.stringify(hops)).not.toMatch(/hunter2|Basic abc|k-123456/);
});

test('a trace is bounded, and stops when told', async () => {
  const { get, call } = await shop();
  await call('POST', '/api/flows/orders/send', {
    payload: { note: 'x'.repeat(100_000), items: Array(1000).fill(1) },
    trace: true,
  });
  await call('POST', '/api/traces/stop');
  const [{ hops, isOver }] = await get('/api/traces');
  expect([hops.length, isOver]).toEqual([200, true]);
  expect(hops[0].payload.length).toBeLessThan(10_000);
});

test('a parked message stays until a replay succeeds, or it is deleted', async () => {
  const { context, get, call, ledger } = await shop();
  for (const payload of [{ n: 1, token: 't-9' }, { n: 2 }])
    await call('POST', '/api/flows/bills/send', { payload });
  await context.idle();
  const { letters } = await get('/api/parked');
  expect(letters).toMatchObject([
    { failedAt: 'book', payload: "{ n: 1, token: '***' }" },
    { payload: '{ n: 2 }' },
  ]);
  const replay = () => call('POST', `/api/parked/${letters[0].id}/replay`);
  expect(await replay()).toMatchObject({
    status: 422,
    body: { error: expect.stringContaining('ledger is closed') },
  });
  ledger.works = true;
  expect((await replay()).status).toBe(200);
  expect(ledger.booked).toEqual([{ n: 1, token: 't-9' }]);
  const remove = async () => (await call('DELETE', `/api/parked/${letters[1].id}`)).status;
  expect([await remove(), await remove()]).toEqual([200, 404]);
  expect((await get('/api/parked')).total).toBe(0);
});
