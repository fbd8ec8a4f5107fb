// A stand-in for version 2 of the X API, written from its OpenAPI description and its guides. It
// refuses what those do not allow, and gives only the fields that are asked for.
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Twitter } from '@millrace/adapters-twitter';
import OAuth from 'oauth-1.0a';

export const ME = { id: '1000', name: 'Shop', username: 'shop' };
export const OTHER = { id: '2000', name: 'Customer', username: 'customer' };
export const KEYS = {
  consumerKey: 'key',
  consumerSecret: 'c&secret',
  accessToken: '1000-access',
  accessTokenSecret: 'a+secret',
};

const WINDOW = 15 * 60_000;
const WEEK = 7 * 24 * 60 * 60_000;
const EPOCH = 1_288_834_974_657;
const ID = /^\d{1,19}$/;
const PAGING = ['max_results', 'pagination_token', 'expansions'];
const POSTS = [...PAGING, 'since_id', 'until_id', 'start_time', 'end_time', 'tweet.fields'];
const FIELDS = {
  'tweet.fields': [
    'author_id',
    'conversation_id',
    'created_at',
    'entities',
    'lang',
    'note_tweet',
    'public_metrics',
    'referenced_tweets',
  ],
  'dm_event.fields': ['attachments', 'created_at', 'dm_conversation_id', 'text'],
  expansions: ['author_id', 'sender_id'],
};

export const problem = (status, name, detail, more = {}) => ({
  status,
  body: { title: name, detail, type: `https://api.x.com/2/problems/${name}`, ...more },
});

const invalid = (message) =>
  problem(400, 'invalid-request', 'One or more parameters to your request was invalid.', {
    errors: [{ message }],
  });

/** Checks a signature with another implementation than the adapter's. */
function isSigned(method, url, header) {
  const { oauth_signature, ...oauth } = Object.fromEntries(
    [...header.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [
      name,
      decodeURIComponent(value),
    ]),
  );
  const signer = new OAuth({
    consumer: { key: KEYS.consumerKey, secret: KEYS.consumerSecret },
    signature_method: 'HMAC-SHA1',
    hash_function: (base, key) => createHmac('sha1', key).update(base).digest('base64'),
  });
  const request = {
    method,
    url: url.origin + url.pathname,
    data: Object.fromEntries(url.searchParams),
  };
  return (
    oauth.oauth_consumer_key === KEYS.consumerKey &&
    oauth.oauth_token === KEYS.accessToken &&
    oauth_signature === signer.getSignature(request, KEYS.accessTokenSecret, oauth)
  );
}

