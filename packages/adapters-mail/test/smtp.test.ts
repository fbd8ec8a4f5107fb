import { inspect } from 'node:util';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { Mail, MailRejectedError } from '@millrace/adapters-mail';
import { Advices, IntegrationFlows } from '@millrace/dsl';
import { outboundConformance } from '@millrace/testing/conformance';
import { started } from '#test/context';
import { AIOSMTPD, startSmtp } from '#test/servers/aiosmtpd';
import { startProxy } from '#test/servers/proxy';
import { describeWith } from '#test/servers/required';

const reconnect = { initialDelay: 10, maxDelay: 50 };
const proxies = [];
let server;

const adapterOn = (options = {}) =>
  Mail.outboundAdapter(Mail.connection({ url: server.url, reconnect, ...options }));
const addressed = (options = {}) =>
  adapterOn(options).from('shop@example.com').to('ann@example.com');

async function senderOf(adapter, configure = (e) => e) {
  const context = await started({ flow: IntegrationFlows.from('out').handle(adapter, configure) });
  return (payload, headers = {}) => context.send('out', payload, headers);
}

async function sent(adapter, payload, headers = {}) {
  const send = await senderOf(adapter);
  await send(payload, headers);
  return server.mails().at(-1);
}

async function fragile(options = {}) {
  const proxy = await startProxy(server.ports.plain);
  proxies.push(proxy);
  return { proxy, adapter: addressed({ url: `smtp://127.0.0.1:${proxy.port}`, ...options }) };
}

