import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterEach, describe, expect, test } from '@jest/globals';
import { Xmpp } from '@millrace/adapters-xmpp';
import { MessagingError } from '@millrace/core';
import { IntegrationFlows } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { until } from '#test/waiting';
import { StreamReader } from '../src/xml/reader.js';
import { toXml } from '../src/xml/writer.js';

const { element } = Xmpp;
const HEADER =
  '<stream:stream xmlns="jabber:client" xmlns:stream="http://etherx.jabber.org/streams">';
const SASL = 'xmlns="urn:ietf:params:xml:ns:xmpp-sasl"';

function seeded(seed) {
  const below = (n) => Math.floor(((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647) * n);
  const pick = (items) => items[below(items.length)];
  const pieces = ['a', ' ', 'é', '€', '😀', '<', '&amp;', '"', "'", ']]>', '\r\n', '\t', '\ufeff'];
  const text = () => Array.from({ length: 1 + below(6) }, () => pick(pieces)).join('');
  const tree = (depth) =>
    element(
      pick(['message', 'body', 'x-y']),
      { xmlns: pick(['jabber:client', 'urn:a', '']), [pick(['id', 'xml:lang'])]: text() },
      ...Array.from({ length: depth && below(3) }, () => tree(depth - 1)),
      text(),
    );
  return { below, stanzas: Array.from({ length: 4 }, () => tree(3)) };
}

function read(bytes, nextSize = () => Infinity, maxLength = Infinity) {
  const stanzas = [];
  const reader = new StreamReader(
    maxLength,
    ({ stanza }) => stanzas.push(stanza),
    () => undefined,
  );
  for (let at = 0; at < bytes.length;) reader.write(bytes.subarray(at, (at += nextSize())));
  return stanzas;
}

describe('the XML stream', () => {
  const streamOf = (stanzas) => Buffer.from(HEADER + stanzas.map((each) => toXml(each)).join(' '));

  test('gives back what was written, wherever its bytes are cut', () => {
    for (let seed = 1; seed <= 200; seed++) {
      const { below, stanzas } = seeded(seed);
      expect(read(streamOf(stanzas), () => 1 + below(9))).toEqual(stanzas);
    }
  });

  test('reads damaged bytes the same however they are cut, or fails with its own error', () => {
    const outcome = (...args) => {
      try {
        return read(...args);
      } catch (error) {
        if (error instanceof MessagingError) return 'refused';
        throw error;
      }
    };
    let refused = 0;
    for (let seed = 1; seed <= 300; seed++) {
      const { below, stanzas } = seeded(seed);
      const bytes = streamOf(stanzas);
      bytes[below(bytes.length)] = below(256);
      const whole = outcome(bytes);
      expect(outcome(bytes, () => 1 + below(9))).toEqual(whole);
      if (whole === 'refused') refused++;
    }
    expect(refused).toBeGreaterThan(100);
  });

  test('resolves prefixes, so that a part can be sent on by itself', () => {
    const [stanza] = read(
      Buffer.from(`${HEADER}<message xmlns:p="urn:p"><p:a p:n="1"><b/></p:a></message>`),
    );
    expect(toXml(stanza.children[0])).toBe(
      '<a p:n="1" xmlns="urn:p" xmlns:p="urn:p"><b xmlns="jabber:client"/></a>',
    );
  });

  test('takes a stanza at the limit, and refuses a longer one before its end', () => {
    const stanza = '<message>12345</message>';
    const limited = (xml) => read(Buffer.from(HEADER + xml), undefined, stanza.length);
    expect(limited(stanza + stanza)).toHaveLength(2);
    expect(() => limited(`<message>${'x'.repeat(16)}`)).toThrow('more than 24 characters');
  });
});

// A stand-in plays what a real server does not do on request.
describe('a faulty server', () => {
  const servers = [];
  afterEach(() => servers.splice(0).forEach((server) => server.close()));

  /** Answers what the client writes with each of `answers` in turn. */
  async function logInTo(answers, { clock = undefined, ...options } = {}) {
    const server = createServer((socket) =>
      socket
        .on('error', () => undefined)
        .on('data', (bytes) => {
          const answer = answers.shift() ?? '';
          socket.write(typeof answer === 'function' ? answer(String(bytes)) : answer);
        }),
    );
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `xmpp://bot:secret@127.0.0.1:${server.address().port}`;
    const adapter = Xmpp.outboundAdapter(Xmpp.connection({ url, startTls: false, ...options }));
    return started({ out: IntegrationFlows.from('out').handle(adapter) }, { clock });
  }

  const offer = `${HEADER}<stream:features><mechanisms ${SASL}><mechanism>SCRAM-SHA-1</mechanism></mechanisms></stream:features>`;
  const challenge = (rest) => (auth) => {
    const nonce = atob(/>(.*)</.exec(auth)[1]).split('r=')[1];
    return `<challenge ${SASL}>${btoa(`r=${nonce}more,${rest}`)}</challenge>`;
  };

  test.each([
    ['speaks another protocol', ['<html>'], 'not an XMPP stream'],
    ['declares entities', [`<!DOCTYPE a [<!ENTITY e "x">]>${HEADER}`], 'document type'],
    [
      'sends a stanza without end',
      [`${HEADER}<a>${'x'.repeat(2000)}`],
      'more than 1000 characters',
    ],
    ['skips the challenge', [offer, `<success ${SASL}/>`], 'challenge is malformed'],
    [
      'asks for endless hashing',
      [offer, challenge('s=c2FsdA==,i=2000000000')],
      'rounds of hashing',
    ],
    [
      'does not know the password',
      [offer, challenge('s=c2FsdA==,i=1'), `<success ${SASL}>${btoa('v=AAAA')}</success>`],
      'did not prove',
    ],
  ])('is refused if it %s', async (_, answers, reason) => {
    await expect(logInTo(answers, { maxReceiveLength: 1000 })).rejects.toThrow(reason);
  });

  test('is given up if it stalls', async () => {
    const [clock, answers] = [new VirtualClock(), [HEADER]];
    const outcome = logInTo(answers, { clock, timeout: '5s' }).catch((error) => error);
    await until(() => answers.length === 0);
    await clock.advance('5s');
    expect((await outcome).message).toContain('login took more than 5000 ms');
  });
});