export async function startStandIn(now = () => Date.now()) {
  const [posts, events] = [[], []];
  const windows = new Map();
  let serial = 0n;
  const born = () => ({
    id: String((BigInt(now() - EPOCH) << 22n) + ++serial),
    created_at: new Date(now()).toISOString(),
  });

  function list(items, query, minSize) {
    const size = Number(query.max_results ?? 10);
    const token = query.pagination_token ?? query.next_token;
    if (!(size >= minSize && size <= 100))
      return invalid(`max_results is not between ${minSize} and 100`);
    if (query.since_id === '0') return invalid('since_id is not valid');
    const matching = items
      .toReversed()
      .filter(
        ({ id, created_at }) =>
          BigInt(id) > BigInt(query.since_id ?? 0) &&
          [query.until_id, token && atob(token)].every((end) => !end || BigInt(id) < BigInt(end)) &&
          !(created_at < query.start_time || created_at >= query.end_time),
      );
    const asked = Object.keys(FIELDS).flatMap((name) => query[name]?.split(',') ?? []);
    const data = matching
      .slice(0, size)
      .map((item) =>
        Object.fromEntries(
          Object.entries(item).filter(([name]) => ['id', 'text', ...asked].includes(name)),
        ),
      );
    const next_token = matching.length > size ? btoa(data.at(-1).id) : undefined;
    const users = [ME, OTHER].filter(({ id }) =>
      data.some((item) => item[query.expansions] === id),
    );
    const meta = { result_count: data.length, next_token };
    return { body: data.length > 0 ? { data, includes: { users }, meta } : { meta } };
  }

  const routes = [
    { path: /^GET \/2\/users\/me$/, answer: () => ({ body: { data: ME } }) },
    {
      path: /^GET \/2\/users\/1000\/timelines\/reverse_chronological$/,
      parameters: POSTS,
      answer: ({ query }) => list(posts, query, 1),
    },
    {
      path: /^GET \/2\/users\/(\d+)\/mentions$/,
      parameters: POSTS,
      allowsApp: true,
      answer({ query }, id) {
        const user = [ME, OTHER].find((each) => each.id === id);
        if (!user)
          return {
            body: {
              errors: [
                problem(200, 'resource-not-found', `Could not find user with id: [${id}].`).body,
              ],
            },
          };
        return list(
          posts.filter(({ text }) => text?.includes(`@${user.username}`)),
          query,
          5,
        );
      },
    },
    {
      path: /^GET \/2\/tweets\/search\/recent$/,
      parameters: [...POSTS, 'query', 'next_token', 'sort_order'],
      allowsApp: true,
      answer({ query }) {
        const isRecent = (id) => now() - (Number(BigInt(id) >> 22n) + EPOCH) < WEEK;
        if (query.since_id && !isRecent(query.since_id)) return invalid("'since_id' is too old");
        return list(
          posts.filter(({ id, text }) => isRecent(id) && text.includes(query.query)),
          query,
          10,
        );
      },
    },
    {
      path: /^GET \/2\/dm_events$/,
      parameters: [...PAGING, 'event_types', 'dm_event.fields'],
      answer: ({ query }) =>
        list(
          events.filter(({ event_type }) => (query.event_types ?? event_type) === event_type),
          query,
          1,
        ),
    },
    {
      path: /^POST \/2\/tweets$/,
      members: ['text', 'media', 'reply', 'quote_tweet_id', 'reply_settings'],
      answer({ body: { text = '' } }) {
        if ([...text].length > 280) return invalid('The text is too long.');
        if (posts.some((post) => post.text === text))
          return {
            status: 403,
            body: {
              type: 'about:blank',
              detail: 'You are not allowed to create a Tweet with duplicate content.',
            },
          };
        return { status: 201, body: { data: { id: x.post(text, { author_id: ME.id }), text } } };
      },
    },
    {
      path: /^POST \/2\/dm_conversations\/with\/(\d{1,19})\/messages$/,
      members: ['text', 'attachments'],
      answer({ body }, id) {
        const conversation = { dm_conversation_id: `${ME.id}-${id}` };
        const dm_event_id = x.dm(body.text, { sender_id: ME.id, ...conversation });
        return { status: 201, body: { data: { ...conversation, dm_event_id } } };
      },
    },
  ];

  function faultIn({ query, body = {} }, { parameters = [], members = [] }) {
    const values = Object.entries(FIELDS).flatMap(([name, known]) =>
      (query[name]?.split(',') ?? []).filter((value) => !known.includes(value)),
    );
    return [
      ...Object.keys(query).filter((name) => !parameters.includes(name)),
      ...Object.keys(body).filter((name) => !members.includes(name)),
      ...['since_id', 'until_id'].filter((name) => name in query && !ID.test(query[name])),
      ...values,
    ][0];
  }

  function answer(call, url, authorization = '') {
    const line = `${call.method} ${call.path}`;
    const route = routes.find(({ path }) => path.test(line));
    if (!route) return problem(404, 'resource-not-found', 'No such endpoint.');
    const isUser =
      authorization === `Bearer ${x.userToken}` || isSigned(call.method, url, authorization);
    if (!isUser && authorization !== 'Bearer app-token')
      return { status: 401, body: { title: 'Unauthorized', type: 'about:blank' } };
    if (!isUser && !route.allowsApp)
      return problem(403, 'unsupported-authentication', 'This endpoint needs a user.');
    const fault = faultIn(call, route);
    if (fault) return invalid(`[${fault}] is not allowed`);

    if (!(windows.get(route)?.end > now())) windows.set(route, { end: now() + WINDOW, used: 0 });
    const window = windows.get(route);
    const headers = {
      'x-rate-limit-limit': x.limit,
      'x-rate-limit-remaining': Math.max(x.limit - ++window.used, 0),
      'x-rate-limit-reset': Math.ceil(window.end / 1000),
    };
    if (window.used > x.limit)
      return { ...problem(429, 'rate-limit-exceeded', 'Too Many Requests'), headers };
    return { ...route.answer(call, route.path.exec(line)[1]), headers };
  }

  const server = createServer(async (request, response) => {
    const content = await text(request).catch(() => undefined);
    if (x.isDown || content === undefined) return response.destroy();
    const url = new URL(request.url, x.baseUrl);
    const isJson = request.headers['content-type'] === 'application/json';
    const call = {
      method: request.method,
      path: url.pathname,
      query: Object.fromEntries(url.searchParams),
      body: isJson ? JSON.parse(content) : undefined,
    };
    x.calls.push(call);
    const {
      status = 200,
      headers,
      body,
    } = (await x.intercept(call)) ?? answer(call, url, request.headers.authorization);
    call.status = status;
    response.writeHead(status, {
      date: new Date(now()).toUTCString(),
      'content-type': 'application/json',
      ...headers,
    });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const x = {
    baseUrl: `http://127.0.0.1:${server.address().port}`,
    posts,
    events,
    calls: [],
    /** Requests to each endpoint in 15 minutes. */
    limit: 100_000,
    userToken: 'user-token',
    isDown: false,
    /** May answer in the API's place. */
    intercept: () => undefined,
    /** Has the next requests answered with these. */
    answerWith: (...answers) => void (x.intercept = () => answers.shift()),
    post(text, more = {}) {
      posts.push({ ...born(), text, author_id: OTHER.id, ...more });
      return posts.at(-1).id;
    },
    dm(text, more = {}) {
      const dm_conversation_id = `${ME.id}-${OTHER.id}`;
      events.push({
        ...born(),
        text,
        event_type: 'MessageCreate',
        sender_id: OTHER.id,
        dm_conversation_id,
        ...more,
      });
      return events.at(-1).id;
    },
    /** The tests make every connection here, so that none can have the default base URL. */
    connection: (options = {}) =>
      Twitter.connection({
        credentials: KEYS,
        allowHttp: true,
        ...options,
        baseUrl: options.baseUrl ?? x.baseUrl,
      }),
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
  return x;
}
