import { expect, test } from '@jest/globals';
import { Mail } from '@millrace/adapters-mail';
import { MemoryStore } from '@millrace/core';
import { DOVECOT } from '#test/servers/dovecot';
import { describeWith } from '#test/servers/required';
import { deferred, until } from '#test/waiting';
import { mailbox, reading, useDovecot } from './post-office.js';

const adapterOf = (box) => Mail.pop3InboundAdapter(box.over('pop3')).id('pop');
const keyOf = (box, { headers }) => `pop3:pop:${box.user}@127.0.0.1:${headers.mail_uid}`;

// Like most servers, this one lets only one session at a time into a mailbox.
describeWith('Dovecot', DOVECOT)('POP3 on Dovecot', () => {
  useDovecot('pop3_lock_session = yes\n');

  async function subjectsOf(source, last) {
    const run = await reading(source);
    await run.upTo(last);
    await run.stop();
    return run.subjects();
  }

  test('kept mail comes again after a restart, unless a store remembers it', async () => {
    const box = mailbox('a');
    const remembering = adapterOf(box).metadataStore(new MemoryStore());
    await subjectsOf(remembering, 'a');
    box.deliver('b');
    expect(await subjectsOf(remembering, 'b')).toEqual(['b']);
    expect(await subjectsOf(adapterOf(box), 'b')).toEqual(['a', 'b']);
  });

  test('a mail whose session was cut during its work is deleted by another, and comes once', async () => {
    const box = mailbox('a', 'b');
    const { proxy, connection } = await box.fragile('pop3');
    const run = await reading(Mail.pop3InboundAdapter(connection).shouldDeleteMessages(), {
      work: proxy.cut,
    });
    await until(() => box.size() === 0);
    expect(run.subjects()).toEqual(['a', 'b']);
  });

  test('a long backlog is deleted as it goes', async () => {
    const box = mailbox(...Array.from({ length: 130 }, (_, index) => `mail ${index}`));
    const done = deferred();
    const work = ({ subject }) => (subject === 'mail 129' ? done.promise : undefined);
    const run = await reading(adapterOf(box).shouldDeleteMessages(), { work });
    expect(await run.upTo('mail 129')).toHaveLength(130);
    expect(box.size()).toBeLessThanOrEqual(30);
    done.resolve();
    await run.stop();
    expect(box.size()).toBe(0);
  });

  test('the entry of a mail that is gone leaves the store', async () => {
    const [box, store] = [mailbox('a'), new MemoryStore()];
    const { metadata } = await store.open();
    const run = await reading(adapterOf(box), { store });
    await run.upTo('a');
    const key = keyOf(box, run.messages[0]);
    expect(await until(() => metadata.get(key))).toBe('v1 done');
    await box.visit((client) => client.messageDelete('1'));
    await until(async () => (await metadata.get(key)) === undefined);
  });

  test('an entry of a newer release is refused', async () => {
    const [box, store] = [mailbox('a'), new MemoryStore()];
    const first = await reading(adapterOf(box));
    await first.upTo('a');
    await first.stop();
    await (await store.open()).metadata.put(keyOf(box, first.messages[0]), 'v2 done');
    const run = await reading(adapterOf(box), { store });
    await until(() => run.context.logged.some(({ text }) => /newer release/.test(text)));
    expect(run.messages).toEqual([]);
  });
});
