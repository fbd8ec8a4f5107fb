import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, test } from '@jest/globals';
import { Feed } from '@millrace/adapters-feed';
import { IntegrationFlows, MemoryStore, Pollers } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { until } from '#test/waiting';
import { rss, startPublisher } from './publisher.js';

let publisher;
beforeEach(async () => void (publisher = await startPublisher()));
afterEach(() => publisher.close());

const news = () => Feed.inboundAdapter(publisher.url, 'news');
const item = (id, date = '') => `<guid>${id}</guid><title>${id}</title><pubDate>${date}</pubDate>`;

/** `poll(body)` has the feed read once, and gives its new entries. */
async function subscribe(source = news(), options = {}) {
  const clock = new VirtualClock();
  const [entries, errors] = [[], []];
  const poller = Pollers.fixedDelay('1h')
    .initialDelay('1h')
    .errorHandler((error) => errors.push(error));
  const flow = IntegrationFlows.from(source, (e) => e.poller(poller)).handle((entry, headers) =>
    entries.push({ ...entry, headers }),
  );
  const context = await started({ flow }, { clock, ...options });
  const begin = () => clock.advance('1h');
  async function end() {
    await context.idle();
    if (errors.length > 0) throw errors.pop();
    return entries.splice(0);
  }
  async function poll(body = publisher.body) {
    publisher.body = body;
    await begin();
    return end();
  }
  const titles = async (body?) => (await poll(body)).map(({ title }) => title);
  return { poll, titles, begin, end, clock, context };
}

const once = async (body, source?) => (await subscribe(source)).poll(body);

