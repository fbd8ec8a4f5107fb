import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Mail } from '@millrace/adapters-mail';
import { sourceConformance } from '@millrace/testing/conformance';
import { DOVECOT } from '#test/servers/dovecot';
import { describeWith } from '#test/servers/required';
import { deferred, until } from '#test/waiting';
import { failOn, mailbox, office, raw, reading, useDovecot } from './post-office.js';

// Dovecot announces mail after half a second, which these cases need not wait for.
const eagerIdleAdapter = (connection) => Mail.imapIdleAdapter(connection).cancelIdleInterval(20);

function mailOf(content) {
  const type =
    typeof content === 'string' ? 'text/plain; charset=utf-8' : 'application/octet-stream';
  const lines = Buffer.from(content)
    .toString('base64')
    .match(/.{1,76}/g);
  return raw(`Content-Type: ${type}`, 'Content-Transfer-Encoding: base64', '', ...lines);
}

describeWith('Dovecot', DOVECOT)('receiving from Dovecot', () => {
  useDovecot();

  describe.each([
    ['Mail.imapInboundAdapter', 'imap', Mail.imapInboundAdapter],
    ['Mail.imapIdleAdapter', 'imap', eagerIdleAdapter],
    ['Mail.pop3InboundAdapter', 'pop3', Mail.pop3InboundAdapter],
  ])('%s', (name, scheme, adapterOn) => {
    test('delivers each mail byte for byte, oldest first', async () => {
      const dotted = raw(
        'Subject: dots',
        'Content-Type: text/plain; charset=latin1',
        '',
        '.',
        '.caf\xe9',
        '..',
      );
      const run = await reading(adapterOn(mailbox('a', dotted, 'z').over(scheme)));
      expect(await run.upTo('z')).toEqual(['a', 'dots', 'z']);
      expect(run.messages[1].payload).toMatchObject({ raw: dotted, text: '.\n.café\n..\n' });
    });

    test('deletes each mail after its work, the last one too, and leaves one that fails', async () => {
      const box = mailbox('a', 'bad', 'c');
      const run = await reading(adapterOn(box.over(scheme)).shouldDeleteMessages(), {
        work: failOn('bad'),
      });
      await until(() => box.size() === 1 && run.parked.length === 1);
      expect(await box.flags()).toEqual({ bad: '' });
    });

    test('asks the selector once about each mail, and leaves the others untouched', async () => {
      const box = mailbox('advert', 'order 1');
      const asked = [];
      const selector = async ({ subject }) => (asked.push(subject), subject.startsWith('order'));
      const run = await reading(
        adapterOn(box.over(scheme)).selector(selector).shouldDeleteMessages(),
      );
      await run.upTo('order 1');
      box.deliver('order 2');
      expect(await run.upTo('order 2')).toEqual(['order 1', 'order 2']);
      await run.stop();
      expect(asked).toEqual(['advert', 'order 1', 'order 2']);
      expect(await box.flags()).toEqual({ advert: '' });
    });

    test('fails a mail that is too large or that the selector throws on, and goes on', async () => {
      const fits = raw('Subject: fits', '', 'x'.repeat(200));
      const box = mailbox(raw('Subject: huge', '', 'x'.repeat(201)), 'bad', fits);
      const selector = (mail) => (failOn('bad')(mail), true);
      const run = await reading(
        adapterOn(box.over(scheme)).maxSize(fits.length).selector(selector),
      );
      expect(await run.upTo('fits')).toEqual(['fits']);
      await until(() => run.parked.length === 2);
      expect(run.parked.map(({ reason }) => reason)).toEqual([
        `The mail is larger than the limit of ${fits.length} bytes. Raise it with maxSize().`,
        'This mail always fails.',
      ]);
    });

    test('does not deliver a mail that is under way again when its flow is replaced', async () => {
      const box = mailbox('slow');
      const done = deferred();
      const run = await reading(adapterOn(box.over(scheme)), { work: () => done.promise });
      await run.upTo('slow');
      const replaced = run.replace();
      box.deliver('next');
      done.resolve();
      await replaced;
      expect(await run.upTo('next')).toEqual(['slow', 'next']);
    });

    test('gives up on a server that falls silent, and carries on with a new connection', async () => {
      const box = mailbox();
      const { proxy, connection } = await box.fragile(scheme, { timeout: '1s' });
      const run = await reading(adapterOn(connection));
      proxy.silence();
      await until(() => run.context.logged.some(({ text }) => /timeout|silent/i.test(text)));
      proxy.restore();
      box.deliver('after');
      expect(await run.upTo('after')).toEqual(['after']);
    });

    sourceConformance(
      { describe, test },
      {
        name,
        quietPeriod: 40,
        async setUp() {
          const box = mailbox();
          const { proxy, connection } = await box.fragile(scheme);
          return {
            source: adapterOn(connection).contentAsPayload(),
            send: (content) => box.deliver(mailOf(content)),
            disrupt: proxy.refuse,
            restore: proxy.restore,
          };
        },
      },
    );
  });

  describe.each(['imap', 'imaps', 'pop3', 'pop3s'])('over %s with TLS', (scheme) => {
    const adapterOn = scheme.startsWith('imap') ? Mail.imapInboundAdapter : Mail.pop3InboundAdapter;
    const secured = (options) =>
      reading(
        adapterOn(
          mailbox('a').over(scheme, { tls: { ca: office.server.certificate.cert }, ...options }),
        ),
      );

    test.each([
      ['password', {}],
      ['token', { accessToken: async () => 'good-token' }],
    ])('it logs in with a %s', async (_, login) => {
      expect(await (await secured(login)).upTo('a')).toEqual(['a']);
    });

    test.each(['password', 'accessToken'])(
      'a wrong %s stops the start, and is not shown',
      async (key) => {
        const error = await secured({ [key]: 'hunter2' }).catch((error) => error);
        expect(error.message).toMatch(/refused the login of 'user\d+': .*Authentication failed/);
        expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
      },
    );

    test('an unknown certificate is refused', async () => {
      await expect(secured({ tls: {} })).rejects.toThrow(/self.signed/);
    });
  });

  test('a token that never comes stops the start', async () => {
    const connection = mailbox().over('pop3', {
      accessToken: () => deferred().promise,
      timeout: 20,
    });
    await expect(reading(Mail.pop3InboundAdapter(connection))).rejects.toThrow(
      /no access token: none came within 20 ms/,
    );
  });

  test('all sources carry on after the server has restarted', async () => {
    const boxes = [mailbox(), mailbox(), mailbox()];
    const runs = [
      await reading(Mail.imapInboundAdapter(boxes[0].over('imap'))),
      await reading(Mail.imapIdleAdapter(boxes[1].over('imap'))),
      await reading(Mail.pop3InboundAdapter(boxes[2].over('pop3'))),
    ];
    await office.server.stop('SIGKILL');
    for (const box of boxes) box.deliver('during');
    await office.server.start();
    for (const run of runs) expect(await run.upTo('during')).toEqual(['during']);
  });
});
