import { once } from 'node:events';
import { createServer } from 'node:http';
import { createAdaptorServer } from '@hono/node-server';
import { describe, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { started } from '#test/context';
import { deferred } from '#test/waiting';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { mount as under } from 'hono/mount';
import { z } from 'zod';
import { begin, call, from, listen } from './rig.js';

/** Each has the mount at `/api`, a route of its own, and middleware that sets a header. */
const applications = {
  Express: (mount, ...parsers) =>
    createServer(
      express()
        .use((_request, response, next) => (response.set('x-app', 'yes'), next()), ...parsers)
        .use('/api', mount.middleware)
        .post('/api/own', express.json(), (request, response) => response.json(request.body)),
    ),
  async Fastify(mount) {
    const app = Fastify()
      .addHook('onRequest', async (_request, reply) => void reply.header('x-app', 'yes'))
      .register(mount.fastify, { prefix: '/api' })
      .post('/api/own', async (request) => request.body);
    await app.ready();
    return app.server;
  },
  Hono(mount) {
    const app = new Hono()
      .use(async (c, next) => (await next(), c.header('x-app', 'yes')))
      .post('/api/own', async (c) => c.json(await c.req.json()))
      .all('/api/*', under(mount.fetch));
    return createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false });
  },
};

async function mounted(application, ...parsers) {
  const mount = Http.mount({ maxBodyBytes: 1000 });
  const left = deferred();
  const context = await started({
    orders: from(Http.inboundGateway(mount, '/orders/{id}').methods('PUT'))
      .validate(z.object({ count: z.number() }))
      .handle((order, headers) =>
        Http.response(
          201,
          { ...order, ...headers.http_pathVariables },
          { 'set-cookie': ['a=1', 'b=2'] },
        ),
      ),
    echo: from(Http.inboundGateway(mount, '/', '/echo')).handle((payload) => payload),
    ticks: from(Http.inboundGateway(mount, '/ticks').produces('text/event-stream')).handle(() =>
      Http.stream(async function* (signal) {
        signal.addEventListener('abort', left.resolve);
        yield 'tick';
        await left.promise;
      }),
    ),
  });
  const url = `${await listen(await application(mount, ...parsers))}/api`;
  return { mount, context, url, left: left.promise };
}

describe.each(Object.entries(applications))('flows in %s', (_, application) => {
  test("are served under the prefix, beside the application's routes and middleware", async () => {
    const { url } = await mounted(application);
    expect(await call(`${url}/orders/a%20b`, { method: 'PUT', json: { count: 2 } })).toMatchObject({
      status: 201,
      json: { id: 'a b', count: 2 },
      headers: { 'x-app': 'yes', 'set-cookie': ['a=1', 'b=2'] },
    });
    expect((await call(`${url}/own`, { json: [1] })).json).toEqual([1]);
    expect((await call(`${url}/?a=1`)).json).toEqual({ a: ['1'] });
    expect((await call(`${url}/nothing`)).status).toBe(404);
  });

  test('read every kind of body themselves', async () => {
    const { url } = await mounted(application);
    expect((await call(`${url}/echo`, { body: Buffer.of(0, 255) })).bytes).toEqual(
      Buffer.of(0, 255),
    );
    expect(
      (await call(`${url}/echo`, { body: 'a=1', type: 'application/x-www-form-urlencoded' })).json,
    ).toEqual({ a: ['1'] });
    expect((await call(`${url}/echo?a=2`, { body: '', type: 'application/json' })).json).toEqual({
      a: ['2'],
    });
  });

  test('refuse bad requests as on a server of their own', async () => {
    const { url } = await mounted(application);
    const put = (body, headers) =>
      call(`${url}/orders/1`, { method: 'PUT', type: 'application/json', body, headers });
    expect((await put('{}')).json).toMatchObject({ status: 400, issues: [{ field: 'count' }] });
    expect((await put('{')).json.detail).toContain('not valid JSON');
    expect((await put(' '.repeat(1001))).status).toBe(413);
    expect((await put(' '.repeat(1001), { 'transfer-encoding': 'chunked' })).status).toBe(413);
  });

  test('stream events, and hear when the caller leaves', async () => {
    const { url, left } = await mounted(application);
    const { request, response } = begin(`${url}/ticks`);
    request.end();
    expect(String(await once(await response, 'data'))).toBe('data: tick\n\n');
    request.destroy();
    await left;
  });

  test('come and go while it listens, and answer 503 once their context has stopped', async () => {
    const { url, mount, context } = await mounted(application);
    const flow = await context.register(
      'new',
      from(Http.inboundGateway(mount, '/new'))
        .handle(() => 'new')
        .get(),
    );
    expect((await call(`${url}/new`)).text).toBe('new');
    await flow.destroy();
    expect((await call(`${url}/new`)).status).toBe(404);
    await context.stop();
    for (const path of ['/echo', '/ticks']) expect((await call(url + path)).status).toBe(503);
    expect((await call(`${url}/own`, { json: [1] })).status).toBe(200);
    await context.start();
    expect((await call(`${url}/echo`, { json: 1 })).json).toBe(1);
  });
});

describe("flows behind Express's body parsers", () => {
  const parsers = [
    express.json(),
    express.text(),
    express.raw(),
    express.urlencoded({ extended: true }),
  ];
  const FORM = 'application/x-www-form-urlencoded';

  test.each([
    ['application/json', '{"a":"é"}', '{"a":"é"}'],
    ['text/plain; charset=ISO-8859-2', Buffer.of(0xb1), 'ą'],
    ['text/plain; charset=utf-16le', Buffer.from('日本', 'utf16le'), '日本'],
    ['application/octet-stream', 'é', 'é'],
    [FORM, 'a=1&a=%C3%A9', '{"a":["1","é"]}'],
  ])('take over %s', async (type, body, text) => {
    const { url } = await mounted(applications.Express, ...parsers);
    expect((await call(`${url}/echo`, { type, body })).text).toBe(text);
  });

  test('say what to do about a body that cannot be taken over', async () => {
    const { url, context } = await mounted(applications.Express, ...parsers);
    expect((await call(`${url}/echo`, { type: FORM, body: 'a[b]=1' })).status).toBe(500);
    expect(context.logged.at(-1).text).toContain('before its body parser');
  });
});
