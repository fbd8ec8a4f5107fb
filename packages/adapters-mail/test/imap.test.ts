import { chmodSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Mail } from '@millrace/adapters-mail';
import { DOVECOT } from '#test/servers/dovecot';
import { describeWith } from '#test/servers/required';
import { deferred, until } from '#test/waiting';
import { failOn, mailbox, note, office, reading, useDovecot } from './post-office.js';

const polled = (box, options = {}) => Mail.imapInboundAdapter(box.over('imap', options));

/** Leaves the owner of an inbox only these rights. Without `w`, it can have no keywords. */
function restrict(box, rights) {
  const file = office.server.maildir(box.user, 'dovecot-acl');
  writeFileSync(file, `owner ${rights}\n`);
  chmodSync(file, 0o644);
}

describeWith('Dovecot', DOVECOT)('IMAP on Dovecot', () => {
  useDovecot('ssl = no\nmail_plugins = acl\nplugin {\n  acl = vfile\n}\n');

  test('a mail is untouched while it is worked on, and marked afterwards', async () => {
    const box = mailbox('a');
    const done = deferred();
    const run = await reading(polled(box), { work: () => done.promise });
    await run.upTo('a');
    expect(await box.flags()).toEqual({ a: '' });
    done.resolve();
    await run.stop();
    expect(await box.flags()).toEqual({ a: '\\Seen millrace-done' });
    expect(run.messages[0].headers.mail_receivedDate.getTime()).toBeGreaterThan(
      Date.now() - 600_000,
    );
  });

  test('mail that is read, answered, deleted or done is passed over', async () => {
    const box = mailbox();
    await box.visit(async (client) => {
      for (const flag of ['\\Seen', '\\Answered', '\\Deleted', 'millrace-done', '\\Flagged'])
        await client.append('INBOX', note(flag), [flag]);
    });
    expect(await (await reading(polled(box))).upTo('\\Flagged')).toEqual(['\\Flagged']);
  });

  test('flows with their own flags each get a mail once, and leave it unread', async () => {
    const box = mailbox('a');
    for (const flag of ['billing', 'audit']) {
      const run = await reading(polled(box).userFlag(flag).shouldMarkMessagesAsRead(false));
      await run.upTo('a');
      await run.stop();
    }
    expect(await box.flags()).toEqual({ a: 'audit billing' });
  });

  const search = { subject: 'order', not: { or: [{ subject: 'test' }, { from: 'bob' }] } };
  test.each([search, () => search])(
    'a search term selects on the server, read or not',
    async (term) => {
      const box = mailbox('advert', 'test order', 'Order 1');
      await box.visit((client) => client.messageFlagsAdd('1:*', ['\\Seen']));
      const run = await reading(polled(box).searchTerm(term));
      await run.upTo('Order 1');
      box.deliver('order 2');
      expect(await run.upTo('order 2')).toEqual(['Order 1', 'order 2']);
    },
  );

  test('done and failed mails move to their folders', async () => {
    const box = mailbox('good', 'bad');
    const source = polled(box).moveTo('Erledigt ✓').moveFailedTo('Failed');
    await reading(source, { work: failOn('bad') });
    await until(() => box.size() === 0);
    expect(await box.flags('Erledigt ✓')).toEqual({ good: '\\Seen millrace-done' });
    expect(await box.flags('Failed')).toEqual({ bad: '' });
    box.deliver('again');
    await reading(source);
    await until(() => box.size() === 0);
  });

  test('the folder is named by the URL or the spec, and must exist', async () => {
    const box = mailbox('inbox');
    await box.visit(async (client) => {
      await client.mailboxCreate('Neue Aufträge');
      await client.append('Neue Aufträge', note('order'));
    });
    const inFolder = polled(box, { path: '/Neue%20Auftr%C3%A4ge' });
    expect(await (await reading(inFolder)).upTo('order')).toEqual(['order']);
    expect(await (await reading(inFolder.folder('INBOX'))).upTo('inbox')).toEqual(['inbox']);
    await expect(reading(inFolder.folder('Missing'))).rejects.toThrow(
      /Missing: Mailbox doesn't exist/,
    );
    await expect(reading(polled(box).moveFailedTo('INBOX'))).rejects.toThrow(/where it comes from/);
  });

  test('the idle adapter hears of new mail, also after a lost connection', async () => {
    const box = mailbox('waiting');
    const { proxy, connection } = await box.fragile('imap');
    const run = await reading(Mail.imapIdleAdapter(connection).cancelIdleInterval('1h'));
    const isDone = (subject) => until(async () => (await box.flags())[subject]);
    await isDone('waiting');
    box.deliver('first');
    await isDone('first');
    const restored = new Promise((resolve) =>
      run.context.events.once('connectionRestored', resolve),
    );
    proxy.cut();
    await restored;
    box.deliver('second');
    await isDone('second');
    box.deliver('third');
    expect((await run.upTo('third')).slice(-2)).toEqual(['second', 'third']);
  });

  test('a mail of a folder that was made anew is not taken for the old one of its number', async () => {
    const box = mailbox();
    const fill = (subject) =>
      box.visit(async (client) => {
        await client.mailboxDelete('Orders').catch(() => {});
        await client.mailboxCreate('Orders');
        await client.append('Orders', note(subject));
      });
    await fill('old');
    const { proxy, connection } = await box.fragile('imap', { path: '/Orders' });
    const done = deferred();
    const run = await reading(Mail.imapInboundAdapter(connection).shouldDeleteMessages(), {
      work: () => done.promise,
    });
    await run.upTo('old');
    proxy.refuse();
    await fill('new');
    proxy.restore();
    done.resolve();
    expect(await run.upTo('new')).toEqual(['old', 'new']);
  });

  test('in a folder without keywords, being read marks a mail as done', async () => {
    const box = mailbox('a');
    restrict(box, 'lrsite');
    const run = await reading(polled(box));
    await run.upTo('a');
    box.deliver('b');
    expect(await run.upTo('b')).toEqual(['a', 'b']);
    await run.stop();
    expect(await box.flags()).toEqual({ a: '\\Seen', b: '\\Seen' });
  });

  test('a mail that the server only pretends to mark is not delivered over and over', async () => {
    const box = mailbox('a');
    restrict(box, 'lrsite');
    const run = await reading(polled(box).shouldMarkMessagesAsRead(false));
    await run.upTo('a');
    box.deliver('b');
    expect(await run.upTo('b')).toEqual(['a', 'b']);
    expect(await box.flags()).toEqual({ a: '', b: '' });
  });

  test('a move that the server refuses is logged with its reason, and the mail stays done', async () => {
    const box = mailbox();
    const run = await reading(polled(box).moveTo('Done'));
    await box.visit((client) => client.mailboxDelete('Done'));
    box.deliver('a');
    await until(() =>
      run.context.logged.some(({ text }) =>
        /refused to move mail 1: Mailbox doesn't exist/.test(text),
      ),
    );
    expect(await box.flags()).toEqual({ a: '\\Seen millrace-done' });
  });

  test('events tell of a search that fails and of a mail that fails', async () => {
    const [box, events] = [mailbox('bad'), []];
    const search = () => (events.length > 0 ? {} : { sender: 'ann' });
    const source = Mail.imapIdleAdapter(box.over('imap')).searchTerm(search).cancelIdleInterval(20);
    const run = await reading(source, { work: failOn('bad') });
    run.context.events.on('adapter', (event) => events.push(event));
    await until(() => events.at(-1).type === 'mail:failed');
    expect(events[0]).toMatchObject({
      type: 'mail:searchFailed',
      error: { code: 'INVALID_OPTIONS' },
    });
    expect(events.at(-1).uid).toBe(run.messages[0].headers.mail_uid);
  });

  test('a read-only folder stops the start', async () => {
    const box = mailbox();
    restrict(box, 'lr');
    await expect(reading(polled(box))).rejects.toThrow(/read-only/);
  });

  test.each([
    ['imap', Mail.imapInboundAdapter],
    ['pop3', Mail.pop3InboundAdapter],
  ])('%s without TLS is refused where TLS is due', async (scheme, adapterOn) => {
    await expect(reading(adapterOn(mailbox().over(scheme, { startTls: true })))).rejects.toThrow(
      /does not offer TLS/,
    );
  });
});
