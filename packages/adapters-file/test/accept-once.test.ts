import { describe, expect, test } from '@jest/globals';
import { Files } from '@millrace/adapters-file';
import { MemoryStore } from '@millrace/dsl';
import { deferred, until } from '#test/waiting';
import { polling, recording, skippingClock } from './flows.js';
import { folder } from './folders.js';

async function oneRun(source, options = undefined) {
  const run = await polling(source, options);
  await run.polled();
  await run.context.stop();
  return run.names();
}

describe('a file that stays in its directory', () => {
  test('comes once, and again when its time or size has changed', async () => {
    const inbox = folder();
    const run = await polling(Files.inboundAdapter(inbox.path).filter(() => true));
    for (const [index, [content, time]] of [
      ['one', 1],
      ['two', 2],
      ['three', 2],
    ].entries()) {
      inbox.put('a', content, time);
      await run.received(index + 1);
      await run.polled();
      expect(run.messages).toHaveLength(index + 1);
    }
  });

  test('comes at each poll if duplicates are allowed', async () => {
    const source = Files.inboundAdapter(folder({ a: '' }).path).preventDuplicates(false);
    await (await polling(source)).received(3);
  });

  test('comes again after a restart without a store', async () => {
    const source = Files.inboundAdapter(folder({ a: '' }).path);
    expect([await oneRun(source), await oneRun(source)]).toEqual([['a'], ['a']]);
  });

  test('is told from its twin in another folder, and neither comes after a restart', async () => {
    const inbox = folder();
    for (const day of ['monday', 'tuesday']) inbox.put(`${day}/report.xml`, '<a/>', 1000);
    const source = Files.inboundAdapter(inbox.path).recursive().metadataStore(new MemoryStore());
    expect(await oneRun(source)).toEqual(['monday/report.xml', 'tuesday/report.xml']);
    expect(await oneRun(source)).toEqual([]);
  });

  test('comes again after a restart if it had failed', async () => {
    const source = Files.inboundAdapter(folder({ a: '' }).path).metadataStore(new MemoryStore());
    const failing = await polling(source, { work: () => Promise.reject(new Error('no')) });
    await until(() => failing.events.length > 0);
    await failing.context.stop();
    expect(await oneRun(source)).toEqual(['a']);
  });

  test('comes once for each source, unless they share a prefix', async () => {
    const [source, store] = [Files.inboundAdapter(folder({ a: '' }).path), new MemoryStore()];
    expect(await oneRun(source.id('one'), { store })).toEqual(['a']);
    expect(await oneRun(source.id('two'), { store })).toEqual(['a']);
    expect(await oneRun(source.id('one').metadataStore(store, 'shared:'))).toEqual(['a']);
    expect(await oneRun(source.id('two').metadataStore(store, 'shared:'))).toEqual([]);
  });
});

describe('the store', () => {
  test.each([
    ['listed', (inbox) => Files.inboundAdapter(inbox.path)],
    ['watched', (inbox) => Files.inboundAdapter(inbox.path).watch()],
    ['matched by a glob', (inbox) => Files.resourceAdapter(inbox.at('*'))],
  ])('forgets a file that was %s and is gone', async (_, sourceOn) => {
    const [inbox, store] = [folder(), recording(new MemoryStore())];
    inbox.put('a', 'abc', 7);
    const run = await polling(sourceOn(inbox).id('in').metadataStore(store));
    const key = `file:in:${inbox.at('a')}`;
    await until(() => store.entries.get(key) === 'v1 7000:3');
    inbox.remove('a');
    await until(() => !store.entries.has(key));
    await run.context.stop();
    expect(store.entries.size).toBe(0);
  });

  test('has an entry in a newer format refused and left as it is', async () => {
    const [inbox, store] = [folder(), recording(new MemoryStore())];
    const run = await polling(Files.inboundAdapter(inbox.path).metadataStore(store, ''));
    inbox.put('a');
    await run.received(1);
    await store.metadata.put(inbox.at('b'), 'v2 unknown');
    inbox.put('b');
    await until(() => run.context.logged.some(({ text }) => text.includes('a newer release')));
    expect(run.names()).toEqual(['a']);
    expect(store.entries.get(inbox.at('b'))).toBe('v2 unknown');
  });
});

describe('several instances on one directory', () => {
  test.each([
    ['stay', (s) => s],
    ['are deleted', (s) => s.deleteAfterProcessing()],
    ['are moved', (s) => s.moveAfterProcessing(folder().path)],
  ])('handle each file once between them, when files %s', async (_, configure) => {
    const [inbox, store] = [folder(), new MemoryStore()];
    const source = configure(Files.inboundAdapter(inbox.path));
    const names = Array.from({ length: 60 }, (_, n) => `${100 + n}`);
    // Nobody gets past its first file until all three have one.
    const work = () => until(() => runs.every(({ messages }) => messages.length > 0));
    const runs = await Promise.all([1, 2, 3].map(() => polling(source, { store, work })));
    for (const name of names) inbox.put(name);

    await until(() => runs.flatMap((run) => run.names()).length >= names.length);
    for (const run of runs) await run.polled();
    expect(runs.flatMap((run) => run.names()).sort()).toEqual(names);
  });

  test('take over the file of one that has stopped answering', async () => {
    const [store, clock, stuck] = [new MemoryStore(), skippingClock(), deferred()];
    const source = Files.inboundAdapter(folder({ a: '' }).path);
    const first = await polling(source, { store, work: () => stuck.promise });
    await first.received(1);
    const second = await polling(source, { store, clock });
    await second.polled();
    expect(second.names()).toEqual([]);

    clock.skip(10_001);
    await second.received(1);
    stuck.resolve();
  });

  test('leave a file to one that works on it for longer than a claim lasts', async () => {
    const [store, base, work] = [recording(new MemoryStore()), skippingClock(), deferred()];
    const clock = { ...base, schedule: (delay, run) => base.schedule(Math.min(delay, 5), run) };
    const source = Files.inboundAdapter(folder({ a: '' }).path).metadataStore(store);
    const first = await polling(source, { clock, work: () => work.promise });
    await first.received(1);
    clock.skip(60_000);
    const [heartbeat] = store.entries.keys();
    await until(() => Number(store.entries.get(heartbeat).slice(3)) > clock.now());

    const second = await polling(source, { clock });
    await second.polled();
    work.resolve();
    await second.polled();
    expect(second.names()).toEqual([]);
  });
});
