import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { WebSockets } from '@millrace/adapters-websocket';
import { VirtualClock } from '@millrace/testing';
import { CHROMIUM, startChromium } from '#test/servers/chromium';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';
import { echoing, from, serve } from './rig.js';

const STOMP_JS = new URL('../node_modules/@stomp/stompjs/bundles/stomp.umd.js', import.meta.url);

/** Runs in the page. `open` gives a socket whose `next` is its next message, or how it closed. */
function helpers() {
  globalThis.open = (url) => {
    const socket = Object.assign(new WebSocket(url), { binaryType: 'arraybuffer' });
    const next = () =>
      new Promise((resolve) => {
        socket.onmessage = ({ data }) =>
          resolve(typeof data === 'string' ? data : [...new Uint8Array(data)]);
        socket.onclose = ({ code, wasClean }) => resolve({ code, wasClean });
      });
    const ask = (data) => (socket.send(data), next());
    return new Promise((resolve) => {
      socket.onopen = () => resolve(Object.assign(socket, { next, ask }));
      socket.onerror = () => resolve(undefined);
    });
  };
}

describeWith('Chromium', CHROMIUM)('a page in Chromium', () => {
  let browser, page;
  beforeAll(async () => {
    browser = await startChromium();
    page = await browser.newPage();
  }, 150_000);
  afterAll(() => browser?.close(), 60_000);

  /** Serves the flows, and the page from the same HTTP server. It sets a cookie. */
  async function visit(define, options) {
    const headers = { 'content-type': 'text/html', 'set-cookie': 'user=ann' };
    const html = Http.response(200, `<script>(${helpers})()</script>`, headers);
    const served = await serve(
      (server, keep, http) =>
        [define(server, keep), from(Http.inboundGateway(http, '/')).handle(() => html)].flat(),
      options,
    );
    await page.goto(served.http.url);
    return { ...served, url: `${served.url}/ws` };
  }

  test('exchanges text, bytes and a large message, as the user of its cookie', async () => {
    const { url, seen } = await visit(
      (server, keep) => from(WebSockets.inboundGateway(server).payloadType('auto')).handle(keep),
      { authenticate: ({ cookies }) => cookies.user && { name: cookies.user } },
    );
    const answers = await page.evaluate(async (url) => {
      const socket = await globalThis.open(url);
      return [
        await socket.ask('é€😀'),
        await socket.ask(Uint8Array.of(0, 255)),
        (await socket.ask('€'.repeat(300_000))) === '€'.repeat(300_000),
        (await socket.ask('a'.repeat(1024 * 1024 + 1))).code,
      ];
    }, url);
    expect(answers).toEqual(['é€😀', [0, 255], true, 1009]);
    expect(seen[0].headers.simpUser).toEqual({ name: 'ann' });
  });

  test('stays through a ping, and hears a clean goodbye when the flows stop', async () => {
    const clock = new VirtualClock();
    const { url, context } = await visit(echoing, { clock, closeTimeout: '20s' });
    await page.evaluate(async (url) => void (globalThis.ws = await globalThis.open(url)), url);
    await clock.advance('30s');
    expect(await page.evaluate(() => globalThis.ws.ask('here'))).toBe('here');
    await page.evaluate(() => void (globalThis.last = globalThis.ws.next()));
    await context.stop();
    expect(await page.evaluate(() => globalThis.last)).toEqual({ code: 1001, wasClean: true });
  });

  test('of another origin connects only where it is allowed', async () => {
    const { http } = await visit(echoing);
    const closed = await serve(echoing);
    const opened = await serve(echoing, { allowedOrigins: [http.url] });
    const connects = ({ url }) =>
      page.evaluate(async (url) => Boolean(await globalThis.open(url)), `${url}/ws`);
    expect([await connects(closed), await connects(opened)]).toEqual([false, true]);
    expect((await closed.context.event('refused')).error.status).toBe(403);
  });

  test('logs in with stomp.js, sends with a receipt, and gets the broadcast', async () => {
    const { url, context, server } = await visit(
      (server) =>
        from(WebSockets.inboundAdapter(server).payloadType('json'))
          .transform(({ text }, { simpUser }) => ({ text, by: simpUser.name }))
          .handle(WebSockets.outboundAdapter(server).broadcast().destination('/topic/chat')),
      {
        stomp: {
          authenticate: ({ login, passcode }) => passcode === 'a:b' && { name: login },
          inboundHeaders: ['note'],
          outboundHeaders: ['note'],
        },
      },
    );
    await page.addScriptTag({ content: readFileSync(STOMP_JS, 'utf8') });
    const text = 'é€😀'.repeat(3000);
    const got = await page.evaluate(
      async ([brokerURL, text]) => {
        const connectHeaders = { login: 'bob', passcode: 'a:b' };
        const { Client } = globalThis.StompJs;
        const client = new Client({ brokerURL, connectHeaders, forceBinaryWSFrames: true });
        await new Promise((resolve) => ((client.onConnect = resolve), client.activate()));
        const heard = new Promise((resolve) => client.subscribe('/topic/chat', resolve));
        const confirmed = new Promise((resolve) => client.watchForReceipt('r', resolve));
        const headers = { receipt: 'r', note: 'a:b\nc' };
        client.publish({ destination: '/app/say', body: JSON.stringify({ text }), headers });
        const [message] = await Promise.all([heard, confirmed]);
        await client.deactivate();
        return { ...JSON.parse(message.body), note: message.headers.note };
      },
      [url, text],
    );
    expect(got).toEqual({ text, by: 'bob', note: 'a:b\nc' });
    await until(() => server.sessions.length === 0);
    expect(context.eventsOf('error')).toEqual([]);
  });
});
