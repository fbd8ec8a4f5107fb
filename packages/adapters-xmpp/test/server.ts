import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { Xmpp } from '@millrace/adapters-xmpp';
import { client, xml } from '@xmpp/client';
import { PROSODY, startProsody } from '#test/servers/prosody';
import { startProxy } from '#test/servers/proxy';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';

export const describeProsody = describeWith('Prosody', PROSODY);

/** Starts Prosody for the enclosing block, and closes the peers and proxies of each test. */
export function useProsody() {
  const closers = [];
  const world = {
    server: undefined,

    /** A new account, with a connection for the adapters. */
    account({ domain = 'localhost', password = 'secret', port = world.server.port, ...more } = {}) {
      const { jid, ...login } = world.server.addUser(domain, password);
      const options = {
        url: `xmpp://127.0.0.1:${port}/flow`,
        ...login,
        tls: {
          ca: world.server.certificate.cert,
          ...(domain !== 'localhost' && { servername: 'localhost' }),
        },
        reconnect: { initialDelay: 10, maxDelay: 50 },
        ...more,
      };
      return { jid, options, connection: Xmpp.connection(options) };
    },

    async proxy() {
      const proxy = await startProxy(world.server.port);
      closers.push(proxy.close);
      return proxy;
    },

    /** Someone else, online through xmpp.js. Its domain has no stream management, which it miscounts. */
    async peer() {
      const { jid, username, password, domain } = world.server.addUser('clear.localhost');
      const entity = client({
        service: `xmpp://127.0.0.1:${world.server.port}`,
        domain,
        resource: 'peer',
        timeout: 20_000,
        // Its SCRAM takes seconds.
        credentials: (authenticate) => authenticate({ username, password }, 'PLAIN'),
      });
      const stanzas = [];
      entity.reconnect.stop();
      // It would otherwise damage a character that two reads share.
      entity.on('connect', () => entity.socket.setEncoding('utf8').setNoDelay());
      entity.on('error', () => undefined).on('stanza', (stanza) => stanzas.push(stanza));
      closers.push(() => entity.stop());
      await entity.start();
      const ask = (to, query) => entity.iqCaller.request(xml('iq', { type: 'get', to }, query));
      const peer = {
        jid,
        ask,
        /** Resolves when the server has dealt with the stanza, which may be XML text. */
        async send(stanza) {
          await (typeof stanza === 'string' ? entity.write(stanza) : entity.send(stanza));
          await ask(domain, xml('ping', { xmlns: 'urn:xmpp:ping' }));
        },
        say: (to, text) => peer.send(xml('message', { to, type: 'chat' }, xml('body', {}, text))),
        messages: () => stanzas.filter((stanza) => stanza.is('message')),
        bodies: () => peer.messages().map((message) => message.getChildText('body')),
        message: (index = 0) => until(() => peer.messages()[index]),
        presences: (of) =>
          stanzas.filter((s) => s.is('presence') && s.attrs.from.split('/')[0] === of),
      };
      await ask(undefined, xml('query', { xmlns: 'jabber:iq:roster' }));
      await peer.send(xml('presence'));
      return peer;
    },
  };
  beforeAll(async () => void (world.server = await startProsody()), 120_000);
  afterEach(async () => {
    for (const close of closers.splice(0)) await close();
  });
  afterAll(() => world.server?.dispose());
  return world;
}