describeWith('aiosmtpd', AIOSMTPD)('SMTP on aiosmtpd', () => {
  beforeAll(async () => (server = await startSmtp()), 120_000);
  afterEach(() => (server.clear(), Promise.all(proxies.splice(0).map((proxy) => proxy.close()))));
  afterAll(() => server?.dispose());

  describe('content', () => {
    test('a string is the body, and headers address it', async () => {
      const mail = await sent(adapterOn(), 'Grüße\n.\n..and dots\n', {
        mail_from: 'Café Zoë <zoe@example.com>',
        mail_to: '"Lee, Ann" <ann@example.com>, bob@example.com; cy@example.com',
        mail_cc: ['di@example.com', { name: 'Ed', address: 'ed@example.com' }],
        mail_bcc: 'hidden@example.com',
        mail_replyTo: 'help@example.com',
        mail_subject: 'Rechnung über 12 €',
      });
      expect(mail).toMatchObject({ sender: 'zoe@example.com', text: 'Grüße\n.\n..and dots\n' });
      expect(mail.recipients.map((address) => address.split('@')[0]).join()).toBe(
        'ann,bob,cy,di,ed,hidden',
      );
      expect(mail.headers).toMatchObject({
        from: 'Café Zoë <zoe@example.com>',
        'reply-to': 'help@example.com',
        subject: 'Rechnung über 12 €',
      });
      expect(String(mail.raw)).not.toContain('hidden');
    });

    test('a string can be HTML, with a plain text beside it', async () => {
      const mail = await sent(addressed().text('Hi'), '<b>Hi</b>', {
        mail_contentType: 'text/html',
      });
      expect(mail).toMatchObject({ text: 'Hi', html: '<b>Hi</b>' });
    });

    test('bytes are attached unchanged, under the name of their file', async () => {
      const content = Buffer.from('id;name\n1;Zo\xeb\r\n', 'latin1');
      const mail = await sent(addressed(), content, { file_name: 'Aufträge "März".csv' });
      expect(mail.headers['content-type']).toMatch(/^multipart\/mixed/);
      expect(mail.attachments).toMatchObject([
        { filename: 'Aufträge "März".csv', type: 'text/csv', content },
      ]);
    });

    test('a string that is given a name is attached, in the charset of its type', async () => {
      const adapter = addressed()
        .attachmentFilename('a.csv')
        .contentType('text/csv; charset=windows-1252');
      const mail = await sent(adapter.text('See the file.'), 'Zoë');
      expect(mail.text).toBe('See the file.');
      expect(mail.attachments[0].content).toEqual(Buffer.from('Zoë', 'latin1'));
    });

    test('a prepared mail is sent as it is given', async () => {
      const mail = await sent(adapterOn(), {
        from: 'shop@example.com',
        bcc: 'ann@example.com',
        html: '<img src="cid:logo">',
        attachments: [
          { filename: 'logo.png', content: new Uint8Array([1, 2]), contentId: 'logo' },
          { filename: 'note.txt', content: 'notes/today.txt' },
        ],
        headers: { 'In-Reply-To': '<1@example.com>', 'Message-ID': '<2@example.com>' },
      });
      expect(mail.headers).toMatchObject({
        'in-reply-to': '<1@example.com>',
        'message-id': '<2@example.com>',
      });
      expect(mail.attachments).toMatchObject([
        { type: 'image/png', contentId: '<logo>', content: Buffer.from([1, 2]) },
        { filename: 'note.txt', content: Buffer.from('notes/today.txt') },
      ]);
    });

    test('an option wins over a header, and a header over the payload', async () => {
      const payload = { from: 'p@example.com', to: 'p@example.com', subject: 'payload', text: 'x' };
      const adapter = adapterOn().subject(async (mail) => `option over ${mail.subject}`);
      const mail = await sent(adapter, payload, {
        mail_to: 'h@example.com',
        mail_subject: 'header',
      });
      expect(mail).toMatchObject({ sender: 'p@example.com', recipients: ['h@example.com'] });
      expect(mail.headers.subject).toBe('option over payload');
    });

    test('a line break in a subject, a header or a file name stays inside it', async () => {
      const text = 'a\r\nX-Extra: b';
      const attachments = [{ filename: text, content: 'x' }];
      const mail = await sent(addressed(), {
        subject: text,
        headers: { 'X-Note': text },
        attachments,
      });
      expect(mail.headers).toMatchObject({ subject: 'a X-Extra: b', 'x-note': 'a X-Extra: b' });
      expect(String(mail.raw)).not.toMatch(/^X-Extra/m);
    });

    const from = 'shop@example.com';
    test.each([
      ['no recipient', { from }, /no recipient/],
      ['no sender', { to: from }, /no sender/],
      ['two senders', { from: `${from}, ${from}`, to: from }, /one sender/],
      ['a name in place of an address', { from, to: `${from}, Bob` }, /is no address/],
      [
        'addresses with only a space between',
        { from, to: `${from} b@example.com` },
        /is no address/,
      ],
      ['a line break in an address', { from, to: `${from}\r\nb@example.com` }, /to: .*line/],
      ['a recipient among its headers', { from, to: from, headers: { Bcc: from } }, /"Bcc" cannot/],
      [
        'a path for an attachment',
        { from, to: from, attachments: [{ path: 'a' }] },
        /string or bytes/,
      ],
      ['unknown fields', { from, to: from, body: 'x' }, /body/],
      ['bytes without a name', Buffer.from('x'), /attachmentFilename/],
      ['a number for a payload', 7, /must be a string, bytes or a mail/],
      [
        'the recipients of a received one',
        { from, to: from, raw: Buffer.from('x') },
        /received mail/,
      ],
    ])('a mail with %s fails for good', async (_, payload, message) => {
      await expect(sent(adapterOn(), payload)).rejects.toMatchObject({
        code: 'INVALID_MAIL',
        permanent: true,
        message: expect.stringMatching(message),
      });
      expect(server.mails()).toEqual([]);
    });
  });

  describe('refusals', () => {
    test('a refused recipient fails the message, which says who got the mail', async () => {
      const error = await sent(addressed().cc('unknown@example.com'), 'x').catch((error) => error);
      expect(error).toBeInstanceOf(MailRejectedError);
      expect(error).toMatchObject({
        permanent: true,
        accepted: ['ann@example.com'],
        rejected: [{ recipient: 'unknown@example.com', response: '550 5.1.1 No such user' }],
      });
    });

    test.each([
      ['for now', { mail_to: 'busy@example.com' }, 'x', false, /451/],
      ['for its content', { mail_subject: 'spam' }, 'x', true, /554/],
      ['for its size', {}, 'line\n'.repeat(500_000), true, /552/],
    ])(
      'a mail refused %s fails, and the next is sent',
      async (_, headers, body, permanent, message) => {
        const send = await senderOf(adapterOn().from('shop@example.com'));
        const mail_to = 'ann@example.com';
        await expect(send(body, { mail_to, ...headers })).rejects.toMatchObject({
          code: 'MAIL_REJECTED',
          accepted: [],
          permanent,
          message: expect.stringMatching(message),
        });
        await send('next', { mail_to });
        expect(server.mails().map(({ text }) => text)).toEqual(['next\n']);
      },
    );
  });

  describe.each(['starttls', 'smtps'])('over %s', (port) => {
    const secured = (options) =>
      addressed({
        url: `${port === 'smtps' ? 'smtps' : 'smtp'}://test@127.0.0.1:${server.ports[port]}`,
        tls: { ca: server.certificate.cert },
        ...options,
      });

    test('it logs in with a password', async () => {
      expect(await sent(secured({ password: 'secret' }), 'x')).toMatchObject({
        encrypted: true,
        login: 'password',
      });
    });

    test('it asks for a token for each login', async () => {
      let calls = 0;
      const accessToken = async () => (calls++, 'good-token');
      expect(await sent(secured({ accessToken }), 'x')).toMatchObject({ login: 'token' });
      expect(calls).toBe(2);
    });

    test.each(['password', 'accessToken'])(
      'a wrong %s stops the start, and is not shown',
      async (key) => {
        const error = await senderOf(secured({ [key]: 'hunter2' })).catch((error) => error);
        expect(error.message).toMatch(/refused the login of 'test': 535/);
        expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
      },
    );

    test('an unknown certificate is refused', async () => {
      await expect(senderOf(secured({ password: 'secret', tls: {} }))).rejects.toThrow(
        /self.signed/,
      );
    });
  });

  describe('outages', () => {
    test('a server without TLS is refused where TLS is due', async () => {
      await expect(senderOf(addressed({ startTls: true }))).rejects.toThrow(/does not offer TLS/);
    });

    test('a server that falls silent fails the send at its timeout, and the next succeeds', async () => {
      const { proxy, adapter } = await fragile({ timeout: '1s' });
      const send = await senderOf(adapter);
      await send('before');
      proxy.silence();
      await expect(send('during')).rejects.toMatchObject({
        code: 'CONNECTION_FAILED',
        permanent: false,
      });
      proxy.restore();
      await send('after');
      expect(server.mails().map(({ text }) => text)).toEqual(['before\n', 'after\n']);
    });

    test('every send settles when the connections are cut, and each that resolved has arrived', async () => {
      const { proxy, adapter } = await fragile();
      const send = await senderOf(adapter);
      const texts = Array.from({ length: 40 }, (_, index) => `${index}\n`);
      const sends = texts.map((text) => send(text).then(() => text));
      void sends[10].then(proxy.cut);
      const outcomes = await Promise.allSettled(sends);
      const confirmed = outcomes.flatMap(({ value }) => value ?? []);
      expect(confirmed.length).toBeLessThan(texts.length);
      expect(server.mails().map(({ text }) => text)).toEqual(expect.arrayContaining(confirmed));
    });

    test('it carries on after the server has restarted', async () => {
      const retry = Advices.retry().maxAttempts(5).fixedBackoff(10);
      const send = await senderOf(addressed(), (e) => e.advice(retry));
      await send('before');
      await server.stop();
      await Promise.all([send('during'), server.start()]);
      expect(server.mails().map(({ text }) => text)).toEqual(['before\n', 'during\n']);
    });

    test('it opens no more connections than it may', async () => {
      const { proxy, adapter } = await fragile({ maxConnections: 2 });
      const send = await senderOf(adapter);
      await Promise.all([...'abcdefgh'].map((text) => send(text)));
      expect(proxy.connections).toBe(2);
    });
  });

  outboundConformance(
    { describe, test },
    {
      name: 'Mail.outboundAdapter',
      quietPeriod: 40,
      async setUp() {
        const { proxy, adapter } = await fragile();
        return {
          adapter: adapter.attachmentFilename((payload) =>
            typeof payload === 'string' ? undefined : 'a.bin',
          ),
          // SMTP ends every mail with a line break.
          received: () =>
            server
              .mails()
              .map(({ text, attachments }) => attachments[0]?.content ?? text.replace(/\n$/, '')),
          disrupt: proxy.refuse,
          restore: proxy.restore,
        };
      },
    },
  );
});
