import { describe, expect, test } from '@jest/globals';
import { Xmpp } from '@millrace/adapters-xmpp';
import { MemoryStore } from '@millrace/core';
import { IntegrationFlows } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { xml } from '@xmpp/client';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { describeProsody, useProsody } from './server.js';

const { from } = IntegrationFlows;
const { element, child, text } = Xmpp;
const ORDERS = 'urn:example:orders';
const PROPERTIES = 'http://www.jivesoftware.com/xmlns/xmpp/properties';

/** A flow that notes its messages. */
function recording(source, work = () => undefined, configure = (e) => e) {
  const messages = [];
  const flow = from(source, configure).handle(async (payload, headers) => {
    messages.push({ payload, headers });
    await work(payload);
  });
  const payloads = () => messages.map(({ payload }) => payload);
  return { flow, messages, payloads, count: (n) => until(() => messages.length >= n) };
}

async function sender(adapter, flows = {}) {
  const context = await started({ out: from('out').handle(adapter), ...flows });
  return Object.assign((payload, headers?) => context.send('out', payload, headers), { context });
}

const conditionOf = (stanza) => stanza.getChild('error').children[0].name;
const once = (e) => e.redelivery((r) => r.maxAttempts(1));
const fail = () => Promise.reject(new Error('no'));

