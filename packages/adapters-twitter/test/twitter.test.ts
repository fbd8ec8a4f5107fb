import { afterEach, beforeEach, describe, expect, test } from '@jest/globals';
import { Twitter } from '@millrace/adapters-twitter';
import { HeaderMapper, MemoryStore } from '@millrace/core';
import { IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { KEYS, ME, OTHER, problem, startStandIn } from './stand-in.js';

const { from } = IntegrationFlows;
const KEY = `twitter:test:timeline:${ME.id}`;
const numbered = (count, prefix = '') => Array.from({ length: count }, (_, n) => `${prefix}${n}`);

let x, clock, store;
beforeEach(async () => {
  clock = new VirtualClock();
  store = new MemoryStore();
  x = await startStandIn(() => clock.now());
});
afterEach(() => x.close());

const timeline = (options?) => Twitter.timelineInboundAdapter(x.connection(options), 'test');
const callsTo = (part) => x.calls.filter(({ path }) => path.includes(part));
const metadata = async () => (await store.open({ clock })).metadata;

/** Runs a source that polls once a minute. Items whose text is in `stuck` are never finished. */
async function polling(
  source,
  { stuck = [], work = () => undefined, options = { store }, handlesErrors = true } = {},
) {
  const [items, errors] = [[], []];
  const minutely = Pollers.fixedDelay('1m');
  const poller = handlesErrors
    ? minutely.errorHandler((error) => void errors.push(error))
    : minutely;
  const flow = () =>
    from(source, (e) =>
      e
        .id('source')
        .poller(poller)
        .redelivery((r) => r.maxAttempts(1)),
    )
      .handle((item) => (items.push(item), item))
      .route(
        (item) => stuck.includes(item.text),
        (r) =>
          r
            .subFlowMapping(true, (f) => f.channel(MessageChannels.queue('stuck')))
            .subFlowMapping(false, (f) => f.channel(MessageChannels.executor()).handle(work)),
      )
      .get();
  const context = await started({ flow: flow() }, { clock, ...options });
  await context.idle();
  return {
    context,
    items,
    errors,
    flow,
    texts: () => items.map(({ text }) => text),
    async poll(after = '1m') {
      await clock.advance(after);
      await context.idle();
    },
    crash: () => context.stop({ grace: 0 }),
  };
}

async function sender(adapter) {
  const context = await started({ out: from('out').handle(adapter) }, { clock });
  const send = (payload, headers?) => context.send('out', payload, headers);
  return Object.assign(send, {
    context,
    failure: (...args) => send(...args).catch((error) => error),
  });
}

describe('sources', () => {
  test('give a post with its author, its whole text and the fields that were asked for', async () => {
    const references = [{ type: 'replied_to', id: '7' }];
    const more = {
      conversation_id: '7',
      lang: 'en',
      referenced_tweets: references,
      public_metrics: { like_count: 3 },
    };
    const id = x.post('The beginning…', {
      ...more,
      note_tweet: { text: 'The beginning and the end' },
    });
    expect((await polling(timeline().fields('public_metrics'))).items).toEqual([
      {
        id,
        text: 'The beginning and the end',
        createdAt: new Date(clock.now()),
        authorId: OTHER.id,
        author: OTHER,
        conversationId: '7',
        lang: 'en',
        references,
        original: expect.objectContaining(more),
      },
    ]);
  });

  test('read the newer names of fields too', async () => {
    const references = [{ type: 'quoted', id: '7' }];
    const post = { id: '9', text: 'a…', created_at: '2030-01-01T00:00:00Z', author_id: '3' };
    const data = [{ ...post, note_post: { text: 'all' }, referenced_posts: references }];
    x.intercept = ({ path }) => (path.endsWith('/me') ? undefined : { body: { data } });
    expect((await polling(timeline())).items).toMatchObject([
      { text: 'all', references, author: undefined },
    ]);
  });

  test('begin with the newest page, and then read every page of what is new, oldest first', async () => {
    numbered(25, 'old ').forEach((text) => x.post(text));
    const run = await polling(timeline());
    expect(run.texts()).toEqual(numbered(25, 'old ').slice(5));
    numbered(45).forEach((text) => x.post(text));
    await run.poll();
    await run.poll();
    expect(run.texts().slice(20)).toEqual(numbered(45));
    expect([callsTo('timelines').length, callsTo('/me').length]).toEqual([1 + 3 + 1, 1]);
  });

  test('miss nothing of a timeline that was empty at first', async () => {
    const run = await polling(timeline().pageSize(2));
    numbered(5).forEach((text) => x.post(text));
    await run.poll();
    expect(run.texts()).toEqual(numbered(5));
  });

  test('begin after sinceId, unless a cursor is stored', async () => {
    const ids = numbered(5).map((text) => x.post(text));
    const first = await polling(timeline().pageSize(1).sinceId(ids[1]));
    await first.crash();
    expect(first.texts()).toEqual(['2', '3', '4']);
    expect((await polling(timeline().sinceId('0'))).texts()).toEqual([]);
  });

  test('leave what is beyond maxBuffered to the next poll', async () => {
    numbered(7).forEach((text) => x.post(text));
    const run = await polling(timeline().sinceId('0').pageSize(2).maxBuffered(4));
    expect(run.texts()).toEqual(numbered(4));
    await run.poll();
    expect(run.texts()).toEqual(numbered(7));
  });

  test('go on past an empty page, and give up on pages that go round', async () => {
    const run = await polling(timeline());
    const empty = { body: { meta: { result_count: 0, next_token: btoa('9'.repeat(19)) } } };
    x.post('found');
    x.answerWith(empty, empty);
    await run.poll();
    expect([run.texts(), run.errors[0].message]).toEqual([
      [],
      expect.stringContaining('same page twice'),
    ]);
    x.answerWith(empty);
    await run.poll();
    expect(run.texts()).toEqual(['found']);
  });

  test('make no gap when a later page fails', async () => {
    const run = await polling(timeline().pageSize(2));
    numbered(5).forEach((text) => x.post(text));
    x.answerWith(undefined, { status: 503, body: '<html>' });
    await run.poll();
    expect([run.texts(), run.errors]).toMatchObject([[], [{ status: 503 }]]);
    await run.poll();
    expect(run.texts()).toEqual(numbered(5));
  });

  test('park a post that cannot be read, and carry on', async () => {
    x.post('undated', { created_at: 'yesterday' });
    x.post('fine');
    const run = await polling(timeline(), { handlesErrors: false });
    const [letter] = await run.context.deadLetters.list();
    expect([run.texts(), letter.error.message]).toEqual([
      ['fine'],
      expect.stringContaining('created_at'),
    ]);
  });

  test('read mentions, of another user with the token of an app', async () => {
    for (const text of ['hello @shop', 'hello @customer']) x.post(text);
    const app = x.connection({ credentials: { bearerToken: 'app-token' } });
    const own = await polling(Twitter.mentionsInboundAdapter(x.connection(), 'test'));
    const other = await polling(Twitter.mentionsInboundAdapter(app, 'test').userId(OTHER.id));
    expect([own.texts(), other.texts()]).toEqual([['hello @shop'], ['hello @customer']]);
  });

  test('report a user who does not exist, though X answers with success', async () => {
    const { errors } = await polling(
      Twitter.mentionsInboundAdapter(x.connection(), 'test').userId('5'),
    );
    expect(errors).toMatchObject([
      { problem: 'resource-not-found', message: expect.stringContaining('Could not find user') },
    ]);
  });

  test('keep a cursor for each query, and search on when the last match is over a week old', async () => {
    for (const text of ['coffee', 'tea 1']) x.post(text);
    const search = (query) => polling(Twitter.searchInboundAdapter(x.connection(), query, 'test'));
    for (const query of ['tea', 'coffee']) {
      const run = await search(query);
      expect(run.items).toHaveLength(1);
      await run.crash();
    }
    await clock.advance('8d');
    x.post('tea 2');
    expect((await search('tea')).texts()).toEqual(['tea 2']);
  });

  test('give the direct messages of others, and read no further back than they must', async () => {
    const id = x.dm('hello');
    x.dm(undefined, { event_type: 'ParticipantsJoin' });
    const run = await polling(Twitter.dmInboundAdapter(x.connection(), 'test').pageSize(2));
    numbered(5).forEach((text) => x.dm(text, { sender_id: ME.id }));
    await run.poll();
    x.calls.length = 0;
    await run.poll();
    expect(x.calls).toHaveLength(1);
    expect(run.items).toMatchObject([
      {
        id,
        text: 'hello',
        senderId: OTHER.id,
        sender: OTHER,
        conversationId: '1000-2000',
        createdAt: expect.any(Date),
      },
    ]);
  });

  test.each([
    [(c) => Twitter.searchInboundAdapter(c, ' ', 'test'), 'expected a query'],
    [(c) => Twitter.searchInboundAdapter(c, 'tea', 'test').pageSize(9), 'pageSize'],
    [(c) => Twitter.mentionsInboundAdapter(c, 'test').userId('../me'), 'string of digits'],
    [(c) => Twitter.dmInboundAdapter(c, ''), 'metadataKey'],
    [(c) => Twitter.timelineInboundAdapter(c, 'test').fields('a,b'), 'name of a field'],
  ])('refuse a wrong option before the start (%#)', async (source, reason) => {
    await expect(polling(source(x.connection()))).rejects.toThrow(reason);
  });
});

describe('the cursor', () => {
  test('brings back only what was unfinished, also from beyond the first page', async () => {
    numbered(3).forEach((text) => x.post(text));
    await (await polling(timeline(), { stuck: ['1'] })).crash();
    numbered(30, 'new ').forEach((text) => x.post(text));
    const run = await polling(timeline());
    expect(run.texts()).toEqual(['1', ...numbered(30, 'new ')]);
    expect(JSON.parse(await (await metadata()).get(KEY))).toEqual({
      version: 1,
      newest: x.posts.at(-1).id,
      open: [],
    });
  });

  test('reaches an unfinished post past more finished ones than maxBuffered', async () => {
    numbered(8).forEach((text) => x.post(text));
    await (await polling(timeline(), { stuck: ['0', '7'] })).crash();
    const run = await polling(timeline().maxBuffered(2));
    await run.poll();
    expect(run.texts()).toEqual(['0', '7']);
  });

  test('gives up on an unfinished post that has been deleted, and says so', async () => {
    const [id] = numbered(2).map((text) => x.post(text));
    await (await polling(timeline(), { stuck: ['0'] })).crash();
    x.posts.shift();
    const run = await polling(timeline());
    await run.poll();
    expect(
      run.context.logged.filter(({ text }) => text.includes(`${id} never ended`)),
    ).toHaveLength(1);
    expect([run.texts(), x.calls.at(-1).query.since_id]).toEqual([[], x.posts[0].id]);
  });

  test('brings back what was parked in memory after a restart, and not before', async () => {
    numbered(3).forEach((text) => x.post(text));
    const source = timeline().metadataStore(store);
    const work = ({ text }) => (text === '1' ? Promise.reject(new Error('no')) : undefined);
    const first = await polling(source, { work, options: {} });
    await first.poll();
    await first.crash();
    expect(first.texts()).toEqual(numbered(3));
    expect((await polling(source, { options: {} })).texts()).toEqual(['1']);
  });

  test('shares the posts among instances', async () => {
    const runs = [await polling(timeline()), await polling(timeline())];
    numbered(40).forEach((text) => x.post(text));
    await runs[0].poll();
    await runs[1].context.idle();
    expect(runs.flatMap((run) => run.texts()).sort()).toEqual(numbered(40).sort());
  });

  /** The store, except that `first` takes the place of its first change to a cursor. */
  async function faultyStore(first) {
    const real = await metadata();
    const faults = [first];
    const faulty = {
      get: (key) => real.get(key),
      putIfAbsent: (key, value) => real.putIfAbsent(key, value),
      replace: (...args) => faults.shift()?.() ?? real.replace(...args),
    };
    return { description: 'faulty', open: () => ({ metadata: faulty }), close: () => undefined };
  }

  test('makes no gap when the store fails', async () => {
    numbered(3).forEach((text) => x.post(text));
    const faulty = await faultyStore(() => Promise.reject(new Error('disk full')));
    const run = await polling(timeline().metadataStore(faulty));
    await run.poll();
    expect([run.errors.length, run.texts()]).toEqual([1, numbered(3)]);
  });

  test('makes no gap when a write is rolled back', async () => {
    numbered(2).forEach((text) => x.post(text));
    const faulty = await faultyStore(() => Promise.resolve(true));
    await (await polling(timeline().metadataStore(faulty), { stuck: ['0'] })).crash();
    expect((await polling(timeline())).texts()).toEqual(['0']);
  });

  test('does not repeat what the flow that it replaces is still working on', async () => {
    const held = deferred();
    const run = await polling(timeline(), { work: () => held.promise });
    x.post('slow');
    await clock.advance('1m');
    await until(() => run.items.length > 0);
    x.post('next');
    const replaced = run.context.getRegistration('flow').replace(run.flow());
    await until(() => run.items.length > 1);
    held.resolve();
    await replaced;
    expect(run.texts()).toEqual(['slow', 'next']);
  });

  test('is refused in a newer format', async () => {
    await (await metadata()).put(KEY, '{"version":2}');
    x.post('unread');
    const run = await polling(timeline());
    expect([run.errors, run.items]).toMatchObject([[{ code: 'NEWER_FORMAT' }], []]);
  });
});

describe('rate limits', () => {
  const poster = (options?) => sender(Twitter.outboundAdapter(x.connection(options)));
  const limited = ({ context }) =>
    new Promise((resolve) => context.events.once('adapter', resolve));

  test('let polls pass, and a source then goes on with the page that it had reached', async () => {
    x.limit = 2;
    numbered(5).forEach((text) => x.post(text));
    const run = await polling(timeline().sinceId('0').pageSize(2));
    await run.poll('14m');
    expect([run.texts(), callsTo('timelines').length]).toEqual([[], 2]);
    await run.poll();
    expect([run.texts(), run.errors]).toEqual([numbered(5), []]);
    expect(callsTo('timelines').map(({ status }) => status)).toEqual([200, 200, 200]);
  });

  test('make a send wait for the next window, without a request that would be refused', async () => {
    x.limit = 1;
    const send = await poster();
    const event = limited(send);
    await send('first');
    expect(await event).toMatchObject({
      type: 'twitter:rateLimited',
      endpoint: 'POST /2/tweets',
      retryAt: clock.now() + 900_000,
    });
    const second = send('second');
    await clock.advance('899s');
    expect(x.calls).toHaveLength(1);
    await clock.advance('1s');
    await second;
    expect(x.calls.map(({ status }) => status)).toEqual([201, 201]);
  });

  const spent = (limit, reset) => ({ [`${limit}-remaining`]: '0', [`${limit}-reset`]: reset });
  test.each([
    [
      "the reset, by the server's clock",
      { date: new Date(1e12).toUTCString(), ...spent('x-rate-limit', 1e9 + 90) },
      90,
    ],
    [
      'the end of a daily limit',
      { date: new Date(1e12).toUTCString(), ...spent('x-user-limit-24hour', 1e9 + 600) },
      600,
    ],
    ['Retry-After', { 'retry-after': '7' }, 7],
    ['a second, if the reset has passed', spent('x-rate-limit', 5), 1],
    ['a minute, if X names no time', {}, 60],
  ])('repeat a refused request after %s', async (_, headers, seconds) => {
    x.answerWith({ status: 429, headers, body: {} });
    const send = await poster();
    const [event, sent] = [limited(send), send('hello')];
    expect((await event).retryAt - clock.now()).toBe(seconds * 1000);
    await clock.advance(seconds * 1000);
    await sent;
    expect(x.posts).toHaveLength(1);
  });

  test('fail a send that would wait too long, and one beyond the monthly cap', async () => {
    x.limit = 1;
    x.answerWith(problem(429, 'usage-capped', 'Usage cap exceeded'));
    const send = await poster({ maxRateLimitWait: '1m' });
    expect(await send.failure('capped')).toMatchObject({ status: 429, problem: 'usage-capped' });
    await send('first');
    expect(await send.failure('second')).toMatchObject({
      code: 'TWITTER_RATE_LIMITED',
      retryAt: clock.now() + 900_000,
      permanent: false,
    });
  });

  test('do not hold up a stop', async () => {
    x.limit = 1;
    const send = await poster();
    await send('first');
    const waiting = send.failure('second');
    await send.context.stop({ grace: 0 });
    expect((await waiting).message).toContain('stopped');
    expect(x.posts).toHaveLength(1);
  });
});

describe('sending', () => {
  test('publishes text, replies, quotes and media', async () => {
    const send = await sender(
      Twitter.outboundAdapter(x.connection()).inReplyTo((_, { parent }) => parent),
    );
    await send('plain');
    await send('answer', { parent: '11' });
    await send(
      { text: 'all', inReplyTo: '12', quote: '13', mediaIds: ['14'], replySettings: 'following' },
      { parent: '11' },
    );
    expect(x.calls.map(({ body }) => body)).toEqual([
      { text: 'plain' },
      { text: 'answer', reply: { in_reply_to_tweet_id: '11' } },
      {
        text: 'all',
        reply: { in_reply_to_tweet_id: '12' },
        quote_tweet_id: '13',
        media: { media_ids: ['14'] },
        reply_settings: 'following',
      },
    ]);
  });

  test("sends a direct message to the header's user, unless the adapter names one", async () => {
    const adapter = Twitter.dmOutboundAdapter(x.connection());
    const headers = { twitter_dmTargetUserId: '21', owner: '22' };
    await (
      await sender(adapter)
    )('hello', headers);
    await (
      await sender(adapter.targetUserId((_, { owner }) => owner))
    )({ mediaIds: ['14'] }, headers);
    expect(x.calls.map(({ path, body }) => [path, body])).toEqual([
      ['/2/dm_conversations/with/21/messages', { text: 'hello' }],
      ['/2/dm_conversations/with/22/messages', { attachments: [{ media_id: '14' }] }],
    ]);
  });

  test.each([
    ['outboundAdapter', ' ', {}, 'needs text or media'],
    ['outboundAdapter', { text: 'a', replyTo: '1' }, {}, 'replyTo'],
    ['outboundAdapter', 7, {}, 'expected object'],
    ['dmOutboundAdapter', 'a', {}, 'no recipient'],
    ['dmOutboundAdapter', 'a', { twitter_dmTargetUserId: 2 ** 60 }, 'string of digits'],
    ['dmOutboundAdapter', 'a', { twitter_dmTargetUserId: '../../tweets' }, 'string of digits'],
    ['searchOutboundGateway', { query: 'a', pageSize: 5 }, {}, 'pageSize'],
    ['searchOutboundGateway', '\ud83d', {}, 'expected a query'],
  ])('%s refuses %j with %j, and makes no request', async (name, payload, headers, reason) => {
    const send = await sender(Twitter[name](x.connection()));
    expect(await send.failure(payload, headers)).toMatchObject({
      message: expect.stringContaining(reason),
      permanent: true,
    });
    expect(x.calls).toEqual([]);
  });

  test.each([
    [
      problem(400, 'invalid-request', 'Invalid.', { errors: [{ message: 'Too long.' }] }),
      '400: Invalid. Too long.',
      true,
    ],
    [problem(403, 'client-forbidden', 'Not enrolled.'), '403: Not enrolled.', true],
    [{ status: 401, body: { title: 'Unauthorized' } }, '401: Unauthorized', false],
    [{ status: 502, body: '<html>' }, 'with 502.', false],
    [{ status: 201, body: { data: {} } }, 'not with what the API describes', false],
    [{ status: 307, headers: { location: '/2/tweets' }, body: '' }, 'with 307.', false],
    [{ body: ' '.repeat(16 * 1024 * 1024 + 1) }, 'larger than the limit', true],
  ])(
    'says what X answered, and whether another attempt is of use (%#)',
    async (answer, reason, permanent) => {
      x.answerWith(answer);
      const send = await sender(Twitter.outboundAdapter(x.connection()));
      expect(await send.failure('hello')).toMatchObject({
        message: expect.stringContaining(reason),
        permanent,
      });
      expect(x.calls).toHaveLength(1);
    },
  );

  test('lets no peer of another adapter choose the recipient', () => {
    const headers = { twitter_dmTargetUserId: '21', shop: 'north' };
    expect(new HeaderMapper(['*']).inbound(headers)).toEqual({ shop: 'north' });
  });

  test('gives up on a request that is not answered', async () => {
    x.intercept = () => deferred().promise;
    const failure = (
      await sender(Twitter.outboundAdapter(x.connection({ timeout: '5s' })))
    ).failure('hello');
    await until(() => x.calls.length > 0);
    await clock.advance('5s');
    expect((await failure).message).toContain('within 5000 ms');
  });
});

describe('the search gateway', () => {
  async function searcher(configure = (gateway) => gateway) {
    const flow = from('in')
      .handle(configure(Twitter.searchOutboundGateway(x.connection())))
      .transform((tweets, headers) => ({
        tweets,
        texts: tweets.map(({ text }) => text),
        ...headers.twitter_searchMetadata,
      }));
    const context = await started({ flow }, { clock });
    return (payload) => context.sendAndReceive('in', payload);
  }

  test('replies with a page and its metadata, which leads to the next', async () => {
    const ids = numbered(22, 'tea ').map((text) => x.post(text));
    const search = await searcher();
    const first = await search('tea');
    expect(first).toMatchObject({ resultCount: 20, newestId: ids[21], oldestId: ids[2] });
    expect(await search({ query: 'tea', nextToken: first.nextToken })).toMatchObject({
      texts: ['tea 1', 'tea 0'],
      nextToken: undefined,
    });
  });

  test('replies with an empty list', async () => {
    expect(await (await searcher())('tea')).toEqual({ tweets: [], texts: [], resultCount: 0 });
  });

  test('signs and sends a query with any characters', async () => {
    const query = `"Zoë's (tea)" +50% &max_results=1 #a*! 🍰`;
    x.post(query);
    expect((await (await searcher())(query)).texts).toEqual([query]);
  });

  test('takes its parameters from a function', async () => {
    const ids = numbered(4, 'tea ').map((text) =>
      x.post(text, { public_metrics: { like_count: 3 } }),
    );
    const search = await searcher((g) =>
      g.searchArgs(({ range }) => ({ query: 'tea', ...range })).fields('public_metrics'),
    );
    const { texts, tweets } = await search({ range: { sinceId: ids[0], untilId: ids[3] } });
    expect([texts, tweets[0].original.public_metrics]).toEqual([
      ['tea 2', 'tea 1'],
      { like_count: 3 },
    ]);
    await search({
      range: {
        startTime: new Date(0),
        endTime: new Date(1000),
        pageSize: 50,
        sortOrder: 'relevancy',
      },
    });
    expect(x.calls.at(-1).query).toMatchObject({
      start_time: '1970-01-01T00:00:00.000Z',
      end_time: '1970-01-01T00:00:01.000Z',
      max_results: '50',
      sort_order: 'relevancy',
    });
  });
});

describe('the connection', () => {
  const posting = (credentials) => sender(Twitter.outboundAdapter(x.connection({ credentials })));

  test('asks a function for the token of each request', async () => {
    const send = await posting({ bearerToken: async () => x.userToken });
    await send('first');
    x.userToken = 'renewed';
    await send('second');
    expect(x.posts).toHaveLength(2);
  });

  test('is refused with a wrong secret', async () => {
    const send = await posting({ ...KEYS, accessTokenSecret: 'wrong' });
    expect(await send.failure('hello')).toMatchObject({
      code: 'TWITTER_REQUEST_FAILED',
      status: 401,
    });
  });

  test('shows no token in an error', async () => {
    x.answerWith(problem(401, 'invalid-token', 'hunter2 has expired.'));
    const echoed = await (await posting({ bearerToken: 'hunter2' })).failure('hello');
    const malformed = await (await posting({ bearerToken: () => 'hunter2\nx' })).failure('hello');
    expect([echoed.reason, malformed.reason]).toEqual([
      'X answered POST /2/tweets with 401: *** has expired.',
      'The bearerToken function must give ASCII text without spaces.',
    ]);
  });

  test.each([
    [() => ({ allowHttp: false }), 'needs allowHttp'],
    [() => ({ baseUrl: `${x.baseUrl}?key=hunter2` }), 'without a login or a query'],
    [() => ({ credentials: { consumerKey: 'hunter2' } }), 'expected a bearerToken, or'],
    [() => ({ credentials: { bearerToken: 'hunter2\n' } }), 'ASCII without spaces'],
  ])('refuses wrong options without showing them (%#)', (options, reason) => {
    expect(() => x.connection(options())).toThrow(reason);
    expect(() => x.connection(options())).not.toThrow('hunter2');
  });
});
