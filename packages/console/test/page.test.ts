import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import { IntegrationFlows } from '@millrace/dsl';
import { CHROMIUM, startChromium } from '#test/servers/chromium';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';
import { shop } from './shop.js';

describeWith('Chromium', CHROMIUM)('the page', () => {
  let browser, page, faults;
  beforeAll(async () => (browser = await startChromium()), 150_000);
  afterAll(() => browser?.close());
  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  async function open({ url, link }, options) {
    faults = [];
    page = await browser.newPage(options);
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
    page.on(
      'console',
      (entry) => entry.text().includes('Content Security Policy') && faults.push(entry.text()),
    );
    await page.goto(link);
  }
  const button = (name, within = page) => within.getByRole('button', { name });
  const flow = (name) => page.getByRole('article', { name, exact: true });
  const panelShows = (text) => page.locator('aside').getByText(text).first().waitFor();

  test('shows a failure live, its payload as text, and replays it', async () => {
    const { served, context, ledger } = await shop();
    await open(served);
    await button(/^book, handle/).waitFor();
    expect(page.url()).not.toContain(served.token);
    await context.send('bills', '<b id="bold">7</b>');
    await button(/^book, .*1 error/).click();
    await panelShows('The ledger is closed.');
    await panelShows(/shop\.ts:\d+/);

    await button(/^Parked/).click();
    await panelShows('<b id="bold">7</b>');
    expect(await page.locator('#bold').count()).toBe(0);
    await button('Replay').click();
    await page.getByRole('alert').getByText('The ledger is closed.').waitFor();
    ledger.works = true;
    await button('Replay').click();
    await panelShows('Nothing is parked.');
    expect(ledger.booked).toHaveLength(1);
  });

  test('pauses, resumes, sends and traces', async () => {
    const { served, context } = await shop();
    await open(served);
    await button('Pause', flow('orders')).click();
    await button('Resume', flow('orders')).waitFor();
    expect(context.getRegistration('orders').state).toBe('paused');
    await button('Resume', flow('orders')).click();
    await button('Pause', flow('orders')).waitFor();

    await button('Send', flow('orders')).click();
    await page.getByLabel('Payload').fill('{ items');
    await button('Send message').click();
    await panelShows('The payload is not JSON');
    await page.getByLabel('Payload').fill('{ "items": [1, 2] }');
    await page.getByLabel('Wait for a reply').check();
    await page.getByLabel('Trace it').check();
    await button('Send message').click();
    await panelShows('[ 2, 4 ]');
    await button('Traces').click();
    await panelShows("'north'");
    expect(await page.locator('.hops li').count()).toBe(8);
  });

  test('is worked by keyboard among 500 flows, and draws only those that are open', async () => {
    const tenant = (n) => [
      `tenant-${n}`,
      IntegrationFlows.from(`in-${n}`).bridge((e) => e.id(`<log ${n}>`)),
    ];
    const { served, context } = await shop(
      {},
      Object.fromEntries(Array.from({ length: 498 }, (_, n) => tenant(n))),
    );
    await open(served);
    await until(async () => (await page.locator('.flow').count()) === 500);
    expect(await page.locator('.node').count()).toBe(0);

    await page.keyboard.press('/');
    await page.keyboard.type('TENANT-421');
    expect(await page.locator('.flow:not([hidden])').count()).toBe(1);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press(...Array(5).fill('Tab'), 'Enter');
    await button(/^<log 421>/).waitFor();
    await press(...Array(4).fill('Tab'), 'ArrowRight', 'Enter');
    await panelShows('bridge step in tenant-421');
    await press('Escape');
    expect(await page.evaluate('document.activeElement.dataset.id')).toBe('<log 421>');

    await context.getRegistration('tenant-421').replace(
      IntegrationFlows.from('in-421')
        .bridge((e) => e.id('second'))
        .get(),
    );
    await button(/^second/).waitFor();
    await context.getRegistration('tenant-421').destroy();
    await page.getByText('No flow matches.').waitFor();
  }, 60_000);

  test('asks for the token, hides what a read-only console refuses, and has two themes', async () => {
    const { served } = await shop({ readOnly: true });
    await open({ url: served.url, link: served.url }, { colorScheme: 'dark' });
    await page.getByLabel('needs its token').fill(served.token);
    await button('Open').click();
    await flow('orders').waitFor();
    expect(await button('Pause').count()).toBe(0);
    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    expect(await background()).toBe('rgb(13, 18, 25)');
    await button('light and dark').click();
    expect(await background()).toBe('rgb(243, 245, 248)');
    await served.close();
    await page.getByText('The console does not answer.').waitFor();
  });
});