describe('an entry', () => {
  const expected = {
    id: '007',
    title: 'Tea & cake',
    link: 'https://example.com/tea',
    summary: '<b>Short</b>',
    content: 'Long',
    authors: ['Kitchen'],
    categories: ['food'],
    enclosures: [{ url: 'https://example.com/tea.mp3', type: 'audio/mpeg', length: 3 }],
    published: new Date('2024-02-01T09:00Z'),
    headers: { feed_title: 'News' },
  };

  test('of RSS is read', async () => {
    const body = rss(`<guid>007</guid><title>Tea &amp; cake</title>
      <link>https://example.com/tea</link><description><![CDATA[<b>Short</b>]]></description>
      <content:encoded>Long</content:encoded><dc:creator>Kitchen</dc:creator>
      <category>food</category><pubDate>Thu, 01 Feb 2024 10:00:00 +0100</pubDate>
      <enclosure url="https://example.com/tea.mp3" type="audio/mpeg" length="3"/>`);
    expect(await once(body)).toMatchObject([expected]);
  });

  test('of Atom is read alike', async () => {
    const body = `<feed xmlns="http://www.w3.org/2005/Atom"><title>News</title>
      <author><name>Kitchen</name></author><entry><id>007</id><title>Tea &amp; cake</title>
      <link rel="enclosure" href="https://example.com/tea.mp3" type="audio/mpeg" length="3"/>
      <link href="https://example.com/tea"/><summary type="html">&lt;b>Short&lt;/b></summary>
      <content>Long</content><category term="food"/>
      <published>2024-02-01T10:00:00+01:00</published></entry></feed>`;
    expect(await once(body)).toMatchObject([expected]);
  });

  test('of RSS 1.0 is known by its address', async () => {
    const body = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/">
      <channel><title>News</title></channel><item rdf:about="urn:tea"><title>Tea</title></item></rdf:RDF>`;
    expect(await once(body)).toMatchObject([{ id: 'urn:tea', title: 'Tea' }]);
  });

  test.each([
    ['1 Feb 24 9:00 GMT', '2024-02-01T09:00Z'],
    ['Thursday, 01 February 2024 04:00:00 EST', '2024-02-01T09:00Z'],
    ['Do, 01 Feb 2024 10:00:00 CET', '2024-02-01T09:00Z'],
    ['01 Feb 2024', '2024-02-01T00:00Z'],
    ['2024-02-01 09:00:00', '2024-02-01T09:00Z'],
    ['2024-02-01T03:30:00.5-05:30', '2024-02-01T09:00:00.5Z'],
    ['01/02/2024', undefined],
    ['30 Feb 2024 09:00 GMT', undefined],
    ['01 Feb 2024 09:00 IST', undefined],
  ])('dated %s is from %s', async (pubDate, iso) => {
    const [{ published, original }] = await once(rss(item('a', pubDate)));
    expect([published, original.pubDate]).toEqual([iso && new Date(iso), pubDate]);
  });
});

describe('entries', () => {
  test('come oldest first, and late or undated ones are not missed', async () => {
    const { titles } = await subscribe();
    const first = [
      item('may', '2024-05-01'),
      item('june', '2024-06-01'),
      item('april', '2024-04-01'),
    ];
    expect(await titles(rss(...first))).toEqual(['april', 'may', 'june']);
    const later = rss(item('newer'), item('older'), ...first, item('march', '2024-03-01'));
    expect(await titles(later)).toEqual(['march', 'older', 'newer']);
  });

  test('are told apart when they have no id, or the same one', async () => {
    const { titles } = await subscribe();
    const [a, b] = ['a', 'b'].map((title) => `<title>${title}</title><link>/same</link>`);
    const [c, d] = ['c', 'd'].map((title) => `<title>${title}</title><guid>same</guid>`);
    expect(await titles(rss(c, a))).toEqual(['a', 'c']);
    expect(await titles(rss(d, b, c, a))).toEqual(['c', 'b', 'd']);
    expect(await titles()).toEqual([]);
  });

  test('that are edited come again only with includeUpdates', async () => {
    const [plain, updating] = [await subscribe(), await subscribe(news().includeUpdates())];
    for (const { poll } of [plain, updating]) await poll(rss(item('a'), item('b')));
    const edited = rss('<guid>a</guid><title>Corrected</title>', item('b'));
    expect(await plain.titles(edited)).toEqual([]);
    expect(await updating.titles(edited)).toEqual(['Corrected']);
  });

  test('are remembered in a store, for each key and URL', async () => {
    const store = new MemoryStore();
    const count = async (url, key) =>
      (await once(rss(item('a')), Feed.inboundAdapter(url, key).metadataStore(store))).length;
    expect(await count(publisher.url, 'news')).toBe(1);
    expect(await count(publisher.url, 'news')).toBe(0);
    expect(await count(publisher.url, 'archive')).toBe(1);
    expect(await count(`${publisher.url}?topic=tea`, 'news')).toBe(1);
  });

  test('are remembered until 10,000 more have left the feed', async () => {
    const { poll, titles } = await subscribe();
    await poll(rss(item('second', '2024-02-01'), item('first', '2024-01-01')));
    await poll(rss(...Array.from({ length: 9_999 }, (_, n) => `<guid>${n}</guid>`)));
    await poll(rss());
    expect(await titles(rss(item('first'), item('second')))).toEqual(['first']);
  });
});

describe('a feed', () => {
  const accented = rss(item('Zoë'));

  test('is downloaded again only when it has changed', async () => {
    const { poll } = await subscribe();
    for (const body of [rss(item('a')), rss(item('a')), rss(item('b'))]) await poll(body);
    expect([publisher.requests.length, publisher.downloads]).toEqual([3, 2]);
  });

  test('is asked for by its date, with the headers that were set', async () => {
    const date = 'Thu, 01 Feb 2024 09:00:00 GMT';
    publisher.answer = (response) => response.setHeader('last-modified', date).end(rss());
    const { poll } = await subscribe(news().header('Authorization', 'Bearer abc'));
    await poll();
    await poll();
    expect(publisher.requests[1]).toMatchObject({
      'if-modified-since': date,
      authorization: 'Bearer abc',
    });
  });

  test('may be a file', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'feed-'));
    await writeFile(join(folder, 'news #1.xml'), accented);
    const entries = await once('', Feed.inboundAdapter(join(folder, 'news #1.xml'), 'news'));
    await rm(folder, { recursive: true });
    expect(entries).toMatchObject([{ title: 'Zoë' }]);
  });

  test.each([
    ['with a byte order mark', Buffer.from(`\ufeff${accented}`)],
    ['in UTF-16', Buffer.from(`\ufeff${accented}`, 'utf16le')],
    ['in Windows-1252', Buffer.from(accented, 'latin1')],
    ['after a blank line', `\r\n<?xml version="1.0"?>${accented}`],
    ['with an entity of HTML', rss(item('Zo&euml;'))],
  ])('reads alike %s', async (_, body) => {
    expect(await once(body)).toMatchObject([{ title: 'Zoë' }]);
  });

  test('is read in the charset of its declaration, its content type or the option', async () => {
    const body = Buffer.from(rss(item('\xa3\xf3d\xbc')), 'latin1');
    const declaration = Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?>');
    expect(await once(Buffer.concat([declaration, body]))).toMatchObject([{ title: 'Łódź' }]);
    expect(await once(body, news().charset('iso-8859-2'))).toMatchObject([{ title: 'Łódź' }]);
    publisher.answer = (response) =>
      response.setHeader('content-type', 'text/xml; charset=iso-8859-2').end(body);
    expect(await once(body)).toMatchObject([{ title: 'Łódź' }]);
  });

  test.each([
    ['a web page', '<!DOCTYPE html><html></html>', /it is a web page/],
    ['cut short', rss(item('a'), item('b')).slice(0, -23), /cut short|Unexpected end/],
    ['nested too deeply', rss('<a>'.repeat(5000) + '</a>'.repeat(5000)), /nested/i],
    [
      'in need of an external entity',
      `<!DOCTYPE rss [<!ENTITY e SYSTEM "notes.txt">]>${rss(item('&e;'))}`,
      /External entities/,
    ],
  ])('that is %s is reported at each poll, until it is mended', async (_, body, reason) => {
    const { poll, titles } = await subscribe();
    await expect(poll(body)).rejects.toThrow(reason);
    await expect(poll(body)).rejects.toThrow(reason);
    expect(await titles(rss(item('a')))).toEqual(['a']);
  });

  test('is refused beyond its limit, however well it compresses', async () => {
    publisher.answer = (response) =>
      response.setHeader('content-encoding', 'gzip').end(gzipSync(' '.repeat(1e6)));
    await expect(once('', news().maxBytes(10_000))).rejects.toThrow(/limit of 10000 bytes/);
  });

  test('that is refused is reported without the token in its URL', async () => {
    publisher.answer = (response) => response.writeHead(403).end();
    await expect(once('', Feed.inboundAdapter(`${publisher.url}?k=abc`, 'news'))).rejects.toThrow(
      `${publisher.url} could not be read: it answered 403 Forbidden`,
    );
  });

  test('that stalls halfway fails at the timeout, and the next poll works', async () => {
    publisher.answer = (response) => response.write('<rss>');
    const { begin, end, titles, clock } = await subscribe(news().timeout('5s'));
    await begin();
    await until(() => publisher.requests.length > 0);
    await clock.advance('5s');
    await expect(end()).rejects.toMatchObject({ code: 'TIMEOUT' });
    publisher.answer = undefined;
    expect(await titles(rss(item('a')))).toEqual(['a']);
  });

  test('that stalls does not hold up a stop', async () => {
    publisher.answer = () => {};
    const { begin, context } = await subscribe();
    await begin();
    await until(() => publisher.requests.length > 0);
    expect(await context.stop()).toMatchObject({ drained: true });
  });

  test.each([
    ['ftp://127.0.0.1/feed', /expected an HTTP URL or a file/],
    ['http://me:secret@127.0.0.1/feed', /give credentials with header/],
  ])('at %s is refused before start', async (url, reason) => {
    await expect(subscribe(Feed.inboundAdapter(url, 'news'))).rejects.toThrow(reason);
  });
});