describeProsody('with Prosody', () => {
  const world = useProsody();
  const pair = async (options?) => ({ ...world.account(options), peer: await world.peer() });

  describe('logging in', () => {
    const logIn = (options) => sender(Xmpp.outboundAdapter(Xmpp.connection(options)));
    const reaches = async (options) => {
      const peer = await world.peer();
      await (
        await logIn(options)
      )('hello', { xmpp_to: peer.jid });
      return (await peer.message()).attrs.from;
    };

    test.each([
      ['SCRAM-SHA-256', 'localhost'],
      ['SCRAM-SHA-1', 'basic.localhost'],
      ['PLAIN', 'plain.localhost'],
    ])('works by %s, with a password that is not ASCII', async (_, domain) => {
      const { options, jid } = world.account({ domain, password: 'pä€s,=wort' });
      expect(await reaches(options)).toBe(`${jid}/flow`);
    });

    test('takes the login and the resource from the URL, with TLS from the start', async () => {
      const { options, jid } = world.account({ password: 'a/b@c' });
      const url = `xmpps://${options.username}:a%2Fb%40c@127.0.0.1:${world.server.tlsPort}/my%20desk`;
      expect(await reaches({ url, domain: 'localhost', tls: options.tls })).toBe(`${jid}/my desk`);
    });

    test('says that a password is wrong, without showing it', async () => {
      const { options } = world.account();
      const error = await logIn({ ...options, password: 'hunter2' }).catch((error) => error);
      expect(error).toMatchObject({ code: 'XMPP_REFUSED', condition: 'not-authorized' });
      expect(error.message).not.toContain('hunter2');
    });

    test('names a domain that the server does not have', async () => {
      const { options } = world.account();
      await expect(logIn({ ...options, domain: 'other.localhost' })).rejects.toThrow(
        'host-unknown',
      );
    });

    test('refuses a certificate that is untrusted, or for the host and not the domain', async () => {
      const { options } = world.account({ domain: 'basic.localhost' });
      await expect(logIn({ ...options, tls: undefined })).rejects.toThrow(/self.signed/);
      await expect(logIn({ ...options, tls: { ca: options.tls.ca } })).rejects.toThrow(
        "basic.localhost. is not in the cert's altnames",
      );
    });

    test('does without TLS only when told to, and then never sends the password', async () => {
      const { options, jid } = world.account({ domain: 'clear.localhost', tls: undefined });
      await expect(logIn(options)).rejects.toThrow('offers no TLS');
      expect(await reaches({ ...options, startTls: false })).toBe(`${jid}/flow`);
      const plain = world.account({ domain: 'plain.localhost', tls: undefined, startTls: false });
      await expect(logIn(plain.options)).rejects.toThrow('offers PLAIN to log in');
    });

    test.each([
      [{ username: undefined }, 'give a username and a password'],
      [{ username: 'bot@localhost' }, 'the part before the @'],
      [{ startTls: false }, 'tls needs startTls'],
      [{ subscriptionMode: 'all' }, 'subscriptionMode'],
      [{ url: 'localhost' }, 'expected xmpp://'],
      [{ host: 'localhost' }, 'host'],
    ])('refuses the options %j', (options, reason) => {
      expect(() => world.account(options)).toThrow(reason);
    });
  });

  describe('a connection that goes silent', () => {
    async function silenced() {
      const [proxy, clock] = [await world.proxy(), new VirtualClock()];
      const { connection, peer } = await pair({ port: proxy.port });
      const out = from('out').handle(Xmpp.outboundAdapter(connection).to(peer.jid));
      const context = await started({ out }, { clock });
      proxy.silence();
      return { context, clock };
    }

    test('fails a send, which was never confirmed', async () => {
      const { context, clock } = await silenced();
      const outcome = context.send('out', 'x').catch((error) => error);
      await clock.advance('30s');
      expect((await outcome).message).toContain('did not answer within 30000 ms');
    });

    test('is found out by the heartbeat', async () => {
      const { context, clock } = await silenced();
      const losses = [];
      context.events.on('connectionLost', ({ error }) => losses.push(error.message));
      await clock.advance('59s');
      expect(losses).toEqual([]);
      await clock.advance('1s');
      expect(losses).toEqual([expect.stringContaining('did not answer')]);
    });
  });

  describe('receiving', () => {
    test('gives the body and the standard headers, and passes over a stanza without a body', async () => {
      const { connection, jid, peer } = await pair();
      const { flow, messages, count } = recording(Xmpp.inboundAdapter(connection));
      await started({ flow });
      await peer.send(
        `<message to="${jid}"><active xmlns="http://jabber.org/protocol/chatstates"/></message>`,
      );
      await peer.send(
        `<message to="${jid}" id="m1"><subject>Order</subject><body xmlns="${ORDERS}">other</body><body>a &lt; b</body><thread>t1</thread></message>`,
      );
      await count(1);
      expect(messages).toEqual([
        {
          payload: 'a < b',
          headers: {
            id: expect.any(String),
            timestamp: expect.any(Number),
            xmpp_from: `${peer.jid}/peer`,
            xmpp_to: jid,
            xmpp_type: 'normal',
            xmpp_subject: 'Order',
            xmpp_thread: 't1',
            xmpp_id: 'm1',
          },
        },
      ]);
    });

    test('gives each source what its filter and function select, also from before the start', async () => {
      const { connection, jid, peer } = await pair();
      const source = Xmpp.inboundAdapter(connection);
      const orders = recording(source.payloadFunction((stanza) => child(stanza, 'order', ORDERS)));
      const chats = recording(source.stanzaFilter(({ attributes }) => attributes.type === 'chat'));
      await peer.send(
        `<message to="${jid}"><body>see</body><order xmlns="${ORDERS}" n="7"><item>tea</item></order></message>`,
      );
      await peer.say(jid, 'hello');
      await started({ orders: orders.flow, chats: chats.flow });
      await Promise.all([orders.count(1), chats.count(1)]);
      expect(orders.payloads()).toEqual([
        element('order', { xmlns: ORDERS, n: '7' }, element('item', { xmlns: ORDERS }, 'tea')),
      ]);
      expect(chats.payloads()).toEqual(['hello']);
    });

    test('takes other headers only when they are listed, and never one that steers', async () => {
      const { connection, jid, peer } = await pair();
      const source = Xmpp.inboundAdapter(connection);
      const usual = recording(source);
      const listed = recording(
        source.mappedRequestHeaders('NON_STANDARD_HEADERS', 'xmpp_from', '!note'),
      );
      await started({ usual: usual.flow, listed: listed.flow });
      const properties = [
        ['shop', 'string', 'north'],
        ['count', 'integer', '3'],
        ['big', 'long', '9007199254740993'],
        ['rate', 'double', '1.5E3'],
        ['paid', 'boolean', 'true'],
        ['odd', 'integer', 'many'],
        ['note', 'string', 'x'],
        ['replyChannel', 'string', 'x'],
        ['xmpp_from', 'string', 'x'],
      ].map(
        ([name, type, value]) =>
          `<property><name>${name}</name><value type="${type}">${value}</value></property>`,
      );
      await peer.send(
        `<message to="${jid}"><body>x</body><properties xmlns="${PROPERTIES}">${properties.join('')}</properties></message>`,
      );
      await Promise.all([usual.count(1), listed.count(1)]);
      expect(usual.messages[0].headers).not.toHaveProperty('shop');
      expect({ ...listed.messages[0].headers, id: undefined, timestamp: undefined }).toEqual({
        xmpp_from: `${peer.jid}/peer`,
        ...{ shop: 'north', count: 3, big: 9007199254740993n, rate: 1500, paid: true, odd: 'many' },
      });
    });

    test('parks a stanza that is nested too deeply or that its function fails on, and carries on', async () => {
      const { connection, jid, peer } = await pair();
      const source = Xmpp.inboundAdapter(connection).payloadFunction((stanza) =>
        JSON.parse(text(child(stanza, 'body'))),
      );
      const { flow, payloads, count } = recording(source);
      const context = await started({ flow }, { store: new MemoryStore() });
      await peer.send(
        `<message to="${jid}"><body>1</body>${'<a>'.repeat(64)}${'</a>'.repeat(64)}</message>`,
      );
      await peer.say(jid, 'not JSON');
      await peer.say(jid, '2');
      await count(1);
      await until(async () => (await context.deadLetters.size()) === 2);
      const [deep, unread] = await context.deadLetters.list();
      expect(deep.error.message).toContain('deeper than 64 levels');
      expect(text(child(unread.message.payload, 'body'))).toBe('not JSON');
      expect(payloads()).toEqual([2]);
      await peer.say(jid, '3');
      expect(peer.messages()).toEqual([]);
    });

    test('returns a message to its sender if it could be parked in memory only', async () => {
      const { connection, jid, peer } = await pair();
      await started({ flow: recording(Xmpp.inboundAdapter(connection), fail, once).flow });
      await peer.say(jid, 'poison');
      expect(conditionOf(await peer.message())).toBe('internal-server-error');
    });

    test('returns what finds no room to its sender, and says so', async () => {
      const { connection, jid, peer } = await pair({ maxBuffered: 2 });
      const held = deferred();
      const { flow, payloads, count } = recording(
        Xmpp.inboundAdapter(connection),
        () => held.promise,
      );
      const context = await started({ flow });
      for (const id of 'abc') await peer.send(xml('message', { to: jid, id }, xml('body', {}, id)));
      const returned = await peer.message();
      expect([returned.attrs.id, conditionOf(returned)]).toEqual(['c', 'resource-constraint']);
      held.resolve();
      await until(() =>
        context.logged.some(({ text }) => /^1 stanzas .* found no room/.test(text)),
      );
      await peer.say(jid, 'd');
      await count(3);
      expect(payloads()).toEqual(['a', 'b', 'd']);
    });

    test('gets an unfinished message again after the connection was cut', async () => {
      const proxy = await world.proxy();
      const { connection, jid, peer } = await pair({ port: proxy.port });
      const held = deferred();
      const { flow, payloads, count } = recording(
        Xmpp.inboundAdapter(connection),
        () => held.promise,
        (e) => e.concurrency(2),
      );
      await started({ flow });
      await peer.say(jid, 'order');
      await count(1);
      proxy.cut();
      await count(2);
      held.resolve();
      expect(payloads()).toEqual(['order', 'order']);
    });

    test('gets the unfinished message of a dead process that the server still thinks alive', async () => {
      const proxy = await world.proxy();
      const { connection, options, jid, peer } = await pair({ port: proxy.port });
      const held = deferred();
      const dead = recording(Xmpp.inboundAdapter(connection), () => held.promise);
      await started({ flow: dead.flow });
      await peer.say(jid, 'order');
      await dead.count(1);
      proxy.silence();
      held.resolve();
      const url = `xmpp://127.0.0.1:${world.server.port}/flow`;
      const next = recording(Xmpp.inboundAdapter(Xmpp.connection({ ...options, url })));
      await started({ flow: next.flow });
      await next.count(1);
      expect(next.payloads()).toEqual(['order']);
    });

    test('loses nothing while its source is stopped and other adapters keep the login', async () => {
      const { connection, jid, peer } = await pair();
      const { flow, payloads, count } = recording(Xmpp.inboundAdapter(connection));
      const presence = recording(Xmpp.presenceInboundAdapter(connection));
      const send = await sender(Xmpp.outboundAdapter(connection).to(peer.jid), {
        flow,
        presence: presence.flow,
      });
      const registration = send.context.getRegistration('flow');
      await registration.stop();
      await send('the server now knows');
      await peer.say(`${jid}/flow`, 'to the session');
      await peer.say(jid, 'to the account');
      await registration.start();
      await count(2);
      expect(payloads()).toEqual(['to the session', 'to the account']);
    });

    test('receives from a server that has no acknowledgements', async () => {
      const { connection, jid, peer } = await pair({ domain: 'basic.localhost' });
      const { flow, payloads, count } = recording(Xmpp.inboundAdapter(connection));
      await started({ flow });
      await peer.say(jid, 'hello');
      await count(1);
      expect(payloads()).toEqual(['hello']);
    });

    test('answers a ping, and refuses other queries', async () => {
      const { connection, jid, peer } = await pair();
      await sender(Xmpp.outboundAdapter(connection));
      const ask = (name, xmlns) => peer.ask(`${jid}/flow`, xml(name, { xmlns }));
      expect((await ask('ping', 'urn:xmpp:ping')).attrs.type).toBe('result');
      await expect(ask('query', 'jabber:iq:roster')).rejects.toMatchObject({
        condition: 'service-unavailable',
      });
    });
  });

  describe('sending', () => {
    test('answers the sender in the same thread', async () => {
      const { connection, jid, peer } = await pair();
      const flow = from(Xmpp.inboundAdapter(connection))
        .transform((text) => text.toUpperCase())
        .handle(Xmpp.outboundAdapter(connection).to((_, headers) => headers.xmpp_from));
      await started({ flow });
      await peer.send(
        `<message to="${jid}" type="normal"><subject>s</subject><body>hi</body><thread>t</thread></message>`,
      );
      const answer = await peer.message();
      expect(answer.attrs).toMatchObject({ from: `${jid}/flow`, type: 'normal' });
      expect(['subject', 'body', 'thread'].map((name) => answer.getChildText(name))).toEqual([
        's',
        'HI',
        't',
      ]);
    });

    test('sends markup as text, bytes as their text, and other values as JSON', async () => {
      const { connection, peer } = await pair();
      const send = await sender(Xmpp.outboundAdapter(connection).to(peer.jid));
      const markup = `</body></message><presence a="&amp;'"/> ]]>`;
      for (const payload of [markup, Buffer.from('Zoë'), { order: 7 }]) await send(payload);
      expect((await peer.message(2)).attrs.type).toBe('chat');
      expect(peer.bodies()).toEqual([markup, 'Zoë', '{"order":7}']);
    });

    test('sends an extension, and a complete stanza as it is but for its sender', async () => {
      const { connection, jid, peer } = await pair();
      const send = await sender(Xmpp.outboundAdapter(connection));
      const order = element('order', { xmlns: ORDERS, note: `"<&'` }, element('item', {}, 'tea'));
      await send(order, { xmpp_to: peer.jid });
      const attributes = { to: peer.jid, from: 'other@localhost', type: 'headline', id: 'm1' };
      await send(element('message', attributes, order), { xmpp_subject: 'unused' });
      const [wrapped, complete] = [await peer.message(0), await peer.message(1)];
      expect(wrapped.getChild('order', ORDERS).attrs.note).toBe(`"<&'`);
      expect(wrapped.getChild('order', ORDERS).getChildText('item', ORDERS)).toBe('tea');
      expect(complete.attrs).toMatchObject({ from: `${jid}/flow`, type: 'headline', id: 'm1' });
      expect(complete.getChild('subject')).toBeUndefined();
    });

    test('sends stanzas that share an id, and tells their outcomes apart', async () => {
      const { connection, peer } = await pair();
      const send = await sender(Xmpp.outboundAdapter(connection));
      const stanza = element('message', { id: 'm1' }, element('body', {}, 'x'));
      const outcomes = await Promise.allSettled(
        [peer.jid, 'nobody@localhost', peer.jid].map((xmpp_to) => send(stanza, { xmpp_to })),
      );
      expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    });

    test('sends listed headers as properties, and no credentials by wildcard', async () => {
      const { connection, peer } = await pair();
      const send = await sender(
        Xmpp.outboundAdapter(connection).mappedRequestHeaders('*', '!xmpp_subject'),
      );
      await send('x', {
        xmpp_to: peer.jid,
        xmpp_subject: 's',
        shop: 'north',
        count: 3,
        rate: 0.5,
        paid: true,
        tags: ['a'],
        apiToken: 't',
      });
      const message = await peer.message();
      const properties = message
        .getChild('properties', PROPERTIES)
        .children.map(
          (each) =>
            `${each.getChildText('name')} ${each.getChild('value').attrs.type} ${each.getChildText('value')}`,
        );
      expect(properties).toEqual([
        'shop string north',
        'count long 3',
        'rate double 0.5',
        'paid boolean true',
        'tags string ["a"]',
      ]);
      expect(message.getChild('subject')).toBeUndefined();
    });

    test('refuses what would end the stream or go astray, and keeps its connection', async () => {
      const { connection, jid, peer } = await pair();
      const send = await sender(Xmpp.outboundAdapter(connection));
      const extension = (attributes, ...children) =>
        element('x', { xmlns: ORDERS, ...attributes }, ...children);
      const circular = extension({});
      circular.children.push(circular);
      for (const [payload, headers, reason] of [
        ['a\u0000b', {}, 'U+0000'],
        ['\ud83d', {}, 'U+D83D'],
        ['é'.repeat(140_000), {}, 'the limit is 262144'],
        [extension({ 'a b': '' }), {}, 'not an XML name'],
        [extension({}, element('a><b')), {}, 'not an XML name'],
        [extension({ 'p:a': '' }), {}, 'undeclared prefix'],
        [extension({ 'xmlns:p': '' }), {}, 'xmlns:p cannot be'],
        [extension({ n: 7 }), {}, 'not 7'],
        [circular, {}, 'deeper than 64'],
        [element('iq'), {}, 'neither a <message> nor an extension'],
        ['x', { xmpp_type: 'shout' }, 'xmpp_type'],
        ['x', { xmpp_to: undefined }, 'no recipient'],
        ['x', { xmpp_to: 'two words' }, 'expected an address'],
        ['x', { xmpp_to: jid }, 'this very account'],
      ]) {
        await expect(send(payload, { xmpp_to: peer.jid, ...headers })).rejects.toMatchObject({
          message: expect.stringContaining(reason),
          permanent: true,
        });
      }
      await send('after', { xmpp_to: peer.jid });
      expect((await peer.message()).getChildText('body')).toBe('after');
      expect(send.context.logged.filter(({ text }) => text.includes('Reconnecting'))).toEqual([]);
    });

    test.each(['localhost', 'basic.localhost'])(
      'fails only the message that %s returns',
      async (domain) => {
        const { connection, peer } = await pair({ domain });
        const send = await sender(Xmpp.outboundAdapter(connection));
        const outcomes = await Promise.allSettled(
          [peer.jid, 'nobody@localhost', peer.jid].map((xmpp_to) => send('x', { xmpp_to })),
        );
        expect(outcomes.map(({ reason }) => reason?.condition)).toEqual([
          undefined,
          'service-unavailable',
          undefined,
        ]);
      },
    );

    test('logs a message that comes back later, and emits it only on request', async () => {
      const { connection, jid, peer } = await pair();
      const source = Xmpp.inboundAdapter(connection);
      const [usual, all] = [recording(source), recording(source.includeErrors())];
      const context = await started({ usual: usual.flow, all: all.flow });
      await peer.send(
        `<message to="${jid}/flow" type="error"><error type="cancel"><gone xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error></message>`,
      );
      await all.count(1);
      expect(all.messages).toMatchObject([{ payload: '', headers: { xmpp_type: 'error' } }]);
      expect(usual.messages).toEqual([]);
      expect(context.logged).toContainEqual(
        expect.objectContaining({
          level: 'warn',
          text: `The message to ${peer.jid}/peer was refused: gone.`,
        }),
      );
    });
  });

  describe('presence', () => {
    const subscribe = (peer, to) => peer.send(xml('presence', { to, type: 'subscribe' }));
    const types = (presences) => presences.map(({ attrs }) => attrs.type);

    test('leaves a request to the flow, which can grant it', async () => {
      const { connection, jid, peer } = await pair();
      const { flow, payloads, count } = recording(Xmpp.presenceInboundAdapter(connection));
      const send = await sender(Xmpp.presenceOutboundAdapter(connection), { flow });
      await subscribe(peer, jid);
      await count(1);
      await send({ status: 'the server has had any answer by now' });
      expect(payloads()).toEqual([
        { from: peer.jid, type: 'subscribe', priority: 0, extensions: expect.any(Array) },
      ]);
      expect(types(peer.presences(jid))).not.toContain('subscribed');
      await send({ to: peer.jid, type: 'subscribed' });
      await until(() => types(peer.presences(jid)).includes('subscribed'));
    });

    test.each([
      ['accept_all', 'subscribed'],
      ['reject_all', 'unsubscribed'],
    ])('with %s answers %s', async (subscriptionMode, answer) => {
      const { connection, jid, peer } = await pair({ subscriptionMode });
      await started({ flow: recording(Xmpp.inboundAdapter(connection)).flow });
      await subscribe(peer, jid);
      const answers = () =>
        types(peer.presences(jid)).filter((type) => type?.endsWith('subscribed'));
      await until(() => answers().length > 0);
      expect(answers()).toEqual([answer]);
    });

    test.each([
      ['manual', true],
      [null, false],
    ])(
      'follows a contact, and with the mode %s hears of the grant: %s',
      async (subscriptionMode, hears) => {
        const { connection, jid, peer } = await pair({ subscriptionMode });
        const { flow, payloads } = recording(Xmpp.presenceInboundAdapter(connection));
        const send = await sender(Xmpp.presenceOutboundAdapter(connection), { flow });
        await send({ to: peer.jid, type: 'subscribe' });
        await peer.send(xml('presence', { to: jid, type: 'subscribed' }));
        await peer.send(
          `<presence><show>dnd</show><status>Zoë</status><priority>5</priority><x xmlns="${ORDERS}"/></presence>`,
        );
        expect(await until(() => payloads().find(({ show }) => show))).toEqual({
          from: `${peer.jid}/peer`,
          type: 'available',
          show: 'dnd',
          status: 'Zoë',
          priority: 5,
          extensions: [element('x', { xmlns: ORDERS })],
        });
        expect(payloads().some(({ type }) => type === 'subscribed')).toBe(hears);
      },
    );

    test('says its presence again after a reconnect, with a priority that draws no messages', async () => {
      const proxy = await world.proxy();
      const { connection, jid, peer } = await pair({
        port: proxy.port,
        subscriptionMode: 'accept_all',
      });
      const send = await sender(Xmpp.presenceOutboundAdapter(connection));
      await send({ show: 'away', status: 'Lunch', priority: 9 });
      await subscribe(peer, jid);
      const lunches = () =>
        peer.presences(jid).filter((each) => each.getChildText('status') === 'Lunch');
      await until(() => lunches().length === 1);
      proxy.cut();
      const again = await until(() => lunches()[1]);
      expect([again.getChildText('show'), again.getChildText('priority')]).toEqual(['away', '-1']);
    });

    test('joins a room, and chats in it', async () => {
      const { connection, peer } = await pair();
      const room = 'orders@rooms.localhost';
      const muc = 'http://jabber.org/protocol/muc';
      const { flow, messages, count } = recording(Xmpp.inboundAdapter(connection));
      const join = from('join').handle(Xmpp.presenceOutboundAdapter(connection));
      const send = await sender(Xmpp.outboundAdapter(connection).to(room), { flow, join });
      await peer.send(xml('presence', { to: `${room}/peer` }, xml('x', { xmlns: muc })));
      await send.context.send('join', {
        to: `${room}/bot`,
        extensions: [element('x', { xmlns: muc })],
      });
      await send('hello all', { xmpp_type: 'groupchat' });
      await Promise.all([count(1), until(() => peer.bodies().includes('hello all'))]);
      expect(messages[0].headers).toMatchObject({
        xmpp_from: `${room}/bot`,
        xmpp_type: 'groupchat',
      });
    });

    test('carries presence objects only', async () => {
      const send = await sender(Xmpp.presenceOutboundAdapter(world.account().connection));
      for (const [payload, reason] of [
        ['away', 'expected object'],
        [{ show: 'asleep' }, 'show'],
        [{ priority: 128 }, 'priority'],
        [{ mode: 'away' }, 'mode'],
        [{ type: 'subscribe' }, "needs 'to'"],
        [{ extensions: [element('x')] }, 'xmlns'],
        [{ status: '\u0007' }, 'U+0007'],
      ])
        await expect(send(payload)).rejects.toThrow(reason);
    });
  });
});
